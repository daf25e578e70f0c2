#include "evidence/subject.h"

#include "ir/lower.h"

#include <algorithm>
#include <stdexcept>

namespace lens::evidence {

Subject::Subject(const Program& program, const alias::Limits& limits)
    : program_(program), listing_(print(program)),
      fixture_(test::Sources{.own = test::split_classes(listing_.project),
                             .library = test::split_classes(listing_.library)}),
      analysis_(fixture_.program(), limits), inference_(analysis_) {
    const auto is_faulty = [&](const model::Declaration& declaration) {
        const std::shared_ptr<const ir::Routine> code = analysis_.code(declaration.id);
        return code->broken || code->unresolved_calls > 0;
    };
    for (const Class& cls : program.classes) {
        const model::ClassId id = classes_.emplace_back(fixture_.class_id(cls.name));
        if (!model().syntax(id).errors.empty() || !model().problems(id).empty() ||
            std::ranges::any_of(model().declarations(id), is_faulty)) {
            throw std::logic_error(cls.name + " does not parse or resolve:\n" + listing_.whole());
        }
    }
}

const model::Feature& Subject::feature(Start start) const {
    return fixture_.feature(program_.classes[start.cls].name,
                            program_.name_in(start.cls, program_.features[start.feature].name));
}

alias::Routine Subject::routine(Start start, alias::Routine::Scope scope) const {
    return {.feature = feature(start).version(), .cls = classes_[start.cls], .scope = scope};
}

frames::Report Subject::report(Start start) const {
    return frames::report_of(
        inference_, {.cls = classes_[start.cls], .declaration = feature(start).version(), .name = feature(start).name});
}

ir::Routine Subject::marked_code(const alias::Routine& routine) const {
    return ir::lower(model(), routine.feature, ir::Detail::marked);
}

ir::Address Subject::address_of(const alias::Routine& routine, const ir::Code& code, const PrintedPoint& point) const {
    const std::size_t offset = point.offset - model().syntax(*model().declaration(routine.feature)).range.start;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const auto* mark = std::get_if<ir::Mark>(&code.instructions[at]);
        if (mark != nullptr && mark->kind == ir::Mark::Kind::point && code.spans[at].begin <= offset &&
            offset < code.spans[at].end) {
            return at;
        }
    }
    throw std::logic_error("no mark stands for offset " + std::to_string(point.offset) + " of:\n" +
                           listing_.texts[point.version->owner]);
}

} // namespace lens::evidence
