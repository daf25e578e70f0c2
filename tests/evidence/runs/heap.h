// The objects of one run. The entry heap is drawn as it is looked at, so it has no bound on its depth; what is drawn
// stays, so every run is a run on one ordinary heap.
#pragma once

#include "evidence/programs/program.h"
#include "evidence/runs/census.h"
#include "evidence/runs/coverage.h"

#include <cstddef>
#include <deque>
#include <limits>
#include <optional>
#include <vector>

namespace lens::evidence {

/// An integer, or an object: an index from 1, with 0 for Void.
using Value = std::size_t;
inline constexpr Value void_value = 0;
/// Its cells are the results of the once functions that all objects share.
inline constexpr Value once_root = 1;
/// In the cell of a once function.
inline constexpr Value not_yet_run = std::numeric_limits<Value>::max();

enum class Shape : std::uint8_t {
    tree,    ///< Nothing is aliased on entry.
    tangled, ///< A reference may lead to any object of the right type.
};

/// The assumptions that a run keeps to, beyond those that always hold.
struct Assumptions {
    bool onces_have_run = false;
    /// An agent of the entry state changes only what its operands reach.
    bool agents_leave_onces_alone = false;
    /// A field holds only what the `Census` has for it. A test switches this off, to see the trial fail.
    bool type_sets = true;
};

/// What the runs of one routine have in common.
struct World {
    const Program& program;
    Random& random;
    Census& census;
    Coverage& coverage;
    Assumptions assumes;
};

struct Cell {
    /// Nothing until it is drawn.
    std::optional<Value> on_entry;
    /// Nothing until it is written.
    std::optional<Value> written;
};

struct Object {
    enum class Kind : std::uint8_t { instance, area, agent, root };

    Kind kind = Kind::instance;
    Origin origin;
    /// By feature, for the attributes and the once functions; or the items of an area; or the operands of an agent.
    std::vector<Cell> cells;
    bool existed_on_entry = false;
    /// More than one reference led to it on entry.
    bool shared_on_entry = false;
    /// The object whose field first led to it on entry.
    Value found_in = void_value;
    bool read_after_write = false;
};

class Heap {
public:
    Heap(const World& world, Shape shape);

    [[nodiscard]] const World& world() const { return world_; }

    /// An instance or an agent.
    Value create(Origin origin);
    Value create_area();
    /// An object that exists on entry, which nothing else refers to yet.
    Value new_entry_object(Origin origin);
    /// What an argument held on entry.
    Value draw(Type type);

    Value read(Value object, std::size_t cell);
    /// Reads as an onlooker, not as the program.
    Value peek(Value object, std::size_t cell);
    void write(Value object, std::size_t cell, Value value);
    /// Takes back every write.
    void rewind();

    [[nodiscard]] Object& at(Value object) { return objects_.at(object - 1); }
    [[nodiscard]] const Object& at(Value object) const { return objects_.at(object - 1); }
    [[nodiscard]] std::size_t size() const { return objects_.size(); }
    /// Never `Type::formal`. Nothing if the object has no such cell.
    [[nodiscard]] std::optional<Type> type_of_cell(Value object, std::size_t cell) const;
    [[nodiscard]] bool is_once(Value object, std::size_t cell) const;
    /// Whether the program read what it had written to an object with two entry paths: only then can it have acted
    /// otherwise than on some tree.
    [[nodiscard]] bool saw_entry_aliasing() const;

private:
    Value add(Object::Kind kind, Origin origin, std::size_t cells);
    Value draw(Type type, std::span<const Origin> origins, Value holder);
    Value draw_cell(Value object, std::size_t cell);
    [[nodiscard]] std::optional<std::size_t> equal_attribute(std::size_t cls, std::size_t attribute) const;

    const World& world_;
    const Program& program_;
    Shape shape_;
    std::size_t cells_of_an_instance_;
    std::deque<Object> objects_;
    Value last_integer_ = 0;
};

} // namespace lens::evidence
