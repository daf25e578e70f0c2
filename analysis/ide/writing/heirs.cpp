#include "ide/writing/heirs.h"

#include "checks/core/voidness.h"
#include "ide/core/describe.h"
#include "ide/writing/class_edit.h"
#include "model/classes/interface.h"
#include "model/classes/typing.h"
#include "text/layout.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::ide {
namespace {

using model::Feature;

class Heir {
public:
    Heir(const model::Program& program, model::ClassId cls, const Place& place, WritingActions& actions)
        : program_(program), cls_(cls), syntax_(program.syntax(cls)), place_(place), actions_(actions),
          line_(text::line_around(syntax_.text, place.offset)), parents_(model::read_parents(program, cls)) {}

    void run() {
        const bool in_header = syntax_.clauses.empty() || place_.offset < syntax_.clauses.front().range.start;
        if (in_header) {
            offer_implementations();
        }
        const std::optional<PointedName> named = pointed_name_at(program_, place_);
        const Feature* feature = named && named->entity.feature != nullptr
                                     ? program_.feature_by_seed(cls_, named->entity.feature->seed())
                                     : nullptr;
        if (feature != nullptr && (in_header || named->entity.cls == cls_)) {
            offer_redefinition(*feature);
        }
        for (const model::ParentClause& parent : parents_) {
            if (parent.clause != nullptr && line_.contains(parent.clause->type.range())) {
                offer_all_of(parent.link.id);
            }
        }
    }

private:
    /// Anchors stay, where they mean the same here. Other types get the actual generics.
    [[nodiscard]] std::string type_here(const Feature& feature, syntax::Node node, model::Type type) const {
        const syntax::FeatureSyntax& written = program_.syntax(*feature.declaration);
        const Feature* anchor = program_.feature_named(feature.declaring_class(), node.symbol());
        const bool keeps_anchor =
            node.is(syntax::Kind::like_current) ||
            (node.is(syntax::Kind::like_name) && !node[syntax::Slot::target] &&
             (anchor == nullptr || (program_.feature_by_seed(cls_, anchor->seed()) != nullptr &&
                                    program_.feature_by_seed(cls_, anchor->seed())->name == anchor->name)));
        return keeps_anchor ? on_one_line(program_.syntax(feature.declaring_class()).text, written.range_of(node))
                            : type_text(program_, feature.declaring_class(), written, node, type);
    }

    [[nodiscard]] NewFeature redeclaration_of(const Feature& feature) const {
        const model::Type current = model::current_type(program_, cls_);
        const syntax::Node root = program_.syntax(*feature.declaration).root();
        SignatureText signature;
        std::vector<std::string_view> names;
        for (const model::Argument& argument : feature.signature->arguments) {
            const std::size_t position = names.size();
            names.push_back(argument.name.text());
            signature.arguments.push_back(
                fmt::format("{}: {}", names.back(),
                            type_here(feature, checks::type_of_argument(root, position),
                                      model::argument_type(program_, feature, position, current))));
        }
        const model::Type result = model::result_type(program_, feature, current);
        signature.result = feature.is_query() ? type_here(feature, root[syntax::Slot::type], result) : "";
        std::string name(feature.name.text());
        for (const model::Alias& alias : feature.aliases) {
            name += fmt::format(" alias \"{}\"{}", alias.spelling.text(), alias.converts ? " convert" : "");
        }
        std::vector<std::string> body;
        if (!feature.is_deferred()) {
            body.push_back(fmt::format("{}Precursor{}", feature.is_query() ? "Result := " : "",
                                       names.empty() ? "" : fmt::format(" ({})", fmt::join(names, ", "))));
        } else if (feature.is_query() && !model::is_expanded(program_, result)) {
            body.emplace_back(unwritten_body);
        }
        return {.signature = name + signature.after_name(), .comment = "<Precursor>", .instructions = std::move(body)};
    }

    void offer_implementations() {
        std::vector<NewFeature> features;
        for (const Feature* feature : program_.features(cls_)) {
            if (feature->is_deferred() && feature->declaring_class() != cls_) {
                features.push_back(redeclaration_of(*feature));
            }
        }
        if (!features.empty()) {
            (program_.is_deferred(cls_) ? actions_.rewrites : actions_.fixes)
                .push_back({.title = "Implement the deferred features",
                            .edits = {{place_.path, features_added(syntax_, "-- Implementation", features)}}});
        }
    }

    /// For each parent that gives the class an effective version of the feature, and does not list it yet.
    [[nodiscard]] std::vector<checks::FileEdit> listings_of(const Feature& feature) const {
        std::vector<checks::FileEdit> edits;
        for (const model::ParentClause& parent : parents_) {
            const auto lists = [&](const std::vector<syntax::Name>& names) {
                return std::ranges::count(names, feature.name, &syntax::Name::symbol) > 0;
            };
            const Feature* theirs = program_.feature_by_seed(parent.link.id, feature.seed());
            if (theirs == nullptr || theirs->is_deferred() ||
                (parent.clause == nullptr && !syntax_.header.parents.empty())) {
                continue;
            }
            if (parent.clause == nullptr || (!lists(parent.clause->redefines) && !lists(parent.clause->undefines) &&
                                             final_name(*parent.clause, theirs->name) == feature.name)) {
                edits.push_back({place_.path, redefinition_listed(syntax_, parent.clause, feature.name.text())});
            }
        }
        return edits;
    }

    static Symbol final_name(const syntax::Parent& parent, Symbol name) {
        const auto rename =
            std::ranges::find(parent.renames, name, [](const syntax::Rename& each) { return each.old_name.symbol; });
        return rename != parent.renames.end() ? rename->new_name.symbol() : name;
    }

    void offer_redefinition(const Feature& feature) {
        std::vector<checks::FileEdit> edits = listings_of(feature);
        if (feature.declaring_class() == cls_) {
            if (!edits.empty()) {
                actions_.fixes.push_back({.title = fmt::format("List `{}` under `redefine`", feature.name.text()),
                                          .edits = std::move(edits)});
            }
            return;
        }
        if (feature.is_attribute() || feature.kind == model::FeatureKind::constant || feature.declaration->is_frozen) {
            return;
        }
        const bool is_listed = edits.empty() && !feature.is_deferred();
        const NewFeature text = redeclaration_of(feature);
        edits.push_back(
            {place_.path,
             features_added(syntax_, feature.clients->is_secret() ? "{NONE} -- Implementation" : "-- Redefinition",
                            {&text, 1})});
        (is_listed ? actions_.fixes : actions_.rewrites)
            .push_back(
                {.title = fmt::format("{} `{}`", feature.is_deferred() ? "Implement" : "Redefine", feature.name.text()),
                 .edits = std::move(edits)});
    }

    /// Those that the parent itself writes, since all that it has may be hundreds.
    void offer_all_of(model::ClassId parent) {
        for (const model::Declaration& declaration : program_.declarations(parent)) {
            const Feature* theirs = program_.feature_of(declaration);
            const Feature* own = theirs != nullptr ? program_.feature_by_seed(cls_, theirs->seed()) : nullptr;
            if (own != nullptr && own->declaring_class() != cls_) {
                offer_redefinition(*own);
            }
        }
    }

    const model::Program& program_;
    model::ClassId cls_;
    const syntax::ClassSyntax& syntax_;
    const Place& place_;
    WritingActions& actions_;
    text::Range line_;
    std::vector<model::ParentClause> parents_;
};

} // namespace

void add_redeclarations(const model::Program& program, model::ClassId cls, const Place& place,
                        WritingActions& actions) {
    Heir(program, cls, place, actions).run();
}

} // namespace lens::ide
