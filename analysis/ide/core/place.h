// What every editor feature is asked about, and the terms in which it answers: paths and byte ranges.
//
// No feature changes the project, so any number of threads may ask while nothing is updated. All may throw
// `Cancelled`. A file that is not in the project, or a place with nothing there, gets an empty answer.
#pragma once

#include "text/range.h"

#include <cstdint>
#include <string>

namespace lens::workspace {
class Project;
}

namespace lens::ide {

using workspace::Project;

struct Place {
    std::string path;
    text::Offset offset = 0;

    friend auto operator<=>(const Place&, const Place&) = default;
};

struct Location {
    std::string path;
    text::Range range;

    friend auto operator<=>(const Location&, const Location&) = default;
};

/// What a name stands for.
enum class NameKind : std::uint8_t {
    class_name,
    formal_generic,
    procedure,
    creation_procedure,
    function,
    attribute,
    constant,
    argument,
    local, ///< Also the name that an object test, a loop or a `separate` block declares.
    tuple_label,
    feature_clause,
    keyword,
};

struct Declaration {
    std::string name;
    std::string container; ///< The class of a feature; empty for a class.
    NameKind kind = NameKind::class_name;
    Location location; ///< Of the name: the place to ask further questions at.
    text::Range range; ///< The whole declaration.

    friend bool operator==(const Declaration&, const Declaration&) = default;
};

/// Why a request cannot be met, as a sentence for the user.
struct Refusal {
    std::string message;
};

} // namespace lens::ide
