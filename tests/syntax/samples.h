// Short ways to parse a fragment of a class and look at the result.
#pragma once

#include "syntax/read/parse.h"
#include "syntax/read/runtime_parse.h"
#include "syntax/tree/dump.h"

#include <doctest/doctest.h>

#include <memory>
#include <string>
#include <string_view>

namespace lens::test {

/// Each sample also shows that the two ways to run the grammar agree.
inline std::shared_ptr<const syntax::ClassSyntax> valid(std::string text) {
    auto parsed = syntax::parse(text);
    INFO(syntax::dump(*parsed));
    CHECK(syntax::dump_with_places(*parsed) == syntax::dump_with_places(*syntax::parse_with_runtime(std::move(text))));
    REQUIRE(parsed->errors.empty());
    return parsed;
}

inline std::shared_ptr<const syntax::ClassSyntax> with_features(const std::string& features) {
    return valid("class A feature\n" + features + "\nend");
}

inline std::string feature(const std::string& text) {
    return syntax::dump(with_features(text)->features.at(0).root());
}

inline std::string instructions(const std::string& text) {
    const auto parsed = with_features("f do " + text + "\nend");
    std::string out;
    for (const syntax::Node instruction : parsed->features.at(0).root()[syntax::Slot::body]) {
        out += (out.empty() ? "" : " ") + syntax::dump(instruction);
    }
    return out;
}

inline std::string expression(const std::string& text) {
    const auto parsed = with_features("f do x := " + text + "\nend");
    return syntax::dump(parsed->features.at(0).root()[syntax::Slot::body].child(0)[syntax::Slot::value]);
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string out;
    for (; count > 0; --count) {
        out += text;
    }
    return out;
}

} // namespace lens::test
