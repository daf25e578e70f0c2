#include "evidence/programs/declarations.h"

#include <algorithm>

namespace lens::evidence {
namespace {

using Role = Feature::Role;

constexpr std::size_t first_heir = 2;

void add_heirs(Program& program, Random& random) {
    const Constructs& uses = program.uses;
    std::vector<Class>& classes = program.classes;
    const bool needs_one = uses.renaming || uses.invariants || uses.secrets || uses.library;
    const bool has_diamond = uses.multiple_inheritance && random.percent(50);
    const std::size_t heirs = has_diamond ? 2 : random.between(needs_one ? 1 : 0, 2);
    if (heirs > 0) {
        classes.push_back({.name = "HEIR", .parents = {{node_class}}});
    }
    if (heirs > 1) {
        classes.push_back(
            {.name = "OTHER_HEIR", .parents = {{has_diamond || random.percent(50) ? node_class : first_heir}}});
    }
    const auto some_node = [&] { return heirs > 0 && random.percent(50) ? first_heir : node_class; };
    if (has_diamond) {
        classes.push_back({.name = "JOINT", .parents = {{first_heir}, {first_heir + 1}}});
    } else if (uses.multiple_inheritance) {
        classes.push_back({.name = "BOTH", .parents = {{some_node()}, {box_class}}});
    }
    if (uses.non_conforming_inheritance) {
        classes.push_back({.name = "MIXED", .parents = {{some_node()}, {.cls = box_class, .conforming = false}}});
    }
    if (uses.library) {
        for (std::size_t cls = random.between(first_heir, classes.size() - 1); cls-- > 0;) {
            classes[cls].in_library = true;
        }
        classes.push_back({.name = "DORMANT", .parents = {{node_class}}, .in_library = true, .is_never_created = true});
    }
}

void add_attribute(Program& program, const Attribute& attribute, bool has_secret_setter = false) {
    const Instruction store{.kind = Instruction::Kind::set_attribute,
                            .index = program.attributes.size(),
                            .value = make(Expression::Kind::variable, 0)};
    program.attributes.push_back(attribute);
    program.features.push_back({.name = "set_" + attribute.name,
                                .role = Role::setter,
                                .arguments = {attribute.type},
                                .versions = {{.owner = attribute.owner, .body = {store}}},
                                .is_secret = has_secret_setter});
}

void add_attributes(Program& program, Random& random) {
    const Constructs& uses = program.uses;
    add_attribute(program, {.name = "left"});
    add_attribute(program, {.name = "right"});
    if (!uses.core) {
        return;
    }
    const Type item = uses.genericity == Genericity::none ? Type::node : Type::formal;
    add_attribute(program, {.name = "box", .type = Type::box});
    add_attribute(program, {.name = "count", .type = Type::integer});
    add_attribute(program, {.name = "content", .type = item, .owner = box_class});
    add_attribute(program, {.name = "size", .type = Type::integer, .owner = box_class});
    if (item == Type::formal) {
        add_attribute(program, {.name = "spare", .type = item, .owner = box_class});
    }
    if (uses.areas) {
        add_attribute(program, {.name = "area", .type = Type::area});
    }
    if (uses.secrets) {
        add_attribute(program, {.name = "part"}, true);
    }
    if (uses.stored_agents) {
        add_attribute(program, {.name = "action", .type = Type::action}, random.percent(65));
    }
    if (program.classes.size() > first_heir) {
        add_attribute(program, {.name = "extra", .owner = first_heir});
    }
}

void add_onces(Program& program) {
    const auto add = [&](const char* name, Role role) {
        program.features.push_back({.name = name, .role = role, .result = Type::node, .versions = {Version{}}});
    };
    if (program.uses.onces) {
        add("shared", Role::once);
    }
    if (program.uses.once_state) {
        add("common", Role::once);
    }
    // Compilers differ on whether `twin` copies its result.
    if (program.uses.once_state && !program.uses.twins) {
        add("mine", Role::once_per_object);
    }
}

std::vector<Type> draw_types(const Constructs& uses, Random& random, std::size_t count) {
    std::vector<Type> types;
    for (; count > 0; --count) {
        const std::size_t draw = uses.core ? random.below(100) : 0;
        const Type rare = uses.agents ? Type::action : Type::integer;
        types.push_back(draw < 60 ? Type::node : draw < 68 ? Type::box : draw < 82 ? Type::integer : rare);
    }
    return types;
}

/// Turns most of the nodes in the declarations of a routine of a generic BOX into its items.
void use_formal(Feature& feature, Random& random) {
    const auto turn = [&](Type& type) { type = type == Type::node && random.percent(70) ? Type::formal : type; };
    std::ranges::for_each(feature.arguments, turn);
    std::ranges::for_each(feature.versions[0].locals, turn);
    if (feature.result) {
        turn(*feature.result);
    }
}

void add_versions(const Program& program, Feature& feature, std::size_t owner, Random& random) {
    const Constructs& uses = program.uses;
    for (std::size_t cls = 0; cls < program.classes.size(); ++cls) {
        if (cls == owner || (program.descends(cls, owner) && random.percent(uses.secrets || uses.library ? 50 : 35))) {
            const std::size_t locals = feature.role == Role::query ? 0 : random.below(uses.core ? 4 : 3);
            feature.versions.push_back({.owner = cls, .locals = draw_types(uses, random, locals)});
            if (uses.cursors && feature.role == Role::routine) {
                feature.versions.back().locals.push_back(Type::integer);
            }
        }
    }
}

void add_query(Program& program, const char* name, Type type, Random& random) {
    Feature feature{.name = name, .role = Role::query, .result = type};
    add_versions(program, feature, node_class, random);
    program.features.push_back(std::move(feature));
}

/// The last is one that clients can call.
void add_routines(Program& program, Random& random) {
    const Constructs& uses = program.uses;
    const bool is_generic = uses.genericity != Genericity::none;
    const bool stresses_box = is_generic || uses.non_conforming_inheritance || uses.multiple_inheritance;
    const std::size_t count = random.between(stresses_box ? 3 : 2, uses.core ? 4 : 3);
    for (std::size_t number = 1; number <= count; ++number) {
        Feature feature{.name = "r" + std::to_string(number),
                        .arguments = draw_types(uses, random, random.below(uses.core ? 4 : 3)),
                        .is_secret = uses.secrets && number < count && random.percent(30)};
        if (uses.core && random.percent(35)) {
            feature.result = random.percent(80) ? Type::node : Type::integer;
        }
        const bool of_box = uses.core && random.percent(stresses_box && number < count ? 50 : 12);
        add_versions(program, feature, of_box ? box_class : node_class, random);
        if (of_box && is_generic) {
            use_formal(feature, random);
        }
        program.features.push_back(std::move(feature));
    }
}

void add_new_names(Program& program, Random& random) {
    for (std::size_t cls = first_heir; cls < program.classes.size(); ++cls) {
        Class& heir = program.classes[cls];
        for (const Parent parent : heir.parents) {
            heir.new_names.insert(program.classes[parent.cls].new_names.begin(),
                                  program.classes[parent.cls].new_names.end());
        }
        const auto maybe_rename = [&](const std::string& name) {
            if (random.percent(30)) {
                heir.new_names[name] = name + "_" + std::to_string(cls);
            }
        };
        for (std::size_t i = 0; i < program.features.size(); ++i) {
            if (program.has(cls, i) && program.features[i].versions[0].owner != cls) {
                maybe_rename(program.features[i].name);
                if (i < program.attributes.size()) {
                    maybe_rename(program.attributes[i].name);
                }
            }
        }
    }
}

/// That of NODE holds of a new object.
void add_invariants(Program& program, Random& random) {
    program.classes[node_class].invariant.push_back({.attribute = random.below(2)});
    program.classes[first_heir].invariant.push_back(
        {.attribute = random.below(2), .other = program.attributes.size() - 1, .same = random.percent(40)});
}

} // namespace

Program declare(const Constructs& uses, Random& random) {
    Program program{.uses = uses, .classes = {{.name = "NODE"}}};
    if (uses.core) {
        program.classes.push_back({.name = "BOX"});
        add_heirs(program, random);
    }
    add_attributes(program, random);
    add_onces(program);
    if (uses.queries) {
        add_query(program, "found", Type::node, random);
        add_query(program, "weight", Type::integer, random);
    }
    add_routines(program, random);
    if (uses.renaming) {
        add_new_names(program, random);
    }
    if (uses.invariants) {
        add_invariants(program, random);
    }
    return program;
}

} // namespace lens::evidence
