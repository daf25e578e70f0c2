// All that we know about the features of libraries, as rows. Other layers ask lookup.h.
#pragma once

#include "library/facts.h"
#include "model/classes/program.h"

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace lens::library {

/// Words, one blank apart. One `*` in a word stands for any text, and a word after `!` takes names out again.
using Names = std::string_view;

/// With neither member it is any class: the row trusts the spelling of a feature, wherever that stands.
struct Classes {
    std::vector<model::Kernel> kernel;
    Names names;
};

struct Row {
    Classes classes;
    Names features; ///< Empty in a row about the classes themselves.
    Fact fact;
    std::optional<std::size_t> arity; ///< If absent, any.
};

/// Within a topic, a row that spells a feature out wins over one with a `*`, and else the first row wins.
[[nodiscard]] std::span<const Row> rows();

} // namespace lens::library
