#include "checks/core/voidness.h"

#include "syntax/tree/walk.h"

namespace lens::checks {
namespace {

using model::Program;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

bool is_marked_detachable(const Program& program, model::ClassId cls, Node type) {
    constexpr int longest_chain = 8;
    for (int i = 0; i < longest_chain && type.is(Kind::like_name) && !type[Slot::target] &&
                    !type.has(syntax::Flag::attached) && !type.has(syntax::Flag::detachable);
         ++i) {
        const model::Feature* anchor = program.feature_named(cls, type.symbol());
        cls = anchor != nullptr ? anchor->declaring_class() : cls;
        type = anchor != nullptr ? program.syntax(*anchor->declaration).root()[Slot::type] : Node();
    }
    return type.has(syntax::Flag::detachable);
}

} // namespace

Node type_of_argument(Node feature, std::size_t position) {
    for (const Node group : feature[Slot::arguments]) {
        if (position < group[Slot::names].size()) {
            return group[Slot::type];
        }
        position -= group[Slot::names].size();
    }
    return {};
}

bool is_tested_for_void(Node root, Symbol name) {
    const auto is_it = [&](Node node) { return node.is(Kind::name) && node.symbol() == name; };
    return any_node(root, [&](Node node) {
        return (node.is(Kind::binary) && is_it(node[Slot::left]) && node[Slot::right].is(Kind::void_value)) ||
               (node.is(Kind::object_test) && is_it(node[Slot::value]) && !node[Slot::type]);
    });
}

bool is_detachable(const Program& program, const model::Feature& query) {
    return is_marked_detachable(program, query.declaring_class(),
                                program.syntax(*query.declaration).root()[Slot::type]);
}

bool is_detachable(const Program& program, const model::Declaration& routine, std::size_t position) {
    return is_marked_detachable(program, routine.owner, type_of_argument(program.syntax(routine).root(), position));
}

} // namespace lens::checks
