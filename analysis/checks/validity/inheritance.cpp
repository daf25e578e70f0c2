#include "checks/validity/inheritance.h"

#include "checks/validity/certainty.h"
#include "checks/validity/suggestion.h"
#include "checks/validity/types.h"
#include "model/classes/interface.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using model::Feature;
using syntax::Name;

const Name* find_in(std::span<const Name> names, Symbol name) {
    const auto found = std::ranges::find(names, name, &Name::symbol);
    return found == names.end() ? nullptr : &*found;
}

/// A feature as it comes through the clause of one parent.
struct Arrival {
    const model::ParentClause* parent = nullptr;
    const Feature* feature = nullptr;
    const Name* redefined = nullptr;
    bool is_undefined = false;
    bool is_selected = false;

    [[nodiscard]] bool is_effective() const { return !feature->is_deferred() && !is_undefined; }
};

class Header {
public:
    explicit Header(Errors& errors)
        : errors_(errors), program_(errors.program()), cls_(errors.cls()), header_(errors.subject().syntax.header),
          parents_(model::read_parents(program_, cls_)) {}

    void run() {
        check_types();
        if (!is_whole(program_, cls_)) {
            return;
        }
        for (const model::ParentClause& parent : parents_) {
            // Beside parents that do not conform, the compilers differ on whether ANY is implied.
            if (parent.clause != nullptr || header_.parents.empty()) {
                receive(parent);
            }
        }
        // A slip in a clause explains the clashes and the deferred features that follow from it.
        if (is_in_order_) {
            for (const Feature* feature : program_.features(cls_)) {
                check_meeting(*feature);
            }
        }
        if (is_in_order_) {
            check_selection();
            check_effective();
        }
        check_creators();
    }

private:
    Finding* report(std::string_view rule, text::Range range, std::string message) {
        is_in_order_ = false;
        return errors_.add(Code::invalid_code, rule, range, std::move(message));
    }

    [[nodiscard]] std::string_view name_of(const model::ParentClause& parent) const {
        return program_.name(parent.link.id).text();
    }

    void check_types() {
        const auto check = [&](syntax::Node type) {
            for_each_node(type, [&](syntax::Node node) {
                if (node.is(syntax::Kind::class_type)) {
                    check_type(errors_, node, model::declared_type(program_, cls_, node));
                }
            });
        };
        for (const syntax::Parent& parent : header_.parents) {
            check(parent.type);
        }
        for (const syntax::FormalGeneric& generic : header_.generics) {
            std::ranges::for_each(generic.constraints, check, &syntax::Constraint::type);
        }
    }

    void report_absent(std::string_view rule, const model::ParentClause& parent, const Name& name,
                       std::span<const Symbol> names) {
        if (has_all_features(program_, parent.link.id, name.symbol)) {
            errors_.suggest(
                report(rule, name.range,
                       fmt::format("{} gives the class no feature `{}`.", name_of(parent), name.symbol.text())),
                nearest_name(name.symbol, names));
        }
        is_in_order_ = false;
    }

    void receive(const model::ParentClause& parent) {
        static const syntax::Parent plain;
        const syntax::Parent& clause = parent.clause != nullptr ? *parent.clause : plain;
        std::vector<Symbol> originals;
        std::vector<Symbol> finals;
        for (const Feature* feature : program_.features(parent.link.id)) {
            const auto rename = std::ranges::find(clause.renames, feature->name,
                                                  [](const syntax::Rename& one) { return one.old_name.symbol; });
            const Symbol name = rename != clause.renames.end() ? rename->new_name.symbol() : feature->name;
            originals.push_back(feature->name);
            finals.push_back(name);
            arrivals_[name].push_back({.parent = &parent,
                                       .feature = feature,
                                       .redefined = find_in(clause.redefines, name),
                                       .is_undefined = find_in(clause.undefines, name) != nullptr,
                                       .is_selected = find_in(clause.selects, name) != nullptr});
            check_adaptation(clause, name, *feature);
        }
        for (const syntax::Rename& rename : clause.renames) {
            if (std::ranges::count(originals, rename.old_name.symbol) == 0) {
                report_absent("VHRC", parent, rename.old_name, originals);
                finals.push_back(rename.new_name.symbol());
            }
        }
        for (const auto& [rule, names] :
             {std::pair("VDUS", &clause.undefines), {"VDRS", &clause.redefines}, {"VMSS", &clause.selects}}) {
            for (const Name& name : *names) {
                if (std::ranges::count(finals, name.symbol) == 0) {
                    report_absent(rule, parent, name, finals);
                }
            }
        }
    }

    void check_adaptation(const syntax::Parent& clause, Symbol name, const Feature& feature) {
        const bool is_constant = feature.kind == model::FeatureKind::constant;
        const bool is_fixed =
            (is_constant || feature.declaration->is_frozen) && !program_.is_embedded(feature.declaring_class());
        const std::string_view what = is_constant ? "a constant" : "frozen";
        if (const Name* redefined = find_in(clause.redefines, name); redefined != nullptr && is_fixed) {
            report("VDRS", redefined->range, fmt::format("`{}` is {}, and cannot be redefined.", name.text(), what));
        }
        if (const Name* undefined = find_in(clause.undefines, name);
            undefined != nullptr && (is_fixed || feature.is_attribute())) {
            report("VDUS", undefined->range,
                   fmt::format("`{}` is {}, and cannot be undefined.", name.text(), is_fixed ? what : "an attribute"));
        }
    }

