#include "evidence/runs/interpreter.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace lens::evidence {
namespace {

using E = Expression::Kind;
using I = Instruction::Kind;

constexpr int most_steps = 600;
constexpr int deepest_call = 12;

/// An exception is a state of the machine, not a C++ exception: most runs raise one, and those are slow.
class Machine {
public:
    Machine(Heap& heap, const Onlooker& onlooker)
        : world_(heap.world()), program_(world_.program), heap_(heap), onlooker_(onlooker) {}

    Outcome start(std::size_t feature, const Version& version, const Frame& frame) {
        check_invariant(frame.current);
        enter(feature, version, frame);
        if (state_ == State::running) {
            return Outcome::returned;
        }
        return state_ == State::raising ? Outcome::failed : Outcome::stopped;
    }

    std::optional<Value> ask(std::size_t query, Value target) {
        is_asking_ = true;
        const Value value = call(query, std::array{target});
        return running() ? std::optional(value) : std::nullopt;
    }

private:
    enum class State : std::uint8_t { running, raising, retrying, stopped };

    struct Activation : Frame {
        std::size_t feature = 0;
        const Version* version = nullptr;
    };

    [[nodiscard]] bool running() const { return state_ == State::running; }

    /// False if the run cannot go on with a call on this target.
    bool can_call(Value target) {
        if (running() && target == void_value) {
            state_ = State::raising;
        }
        return running();
    }

    void stop_if(bool must) { state_ = must ? State::stopped : state_; }

    void check_invariant(Value object) {
        if (!program_.uses.invariants || !running() || is_asking_ || object == void_value) {
            return;
        }
        for (std::size_t cls = 0; cls < program_.classes.size(); ++cls) {
            for (const InvariantClause& clause : program_.classes[cls].invariant) {
                if (program_.descends(heap_.at(object).origin.cls, cls)) {
                    const Value other = clause.other ? heap_.peek(object, *clause.other) : object;
                    stop_if((heap_.peek(object, clause.attribute) == other) != clause.same);
                    world_.coverage.note_if(running(), Event::invariant_held);
                }
            }
        }
    }

    void note_call(std::size_t index, const Version& version, std::size_t cls) {
        const Feature& feature = program_.features[index];
        const std::vector<Parent>& parents = program_.classes[cls].parents;
        Coverage& coverage = world_.coverage;
        coverage.note_if(program_.classes[cls].new_names.contains(feature.name), Event::renamed_feature);
        coverage.note_if(parents.size() > 1 && parents[1].conforming, Event::multiple_heir);
        coverage.note_if(!program_.conforms(cls, version.owner), Event::non_conforming_heir);
        coverage.note_if(feature.is_secret && feature.role == Feature::Role::routine, Event::secret_routine);
        coverage.note_if(depth_ > 0 && program_.classes[feature.versions.back().owner].is_never_created,
                         Event::dormant_heir);
    }

    void pass(Point point, const Frame& frame) {
        if (running() && depth_ == 1 && onlooker_) {
            onlooker_(point, frame);
        }
    }

    Value enter(std::size_t feature, const Version& version, const Frame& frame) {
        const bool is_function = program_.features[feature].result.has_value();
        Activation here{frame, feature, &version};
        here.variables.resize(frame.variables.size() + version.locals.size() + (is_function ? 1 : 0));
        note_call(feature, version, heap_.at(frame.current).origin.cls);
        ++depth_;
        execute(version.body, here);
        while (state_ == State::raising && !version.rescue.empty()) {
            state_ = State::running;
            execute(version.rescue, here);
            if (state_ != State::retrying) {
                state_ = running() ? State::raising : state_;
                break;
            }
            state_ = State::running;
            execute(version.body, here);
        }
        pass({}, here);
        --depth_;
        return is_function ? here.variables.back() : void_value;
    }

    void execute(const Block& block, Activation& here) {
        stop_if(++steps_ > most_steps || depth_ > deepest_call);
        for (std::size_t i = 0; i < block.size() && running(); ++i) {
            pass({.block = &block, .position = i}, here);
            execute(block[i], here);
        }
        pass({.block = &block, .position = block.size()}, here);
    }

