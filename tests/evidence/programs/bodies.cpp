#include "evidence/programs/bodies.h"

#include "evidence/programs/expressions.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using E = Expression::Kind;
using I = Instruction::Kind;

Instruction call_of(Expression call) {
    return {.kind = I::call, .value = std::move(call)};
}

Instruction when(Expression condition, Instruction instruction) {
    return {.kind = I::conditional, .value = std::move(condition), .body = {std::move(instruction)}};
}

Instruction now_and_then(Instruction instruction) {
    return when(make(E::toss), std::move(instruction));
}

/// Whether evaluating it creates nothing and calls at most once functions.
bool only_reads(const Expression& e) {
    return (e.kind == E::current || e.kind == E::attribute || e.kind == E::call) &&
           std::ranges::all_of(e.operands, only_reads);
}

class Writer {
public:
    Writer(const Program& program, std::size_t feature, const Version& version, Random& random)
        : program_(program), uses_(program.uses), random_(random), feature_(feature), owner_(version.owner),
          draw_(program, feature, version, random), variables_(draw_.variables()),
          arguments_(program.features[feature].arguments.size()) {}

    /// Most locals get a value first: otherwise nearly every run would stop at a void target.
    Block body() {
        Block block;
        for (std::size_t i = arguments_; i < variables_.size(); ++i) {
            const bool is_for_a_cursor = uses_.cursors && i == local_of(Type::integer);
            if (!is_for_a_cursor && random_.percent(90)) {
                block.push_back({.kind = I::set_variable, .index = i, .value = draw_.value(variables_[i].type, 0)});
            }
            draw_.allow_next_variable();
        }
        append(block, random_.between(1, uses_.core ? 5 : 4), 2);
        return block;
    }

    Block rescue() {
        Block block;
        append(block, random_.between(1, 2), 0);
        if (random_.percent(85)) {
            const Instruction retry{.kind = I::retry};
            block.push_back(random_.percent(50) ? retry : now_and_then(retry));
        }
        return block;
    }

    /// Its value follows from the heap alone.
    Block query() {
        const auto reading = [&](Type type) {
            Expression path = draw_.path(type);
            while (!only_reads(path)) {
                path = draw_.path(type);
            }
            return path;
        };
        const auto answer = [&] { return Instruction{.kind = I::set_variable, .value = reading(variables_[0].type)}; };
        return {answer(), when(make(E::attached, 0, {reading(Type::node)}), answer())};
    }

    /// The usual once function, which builds its result and uses nothing of its caller.
    Block self_contained() {
        const auto creation = [&] { return make(E::creation, draw_.fresh(Type::node).index); };
        const Expression result = make(E::variable, 0);
        Block block{{.kind = I::set_variable, .value = creation()}};
        for (std::size_t links = random_.below(3); links > 0; --links) {
            block.push_back(
                call_of(make(E::call, random_.below(2), {result, random_.percent(70) ? creation() : result})));
        }
        return block;
    }

private:
    /// An attribute that no client can set mostly gets what is made on the spot, so that few classes flow to it.
    Instruction assignment_to(std::size_t attribute) {
        const Type type = type_in(owner_, program_.attributes[attribute].type);
        const bool is_new = program_.features[attribute].is_secret && random_.percent(75);
        return {
            .kind = I::set_attribute, .index = attribute, .value = is_new ? draw_.fresh(type) : draw_.value(type, 1)};
    }

    Instruction assignment() {
        if (variables_.size() > arguments_ && random_.percent(50)) {
            const std::size_t variable = random_.between(arguments_, variables_.size() - 1);
            return {.kind = I::set_variable, .index = variable, .value = draw_.value(variables_[variable].type, 1)};
        }
        return assignment_to(random_.among(draw_.own_attributes()));
    }

    Instruction procedure_call() {
        const auto is_procedure = [](const Feature& feature) { return !feature.result; };
        const auto is_written = [](const Feature& feature) {
            return !feature.result && feature.role != Feature::Role::setter;
        };
        if (draw_.redefines() && !program_.features[feature_].result && random_.percent(35)) {
            return call_of(draw_.call(E::precursor, feature_, 1));
        }
        const auto written = draw_.earlier_features(is_written);
        const bool is_setter = written.empty() || random_.percent(45);
        return call_of(
            draw_.call(E::call, random_.among(is_setter ? draw_.earlier_features(is_procedure) : written), 1));
    }

    Instruction recursive_call() {
        const std::size_t index = random_.between(feature_, program_.features.size() - 1);
        const std::optional<Type> result = program_.features[index].result;
        const std::optional<std::size_t> variable =
            result && *result != Type::formal ? local_of(*result) : std::nullopt;
        if (!draw_.can_call(index) || (result && !variable)) {
            return assignment();
        }
        Expression call = draw_.call(E::call, index, 0);
        return now_and_then(variable
                                ? Instruction{.kind = I::set_variable, .index = *variable, .value = std::move(call)}
                                : call_of(std::move(call)));
    }

    Instruction agent_call() {
        const Expression agent = draw_.path(Type::action);
        const Instruction run = call_of(make(E::run, 0, {agent, draw_.path(Type::node)}));
        return agent.kind == E::attribute ? when(make(E::attached, 0, {agent}), run) : run;
    }

