// Loops and quantifiers, with or without `across`.
#include "ir/lowering.h"

#include <algorithm>

namespace lens::ir {
namespace {

/// The cursor of an `across`. It does nothing for a loop that has none.
class Traversal {
public:
    /// Makes the cursor, which stays until the caller's `Scratch` ends.
    Traversal(Lowering& l, Node node) : l_(l), node_(node), iteration_(l.names().iteration(node)) {
        if (!node) {
            return;
        }
        const Builder::At at = l.at(node);
        variable_ =
            iteration_ != nullptr ? &l.names().variables()[iteration_->variable] : l.names().variable(node[Slot::name]);
        cursor_ = variable_ != nullptr && !(by_item() && resolved()) ? l.variable(*variable_) : l.out.temporary();
        const Scratch scratch(l.out);
        const Var structure = value_of(l, node[Slot::value]);
        if (!resolved()) {
            call_unresolved(l, node, {&structure, 1}, Unknown::Effect::reads, cursor_);
            return;
        }
        l.variable(*variable_);
        l.text.cursors[variable_->index] = {cursor_, iteration_};
        invoke(l, iteration_->new_cursor, {structure}, cursor_);
        step(iteration_->start);
    }

    void leave_if_done(JumpTarget done) {
        if (!node_) {
            return;
        }
        const Builder::At at = l_.at(node_);
        const Scratch scratch(l_.out);
        if (resolved()) {
            step(iteration_->after);
        }
        l_.maybe(done);
        if (l_.marked() && variable_ != nullptr) {
            const Var named = read_variable(l_, *variable_);
            if (!l_.is_scalar(variable_->type)) {
                mark_value(l_, l_.span(node_[Slot::name]), named);
            }
        }
    }

    void advance() {
        if (!resolved()) {
            return;
        }
        const Builder::At at = l_.at(node_);
        if (by_item()) {
            l_.set(l_.variable(*variable_), Set::To::nothing);
        }
        step(iteration_->forth);
    }

private:
    [[nodiscard]] bool resolved() const { return iteration_ != nullptr && iteration_->new_cursor.feature != nullptr; }
    [[nodiscard]] bool by_item() const { return variable_->kind == model::VariableKind::iteration_item; }

    void step(const model::Call& call) {
        if (call.feature != nullptr) {
            invoke(l_, call, {cursor_}, no_var);
        }
    }

    Lowering& l_;
    Node node_;
    const model::Iteration* iteration_;
    const model::Variable* variable_ = nullptr;
    Var cursor_ = no_var;
};

void leave_if(Lowering& l, Node condition, JumpTarget done) {
    if (condition) {
        const JumpTarget stay = l.out.place();
        test(l, condition, done, stay);
        l.out.arrive(stay);
    }
}

void observe_variant(Lowering& l, Node variant) {
    if (l.marked() && variant[Slot::value]) {
        compute(l, variant[Slot::value], no_var);
    }
}

/// Where the text of the loop's head ends, and the keyword before its body is next.
std::uint32_t end_of_head(const Lowering& l, Node loop) {
    const Node invariant = loop[Slot::invariant];
    return std::max({l.covered, loop[Slot::condition].range().end, invariant.child(invariant.size() - 1).range().end});
}

} // namespace

void lower_loop(Lowering& l, Node loop) {
    const Node iteration = loop[Slot::iteration];
    const JumpTarget done = l.out.place();
    mark_point(l, iteration ? iteration.range().end : loop.range().start);
    Traversal traversal(l, iteration);
    if (loop[Slot::initialization] || l.subject.source.substr(next_token(l, l.covered)).starts_with("from")) {
        lower_compound(l, loop[Slot::initialization], l.covered);
    }
    const Builder::Region region = l.out.open_loop();
    const std::uint32_t opening = end_of_head(l, loop);
    mark_point(l, opening);
    observe(l, loop[Slot::invariant]);
    observe_variant(l, loop[Slot::variant]);
    traversal.leave_if_done(done);
    leave_if(l, loop[Slot::condition], done);
    lower_compound(l, loop[Slot::body], opening);
    traversal.advance();
    l.out.close(region);
    l.out.arrive(done);
}

void test_quantifier(Lowering& l, Node quantifier, JumpTarget if_true, JumpTarget if_false) {
    const Scratch scratch(l.out);
    const bool universal = quantifier.has(syntax::Flag::universal);
    const JumpTarget exhausted = universal ? if_true : if_false;
    Traversal traversal(l, quantifier[Slot::iteration]);
    const Builder::Region region = l.out.open_loop();
    const JumpTarget next = l.out.place();
    traversal.leave_if_done(exhausted);
    leave_if(l, quantifier[Slot::condition], exhausted);
    // The cursor moves on even from the item that decides.
    const JumpTarget decided = l.out.place();
    test(l, quantifier[Slot::value], universal ? next : decided, universal ? decided : next);
    l.out.arrive(next);
    traversal.advance();
    l.out.close(region);
    l.out.arrive(decided);
    traversal.advance();
    l.out.jump(universal ? if_false : if_true);
}

} // namespace lens::ir
