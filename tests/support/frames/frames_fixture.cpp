#include "support/frames/frames_fixture.h"

#include "base/memo.h"
#include "syntax/read/parse.h"

#include <fmt/format.h>

namespace lens::test {

FramesFixture::FramesFixture(std::string_view classes, project::Options options)
    : FramesFixture(Sources{.own = split_classes(classes), .options = options}) {}

FramesFixture::FramesFixture(const Sources& sources)
    : ProgramFixture(sources), analysis_(program()), inference_(analysis_) {}

frames::Report FramesFixture::report(std::string_view class_name, std::string_view routine) const {
    const model::Feature& named = feature(class_name, routine);
    return frames::report_of(inference_,
                             {.cls = class_id(class_name), .declaration = named.version(), .name = named.name});
}

void FramesFixture::edit(std::string_view class_text) {
    if (write(class_text) == model::Change::bodies) {
        analysis_.bodies_changed(class_id(syntax::parse(std::string(class_text))->header.name.symbol.text()));
    } else {
        analysis_.classes_changed();
    }
    inference_.memo().clear();
}

std::string spaced(std::span<const std::string> words) {
    return fmt::format("{}", fmt::join(words, " "));
}

} // namespace lens::test