    void execute(const Instruction& instruction, Activation& here) {
        if (instruction.kind == I::retry) {
            state_ = State::retrying;
            return;
        }
        Value value = evaluate(instruction.value, here);
        if (!running()) {
            return;
        }
        if (instruction.kind == I::set_variable) {
            here.variables[instruction.index] = value;
        } else if (instruction.kind == I::set_attribute) {
            heap_.write(here.current, instruction.index, value);
            world_.coverage.note_if(program_.attributes[instruction.index].type == Type::formal, Event::formal_stored);
        } else if (instruction.kind == I::conditional) {
            execute(value != 0 ? instruction.body : instruction.otherwise, here);
        }
        while (instruction.kind == I::loop && running() && value == 0) {
            execute(instruction.body, here);
            value = evaluate(instruction.value, here);
        }
    }

    Value call(std::size_t feature, std::span<const Value> operands) {
        if (!can_call(operands[0])) {
            return void_value;
        }
        const Frame frame{.current = operands[0], .variables = {operands.begin() + 1, operands.end()}};
        const Version& version = program_.version(feature, heap_.at(frame.current).origin.cls);
        return program_.features[feature].is_once() ? call_once(feature, version, frame)
                                                    : enter(feature, version, frame);
    }

    Value call_once(std::size_t feature, const Version& version, const Frame& frame) {
        const bool is_shared = program_.features[feature].role == Feature::Role::once;
        const Value holder = is_shared ? once_root : frame.current;
        world_.coverage.note_if(!is_shared, Event::once_per_object);
        stop_if(is_shared && entry_agents_ > 0 && world_.assumes.agents_leave_onces_alone);
        if (const Value known = heap_.read(holder, feature); known != not_yet_run) {
            return known;
        }
        // Compilers differ on what a once function gives while it runs, and after it has failed.
        stop_if(is_asking_ || std::ranges::count(onces_under_way_, std::pair(holder, feature)) > 0);
        onces_under_way_.emplace_back(holder, feature);
        const Value result = enter(feature, version, frame);
        onces_under_way_.pop_back();
        stop_if(!running());
        if (running()) {
            heap_.write(holder, feature, result);
        }
        return result;
    }

    Value qualified_call(std::size_t feature, std::span<const Value> operands) {
        check_invariant(operands[0]);
        const Value result = call(feature, operands);
        check_invariant(operands[0]);
        return result;
    }

    Value create(std::size_t cls, std::span<const Value> arguments) {
        const Value object = heap_.create({.cls = cls});
        if (!arguments.empty()) {
            call(0, std::array{object, arguments[0]});
        }
        check_invariant(object);
        return object;
    }

    Value twin(Value original) {
        const bool is_area = heap_.at(original).kind == Object::Kind::area;
        const Value copy = is_area ? heap_.create_area() : heap_.create(heap_.at(original).origin);
        for (std::size_t cell = 0; cell < heap_.at(original).cells.size(); ++cell) {
            if (heap_.type_of_cell(original, cell)) {
                heap_.write(copy, cell, heap_.read(original, cell));
            }
        }
        return copy;
    }

    Value new_area(Value filler) {
        const Value area = heap_.create_area();
        for (std::size_t cell = 0; cell < area_size; ++cell) {
            heap_.write(area, cell, filler);
        }
        return area;
    }

    Value new_agent(const Expression& agent, std::span<const Value> operands) {
        if (agent.kind == E::agent && agent.operands[0].kind != E::open && !can_call(operands[0])) {
            return void_value;
        }
        const std::size_t cls = operands[0] != void_value ? heap_.at(operands[0]).origin.cls
                                                          : program_.features[agent.index].versions[0].owner;
        const Value object = heap_.create({.cls = cls, .agent = &agent});
        for (std::size_t i = 0; i < operands.size(); ++i) {
            heap_.write(object, i, operands[i]);
        }
        return object;
    }

