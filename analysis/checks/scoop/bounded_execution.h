// A bounded abstract execution runs a program, to see which processors it makes and who waits for whom.
//
// Integers and booleans are followed where they are known, so that a ring built in a loop comes out as the ring that
// it is. Where a test is not known both ways are taken, and the stretch is doubtful: what it stores is added to what
// was there. An asynchronous call is run at once, as a task that holds nothing but its own processor.
#pragma once

#include "checks/scoop/world.h"
#include "frames/cache/inference.h"
#include "library/facts.h"

#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include <deque>
#include <functional>

namespace lens::checks::scoop {

/// What the executions of one program share.
struct Script {
    absl::node_hash_map<model::FeatureId, model::Resolution> resolutions;
    absl::flat_hash_set<model::ClassId> instantiated;
};

class BoundedExecution {
public:
    BoundedExecution(const frames::Inference& inference, Script& script);

    /// Makes an object with unknown arguments, then calls each of its exported procedures that has not run by then.
    void run(model::ClassId cls, const model::Feature& creation_procedure);

    [[nodiscard]] std::span<const Wait> waits() const { return waits_; }
    [[nodiscard]] std::span<const Task> tasks() const { return tasks_; }
    [[nodiscard]] const ProcessorFacts& facts(Processor processor) const { return processors_[processor]; }

private:
    using Node = syntax::Node;
    using AbstractValues = std::vector<AbstractValue>;

    /// A loop is followed for this many turns at most.
    static constexpr std::int64_t most_turns = 128;

    struct Frame {
        const model::Declaration* routine = nullptr;
        const model::Resolution* names = nullptr;
        ObjectId self = 0;
        AbstractValues variables;
        Node at; ///< The call or reservation under way.
    };

    struct Hold {
        Resource resource;
        bool sure = true;
        std::uint32_t identity = 0;
        std::size_t frame = 0;
        Site taken;
        std::optional<std::size_t> wait; ///< The one that got it.
    };

    struct Actuals {
        AbstractValues values;
        bool pass_locks = false; ///< One of them is an object that the caller controls.
        bool create = false;     ///< The target is new, so it is not busy.
    };

    /// Counts a step and a level of nesting while it lives.
    class Effort {
    public:
        explicit Effort(BoundedExecution& execution);
        ~Effort() { --execution_.depth_; }
        Effort(const Effort&) = delete;
        Effort& operator=(const Effort&) = delete;
        [[nodiscard]] bool is_too_much() const;

    private:
        BoundedExecution& execution_;
    };

    // bounded_execution.cpp: objects, calls and reservations.
    ObjectId allocate(model::ClassId cls, Processor processor);
    AbstractValue create(Node creation);
    AbstractValue read(ObjectId object, const model::Feature& attribute);
    void store(const Object& object, AbstractValue& place, const AbstractValue& value);
    AbstractValue call(const AbstractValue& target, const model::Feature& feature, const Actuals& actuals, Node at);
    AbstractValue deliver(ObjectId target, const model::Feature& feature, const Actuals& actuals,
                          std::uint32_t identity);
    void start_task(ObjectId target, const model::Feature& feature, const AbstractValues& arguments,
                    const Hold& running);
    void await(const Hold& running, std::uint32_t identity);
    AbstractValue apply(ObjectId target, const model::Feature& feature, const AbstractValues& arguments);
    AbstractValue enter(const model::Declaration& routine, Node text, ObjectId self, const AbstractValues& arguments);
    void reserve(std::span<const std::pair<AbstractValue, Node>> objects);
    std::size_t note_wait(Resource wanted, Site site, std::size_t holds);
    [[nodiscard]] bool controls(const AbstractValue& value) const;
    [[nodiscard]] bool is_running_on(Processor processor) const;
    [[nodiscard]] Site site_of(Node node) const { return {frames_.back().routine->id, node.range()}; }
    [[nodiscard]] const model::Resolution& names() const { return *frames_.back().names; }
    const model::Resolution& names_of(const model::Declaration& routine);
    AbstractValue joined(const AbstractValue& a, const AbstractValue& b);
    void in_doubt(const std::function<void()>& stretch);

    // instructions.cpp
    void execute_all(Node instructions);
    void execute(Node instruction);
    void assign(Node target, const AbstractValue& value);
    void either(const std::function<void()>& one, const std::function<void()>& other);
    void choose(Node choice, std::size_t first, const AbstractValue& inspected, const std::function<void(Node)>& take);
    AbstractValue matches(Node when, const AbstractValue& inspected);
    void repeat(Node loop);
    void repeat_in_doubt(Node loop);
    void iterate(Node loop);
    void separate_block(Node block);
    [[nodiscard]] std::size_t progress() const { return processors_.size() + kinds_of_wait_.size() + insertions_; }

    // expressions.cpp
    AbstractValue evaluate(Node expression);
    AbstractValue evaluate_binary(Node binary);
    AbstractValue evaluate_call(Node node, Node target, std::span<const Node> arguments);
    AbstractValue evaluate_selection(Node node);
    AbstractValue evaluate_object_test(Node test);
    AbstractValue evaluate_choice(Node choice);
    Actuals evaluate_actuals(std::span<const Node> arguments, std::uint32_t tuple_from);

    // containers.cpp: library containers and agents.
    [[nodiscard]] bool is_container(model::ClassId cls) const;
    AbstractValue container_of(const AbstractValues& values);
    AbstractValue any_item(const Items& items);
    AbstractValue item_at(const Items& items, const AbstractValue& index);
    AbstractValue query_container(ObjectId container, const model::Feature& feature, const AbstractValues& arguments);
    void make_container(ObjectId container, library::Container does, const AbstractValues& arguments);
    void update_container(ObjectId container, std::optional<library::Container> does, const AbstractValues& arguments);
    void put_item(ObjectId container, const AbstractValue& item, const AbstractValue& index);
    void for_each_item(ObjectId container, const std::function<void(const AbstractValue&)>& visit);
    AbstractValue make_agent(Node agent);
    AbstractValue call_agent(ObjectId agent, const AbstractValue& tuple);

    const frames::Inference& inference_;
    const model::Program& program_;
    Script& script_;

    std::deque<Object> objects_;
    std::vector<ProcessorFacts> processors_;
    std::map<std::pair<model::FeatureId, Processor>, AbstractValue> once_results_;
    absl::flat_hash_set<model::FeatureId> entered_;

    std::deque<Frame> frames_;
    std::vector<Hold> holds_; ///< Of the task that is running.
    std::vector<Wait> waits_;
    absl::flat_hash_map<Fingerprint, std::size_t> known_waits_;
    absl::flat_hash_set<Fingerprint> kinds_of_wait_; ///< Whichever task it is that waits.
    std::vector<Task> tasks_{Task()};
    absl::flat_hash_map<std::pair<TaskId, Processor>, std::vector<TaskId>> unjoined_;
    TaskId task_ = 0;
    Time now_ = 0;

    std::uint32_t doubt_ = 0;
    std::uint32_t doubts_ = 0;
    std::uint32_t identities_ = 0;
    std::size_t insertions_ = 0;
    std::size_t steps_ = 0;
    std::size_t depth_ = 0;
};

} // namespace lens::checks::scoop
