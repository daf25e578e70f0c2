#include "evidence/programs/shrink.h"

#include <algorithm>
#include <utility>

namespace lens::evidence {
namespace {

using E = Expression::Kind;

bool calls(const Expression& e, std::size_t feature) {
    return ((e.kind == E::call || e.kind == E::agent || e.kind == E::inline_agent) && e.index == feature) ||
           std::ranges::any_of(e.operands, [&](const Expression& operand) { return calls(operand, feature); });
}

bool calls(const Block& block, std::size_t feature) {
    return std::ranges::any_of(block, [&](const Instruction& instruction) {
        return calls(instruction.value, feature) || calls(instruction.body, feature) ||
               calls(instruction.otherwise, feature);
    });
}

/// Changes the program in place, and takes back each change after which it no longer fails.
class Shrinker {
public:
    Shrinker(Program& program, const std::function<bool(const Program&)>& still_fails)
        : program_(program), still_fails_(still_fails) {}

    /// Whether it got anywhere.
    bool sweep() {
        progress_ = false;
        for (Class& cls : program_.classes) {
            if (!cls.invariant.empty()) {
                attempt(cls.invariant, {});
            }
        }
        // The setters stay, since they decide what an attribute can hold on entry.
        for (std::size_t i = program_.features.size(); i-- > program_.attributes.size();) {
            shrink_feature(i);
        }
        return progress_;
    }

private:
    template <typename Part> bool attempt(Part& part, Part smaller) {
        std::swap(part, smaller);
        if (still_fails_(program_)) {
            progress_ = true;
            return true;
        }
        std::swap(part, smaller);
        return false;
    }

    template <typename Item> bool attempt_splice(std::vector<Item>& items, std::size_t at, std::vector<Item> instead) {
        instead.insert(instead.begin(), items.begin(), items.begin() + static_cast<std::ptrdiff_t>(at));
        instead.insert(instead.end(), items.begin() + static_cast<std::ptrdiff_t>(at) + 1, items.end());
        return attempt(items, std::move(instead));
    }

    [[nodiscard]] bool is_called_by_another(std::size_t index) const {
        return std::ranges::any_of(program_.features, [&](const Feature& caller) {
            return &caller != &program_.features[index] && std::ranges::any_of(caller.versions, [&](const Version& v) {
                return calls(v.body, index) || calls(v.rescue, index);
            });
        });
    }

    void shrink_feature(std::size_t index) {
        Feature& feature = program_.features[index];
        if (!feature.versions.empty() && !is_called_by_another(index)) {
            attempt(feature.versions, {});
        }
        for (std::size_t i = feature.versions.size(); i > 1; --i) {
            attempt_splice(feature.versions, i - 1, {});
        }
        for (Version& version : feature.versions) {
            shrink_block(version.rescue);
            shrink_block(version.body);
        }
    }

    void shrink_block(Block& block) {
        if (block.size() > 1) {
            attempt(block, {});
        }
        for (std::size_t i = block.size(); i-- > 0;) {
            if (attempt_splice(block, i, {}) || (!block[i].body.empty() && attempt_splice(block, i, block[i].body)) ||
                (!block[i].otherwise.empty() && attempt_splice(block, i, block[i].otherwise))) {
                continue;
            }
            shrink_block(block[i].body);
            shrink_block(block[i].otherwise);
            shrink_expression(block[i].value);
        }
    }

    /// Whether its first operand has its type.
    [[nodiscard]] bool can_become_operand(const Expression& e) const {
        if (e.kind == E::attribute) {
            const Attribute& attribute = program_.attributes[e.index];
            return attribute.type == type_of_class(attribute.owner);
        }
        if (e.kind == E::call) {
            const Feature& feature = program_.features[e.index];
            return feature.result == type_of_class(feature.versions[0].owner);
        }
        return e.kind == E::twin || e.kind == E::successor || (e.kind == E::creation && !e.operands.empty());
    }

    void shrink_expression(Expression& e) {
        if (e.kind > E::toss) {
            attempt(e, {.kind = E::toss});
        }
        while (can_become_operand(e) && attempt(e, e.operands[0])) {
        }
        for (Expression& operand : e.operands) {
            shrink_expression(operand);
        }
    }

    Program& program_;
    const std::function<bool(const Program&)>& still_fails_;
    bool progress_ = false;
};

} // namespace

Program shrink(Program program, const std::function<bool(const Program&)>& still_fails) {
    Shrinker shrinker(program, still_fails);
    while (shrinker.sweep()) {
    }
    return program;
}

} // namespace lens::evidence