    Value run_agent(Value object, Value open) {
        const Expression& agent = *heap_.at(object).origin.agent;
        std::vector<Value> operands;
        operands.reserve(agent.operands.size());
        for (std::size_t i = 0; i < agent.operands.size(); ++i) {
            operands.push_back(agent.operands[i].kind == E::open ? open : heap_.read(object, i));
        }
        const int of_entry = heap_.at(object).existed_on_entry ? 1 : 0;
        world_.coverage.note_if(heap_.at(object).found_in != void_value, Event::stored_agent);
        entry_agents_ += of_entry;
        qualified_call(agent.index, operands);
        entry_agents_ -= of_entry;
        return void_value;
    }

    /// The operations whose first operand must be attached.
    Value apply_to_object(const Expression& e, std::span<const Value> operands) {
        if (!can_call(operands[0])) {
            return void_value;
        }
        switch (e.kind) {
        case E::twin:
            return twin(operands[0]);
        case E::put:
            heap_.write(operands[0], e.index, operands[1]);
            return void_value;
        case E::run:
            return run_agent(operands[0], operands[1]);
        default:
            return heap_.read(operands[0], e.index);
        }
    }

    Value apply(const Expression& e, std::span<const Value> operands, const Activation& here) {
        const auto truth = [](bool holds) { return static_cast<Value>(holds); };
        switch (e.kind) {
        case E::current:
            return here.current;
        case E::void_value:
        case E::open:
            return void_value;
        case E::variable:
            return here.variables[e.index];
        case E::call:
            return e.operands[0].kind == E::current ? call(e.index, operands) : qualified_call(e.index, operands);
        case E::precursor:
            return enter(here.feature,
                         program_.version(here.feature, program_.parent_with(here.feature, here.version->owner)),
                         {.current = here.current, .variables = {operands.begin(), operands.end()}});
        case E::creation:
            return create(e.index, operands);
        case E::new_area:
            return new_area(operands[0]);
        case E::number:
            return e.index;
        case E::successor:
            return operands[0] + 1;
        case E::agent:
        case E::inline_agent:
            return new_agent(e, operands);
        case E::raise:
            state_ = world_.random.percent(40) ? State::raising : state_;
            return void_value;
        case E::toss:
            return truth(world_.random.percent(50));
        case E::same:
            return truth(operands[0] == operands[1]);
        case E::attached:
            return truth(operands[0] != void_value);
        case E::instance:
            return truth(operands[0] != void_value && program_.conforms(heap_.at(operands[0]).origin.cls, e.index));
        case E::negation:
            return truth(operands[0] == 0);
        default:
            return apply_to_object(e, operands);
        }
    }

    Value evaluate(const Expression& e, const Activation& here) {
        if (e.kind == E::and_then || e.kind == E::or_else) {
            const Value left = evaluate(e.operands[0], here);
            return (left != 0) == (e.kind == E::or_else) ? left : evaluate(e.operands[1], here);
        }
        std::vector<Value> operands;
        operands.reserve(e.operands.size());
        for (const Expression& operand : e.operands) {
            operands.push_back(evaluate(operand, here));
        }
        return running() ? apply(e, operands, here) : void_value;
    }

    const World& world_;
    const Program& program_;
    Heap& heap_;
    const Onlooker& onlooker_;
    State state_ = State::running;
    int steps_ = 0;
    int depth_ = 0;
    /// How many agents of the entry state are running.
    int entry_agents_ = 0;
    std::vector<std::pair<Value, std::size_t>> onces_under_way_;
    bool is_asking_ = false;
};

} // namespace

Outcome run(std::size_t feature, const Version& version, const Frame& frame, Heap& heap, const Onlooker& onlooker) {
    return Machine(heap, onlooker).start(feature, version, frame);
}

std::optional<Value> ask(std::size_t query, Value target, Heap& heap) {
    return Machine(heap, {}).ask(query, target);
}

} // namespace lens::evidence
