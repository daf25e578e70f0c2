#include "project/kernel.h"
#include "project/path.h"
#include "project/universe.h"
#include "syntax/read/parse.h"

#include <absl/strings/ascii.h>
#include <doctest/doctest.h>

#include <string>

namespace lens::project {

TEST_CASE("each embedded class parses and is named like its file") {
    const Universe universe = universe_of_files("/p", {});
    REQUIRE_FALSE(universe.files.empty());
    for (const ClassFile& file : universe.files) {
        CAPTURE(file.path);
        const auto parsed = syntax::parse(std::string(kernel_text(file.path).value_or("")));
        CHECK(parsed->errors.empty());
        CHECK(absl::AsciiStrToLower(std::string(parsed->header.name.symbol.text())) + ".e" == name_of(file.path));
    }
}

TEST_CASE("only embedded paths have an embedded text") {
    CHECK(kernel_text("eiffel-lens-kernel:/core/any.e").has_value());
    CHECK_FALSE(kernel_text("eiffel-lens-kernel:/core/none.e").has_value());
    CHECK_FALSE(kernel_text("/core/any.e").has_value());
}

} // namespace lens::project