    void check_meeting(const Feature& feature) {
        const auto found = arrivals_.find(feature.name);
        if (found == arrivals_.end()) {
            return;
        }
        const std::string_view name = feature.name.text();
        const bool is_own = feature.declaring_class() == cls_;
        const Arrival* first = nullptr;
        for (const Arrival& arrival : found->second) {
            if (is_own && arrival.is_effective() && arrival.redefined == nullptr) {
                const text::Range range =
                    program_.syntax(*feature.declaration).range_of(name_in(program_.name_node(*feature.declaration)));
                if (Finding* finding = report("VDRD", range,
                                              fmt::format("The class inherits `{0}` from {1} already. List it under "
                                                          "`redefine` for {1}, or choose another name.",
                                                          name, name_of(*arrival.parent)))) {
                    finding->feature = feature.name;
                }
            } else if (!is_own && arrival.redefined != nullptr &&
                       (arrival.is_effective() || found->second.size() == 1)) {
                report("VDRS", arrival.redefined->range,
                       fmt::format("`{}` is listed under `redefine`, but the class does not declare it.", name));
            } else if (!is_own && arrival.is_effective() && first != nullptr &&
                       first->feature->declaration != arrival.feature->declaration) {
                clashes_[arrival.parent].push_back({.name = feature.name, .other = first->parent});
            } else if (arrival.is_effective() && first == nullptr) {
                first = &arrival;
            }
        }
    }

    /// One error for each parent, since a clause that is left out makes many names clash.
    void report_clashes() {
        for (const model::ParentClause& parent : parents_) {
            if (const auto found = clashes_.find(&parent); found != clashes_.end()) {
                std::vector<Symbol> names;
                std::ranges::transform(found->second, std::back_inserter(names), &Clash::name);
                report("VMFN", parent.clause->type.range(),
                       fmt::format("{} and {} each give the class their own {}. Rename or undefine one of the two.",
                                   name_of(*found->second.front().other), name_of(parent), listed(names)));
            }
        }
    }

    /// Dynamic binding must know which of two features with one seed to run.
    void check_selection() {
        report_clashes();
        absl::flat_hash_map<model::FeatureId, absl::InlinedVector<std::pair<Symbol, const Arrival*>, 1>> by_seed;
        for (const Feature* feature :
             is_in_order_&& parents_.size() > 1 ? program_.features(cls_) : std::span<const Feature* const>()) {
            const auto found = arrivals_.find(feature->name);
            for (const Arrival& arrival : found != arrivals_.end() ? std::span(found->second) : std::span<Arrival>()) {
                for (const model::FeatureId seed :
                     arrival.parent->link.conforming ? arrival.feature->seeds : std::span<const model::FeatureId>()) {
                    by_seed[seed].emplace_back(feature->name, &arrival);
                }
            }
        }
        std::vector<std::pair<Symbol, Symbol>> rivals;
        for (const auto& [seed, versions] : by_seed) {
            const auto is_selected = [&](const auto& version) {
                return std::ranges::any_of(arrivals_.at(version.first), &Arrival::is_selected);
            };
            if (versions.front().first != versions.back().first && std::ranges::none_of(versions, is_selected)) {
                rivals.emplace_back(versions.front().first, versions.back().first);
            }
        }
        if (!rivals.empty()) {
            const auto [one, other] = std::ranges::min(rivals);
            report("VMRC", header_.name.range,
                   fmt::format("`{}` and `{}` are versions of one inherited feature. List one of them under `select`.",
                               one.text(), other.text()));
        }
    }

    void check_effective() {
        std::vector<Symbol> missing;
        for (const Feature* feature : program_.features(cls_)) {
            if (feature->is_deferred() && feature->declaring_class() != cls_) {
                missing.push_back(feature->name);
            }
        }
        if (is_in_order_ && !missing.empty() && !program_.is_deferred(cls_) && !header_.marks.is_external) {
            report("VCCH", header_.name.range,
                   fmt::format("{} does not implement {}. Do so, or make it a `deferred class`.",
                               header_.name.symbol.text(), listed(missing)));
        }
    }

    void check_creators() {
        for (const syntax::CreationClause& clause : header_.creators) {
            for (const Name& name : clause.procedures) {
                const Feature* feature = program_.feature_named(cls_, name.symbol);
                if ((feature == nullptr || feature->is_query()) && has_all_features(program_, cls_, name.symbol)) {
                    report("VGCP", name.range,
                           fmt::format("The class has no procedure `{}` to be created with.", name.symbol.text()));
                } else if (program_.is_deferred(cls_) && &name == &clause.procedures.front()) {
                    report("VGCP", name.range,
                           "A deferred class has no objects, so it cannot have creation procedures.");
                }
            }
        }
    }

    struct Clash {
        Symbol name;
        const model::ParentClause* other = nullptr;
    };

    Errors& errors_;
    const model::Program& program_;
    model::ClassId cls_;
    const syntax::ClassHeader& header_;
    std::vector<model::ParentClause> parents_;
    /// By final name.
    absl::flat_hash_map<Symbol, absl::InlinedVector<Arrival, 1>> arrivals_;
    absl::flat_hash_map<const model::ParentClause*, std::vector<Clash>> clashes_;
    bool is_in_order_ = true;
};

} // namespace

void check_header(Errors& errors) {
    Header(errors).run();
}

} // namespace lens::checks
