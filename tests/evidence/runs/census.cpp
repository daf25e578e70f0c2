#include "evidence/runs/census.h"

#include <algorithm>

namespace lens::evidence {
namespace {

void add(std::vector<Origin>& origins, Origin origin) {
    if (std::ranges::find(origins, origin) == origins.end()) {
        origins.push_back(origin);
    }
}

} // namespace

/// The setters that the project inherits take a NODE and a BOX, so clients can make those wherever they are.
Census::Census(const Program& program) : program_(program), stored_(program.features.size()) {
    for (std::size_t cls = 0; cls < program.classes.size(); ++cls) {
        if (cls <= box_class || !program.classes[cls].in_library) {
            note_made({.cls = cls});
        }
    }
}

void Census::note_made(Origin origin) {
    if (origin.agent != nullptr) {
        return add(agents_, origin);
    }
    if (program_.conforms(origin.cls, node_class)) {
        add(nodes_, origin);
    }
    if (program_.conforms(origin.cls, box_class)) {
        add(boxes_, origin);
    }
}

void Census::note_stored(std::size_t cell, Origin origin) {
    add(stored_[cell], origin);
}

std::span<const Origin> Census::passed_as(Type type) const {
    return type == Type::action ? agents_ : type == Type::box ? boxes_ : nodes_;
}

std::span<const Origin> Census::held_in(std::size_t cell) const {
    const Feature& feature = program_.features[cell];
    return feature.is_secret || feature.is_once() ? stored_[cell] : passed_as(program_.attributes[cell].type);
}

} // namespace lens::evidence