    [[nodiscard]] std::optional<std::size_t> local_of(Type type) const {
        for (std::size_t i = variables_.size(); i > arguments_; --i) {
            if (variables_[i - 1].type == type) {
                return i - 1;
            }
        }
        return std::nullopt;
    }

    /// Half of the loops walk along a structure.
    Instruction loop(int depth) {
        Instruction loop{.kind = I::loop, .value = make(E::toss)};
        const std::optional<std::size_t> cursor = local_of(Type::node);
        append(loop.body, random_.between(cursor ? 0 : 1, 2), depth - 1);
        if (cursor && (loop.body.empty() || random_.percent(30))) {
            const Expression walker = make(E::variable, *cursor);
            const Expression at_end = make(E::negation, 0, {make(E::attached, 0, {walker})});
            loop.value = make(E::or_else, 0, {at_end, make(E::toss)});
            loop.body.push_back(
                {.kind = I::set_variable, .index = *cursor, .value = make(E::attribute, random_.below(2), {walker})});
        } else if (random_.percent(30)) {
            loop.value = make(E::or_else, 0, {draw_.condition(0), make(E::toss)});
        }
        return loop;
    }

    [[nodiscard]] bool can_set(const Expression& place, Type type) const {
        return place.kind == E::attribute && program_.attributes[place.index].type == type &&
               (!program_.features[place.index].is_secret || place.operands[0].kind == E::current);
    }

    /// Saves an attribute, does something, and puts it back; the two in between may well spoil that.
    void save_and_restore(Block& block, int depth) {
        const Type type = random_.percent(75) ? Type::integer : Type::node;
        const std::optional<std::size_t> saved = local_of(type);
        const Expression place = draw_.path(type);
        if (!saved || !can_set(place, type)) {
            block.push_back(assignment());
            return;
        }
        const auto set = [&](const Expression& to) {
            return call_of(make(E::call, place.index, {place.operands[0], to}));
        };
        block.push_back({.kind = I::set_variable, .index = *saved, .value = place});
        block.push_back(set(draw_.fresh(type)));
        append(block, random_.below(2), depth - 1);
        block.push_back(set(make(E::variable, *saved)));
    }

    void append_rare(Block& block, int depth) {
        const std::size_t draw = random_.below(5);
        if (draw == 0 && uses_.areas) {
            block.push_back(
                call_of(make(E::put, random_.below(area_size), {draw_.path(Type::area), draw_.value(Type::node, 1)})));
        } else if (draw == 1 && uses_.agents) {
            block.push_back(agent_call());
        } else if (draw == 2 && uses_.rescues) {
            block.push_back(call_of(make(E::raise)));
        } else if (draw == 3 && !program_.features[feature_].is_once()) {
            block.push_back(recursive_call());
        } else if (draw == 4) {
            save_and_restore(block, depth);
        } else {
            block.push_back(assignment());
        }
    }

    /// What the constructs of the program need more of than chance would give. Says whether it added any.
    bool append_favoured(Block& block, int depth) {
        std::vector<std::size_t> guarded = draw_.own_attributes();
        std::erase_if(guarded, [&](std::size_t attribute) { return !program_.features[attribute].is_secret; });
        if (!guarded.empty() && random_.percent(12)) {
            block.push_back(assignment_to(random_.among(guarded)));
        } else if (uses_.stored_agents && random_.percent(12)) {
            block.push_back(agent_call());
        } else if (uses_.cursors && depth > 0 && local_of(Type::integer) && random_.percent(25)) {
            save_and_restore(block, depth);
        } else {
            return false;
        }
        return true;
    }

    void append(Block& block, std::size_t count, int depth) {
        for (; count > 0; --count) {
            if (append_favoured(block, depth)) {
                continue;
            }
            const std::size_t draw = random_.below(100);
            if (draw < 12 && depth > 0) {
                Instruction conditional{.kind = I::conditional, .value = draw_.condition(1)};
                append(conditional.body, random_.between(1, 2), depth - 1);
                append(conditional.otherwise, random_.below(3), depth - 1);
                block.push_back(std::move(conditional));
            } else if (draw >= 12 && draw < 20 && depth > 0 && uses_.core) {
                block.push_back(loop(depth));
            } else if (draw >= 20 && draw < 45 && uses_.core) {
                append_rare(block, depth);
            } else {
                block.push_back(draw >= 72 ? procedure_call() : assignment());
            }
        }
    }

    const Program& program_;
    const Constructs& uses_;
    Random& random_;
    std::size_t feature_;
    std::size_t owner_;
    Expressions draw_;
    const std::vector<Variable>& variables_;
    std::size_t arguments_;
};

} // namespace

void write_body(const Program& program, std::size_t feature, Version& version, Random& random) {
    const Feature::Role role = program.features[feature].role;
    Writer writer(program, feature, version, random);
    if (role == Feature::Role::query) {
        version.body = writer.query();
    } else if (role == Feature::Role::once && program.uses.once_state && random.percent(50)) {
        version.body = writer.self_contained();
    } else {
        version.body = writer.body();
    }
    const bool has_rescue = program.uses.rescues && role == Feature::Role::routine && random.percent(40);
    version.rescue = has_rescue ? writer.rescue() : Block();
}

} // namespace lens::evidence
