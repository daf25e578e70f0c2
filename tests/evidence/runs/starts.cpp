#include "evidence/runs/starts.h"

namespace lens::evidence {
namespace {

bool can_start(const Program& program, Start start) {
    const Feature& feature = program.features[start.feature];
    return program.has(start.cls, start.feature) && !feature.is_secret && !feature.is_once();
}

Outcome call(Value target, std::size_t feature, Heap& heap) {
    const Version& version = heap.world().program.version(feature, heap.at(target).origin.cls);
    return run(feature, version, draw_frame(target, feature, heap), heap);
}

} // namespace

std::vector<Start> starts_of(const Program& program) {
    std::vector<Start> starts;
    for (std::size_t feature = 0; feature < program.features.size(); ++feature) {
        for (std::size_t cls = 0; cls < program.classes.size(); ++cls) {
            if (program.features[feature].role == Feature::Role::routine && !program.classes[cls].in_library &&
                can_start(program, {feature, cls})) {
                starts.push_back({feature, cls});
            }
        }
    }
    return starts;
}

Census census_of(const Program& program, std::uint64_t seed) {
    Census census(program);
    Random random(seed);
    Coverage uncounted;
    const World world{.program = program, .random = random, .census = census, .coverage = uncounted, .assumes = {}};
    const std::vector<Start> starts = starts_of(program);
    for (int round = 0; round < 6; ++round) {
        for (const Start start : starts) {
            Heap heap(world, Shape::tree);
            call(heap.new_entry_object({.cls = start.cls}), start.feature, heap);
        }
    }
    return census;
}

Value draw_target(Start start, Heap& heap) {
    const Program& program = heap.world().program;
    const std::size_t cls = heap.world().random.below(program.classes.size());
    return heap.new_entry_object({.cls = program.conforms(cls, start.cls) ? cls : start.cls});
}

Frame draw_frame(Value target, std::size_t feature, Heap& heap) {
    Frame frame{.current = target, .variables = {}};
    for (const Type type : heap.world().program.features[feature].arguments) {
        frame.variables.push_back(heap.draw(type));
    }
    return frame;
}

bool live_a_little(Value target, Heap& heap) {
    const Program& program = heap.world().program;
    Random& random = heap.world().random;
    for (std::size_t calls = random.between(1, 4); calls > 0; --calls) {
        const std::size_t feature = random.between(program.attributes.size() - 1, program.features.size() - 1);
        if (can_start(program, {feature, heap.at(target).origin.cls}) &&
            call(target, feature, heap) != Outcome::returned) {
            return false;
        }
    }
    return true;
}

} // namespace lens::evidence
