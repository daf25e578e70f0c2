// A random program as Eiffel text.
#pragma once

#include "evidence/programs/program.h"

#include <string>
#include <vector>

namespace lens::evidence {

struct PrintedPoint {
    const Version* version = nullptr;
    Point point;
    /// In the text of the version's class.
    std::size_t offset = 0;
};

/// Refers to the program that it was made from.
struct Listing {
    /// By class.
    std::vector<std::string> texts;
    /// The same texts, put together.
    std::string library, project;
    /// Every point of every version, in the order of the texts.
    std::vector<PrintedPoint> points;

    [[nodiscard]] std::string whole() const {
        return library.empty() ? project : "-- The library:\n" + library + "-- The project:\n" + project;
    }
};

} // namespace lens::evidence
