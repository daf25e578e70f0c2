#include "project/ecf.h"

#include "base/symbol.h"
#include "project/universe.h"
#include "text/encoding.h"
#include "text/line_index.h"
#include "text/utf8.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

// The schemas in which EiffelStudio changed a default.
constexpr int schema_with_notes = 5;
constexpr int schema_with_void_safety = 11;
constexpr int schema_with_short_agent_types = 15;
constexpr int schema_with_complete_void_safety = 16;
constexpr int schema_with_item_iteration = 22;
/// Of an ECF that names none. It reads as the latest, but has not asked for void safety.
constexpr int unnamed_schema = 1000;

using pugi::xml_node;

std::string attribute(xml_node node, const char* name) {
    return node.attribute(name).value();
}

std::optional<bool> flag(xml_node node, const char* name) {
    const std::string value = attribute(node, name);
    return value.empty() ? std::nullopt : std::optional(absl::EqualsIgnoreCase(value, "true"));
}

int schema_of(xml_node root) {
    constexpr std::string_view marker = "configuration-1-";
    const std::string name = attribute(root, "xmlns");
    const std::size_t found = name.find(marker);
    if (found == std::string::npos) {
        return unnamed_schema;
    }
    const std::string version = name.substr(found + marker.size());
    int schema = 0;
    return absl::SimpleAtoi(version.substr(0, version.find('-')), &schema) ? schema : unnamed_schema;
}

EcfCondition condition_of(xml_node owner) {
    EcfCondition condition;
    for (const xml_node alternative : owner.children("condition")) {
        std::vector<EcfTest>& tests = condition.emplace_back();
        for (const xml_node test : alternative.children()) {
            tests.push_back({.subject = test.name()});
            for (const pugi::xml_attribute entry : test.attributes()) {
                tests.back().attributes[entry.name()] = entry.value();
            }
        }
    }
    return condition;
}

void set_void_safety(EcfOptions& options, std::string_view level) {
    options.void_safe = level == "all" || level == "transitional";
    options.checks_certify = level != "all";
}

EcfOptions options_of(xml_node node) {
    EcfOptions options{.obsolete_iteration = flag(node, "is_obsolete_iteration"),
                       .obsolete_routine_types = flag(node, "is_obsolete_routine_type"),
                       .void_safe = flag(node, "is_void_safe")};
    if (const std::string syntax = attribute(node, "syntax") + attribute(node, "syntax_level"); !syntax.empty()) {
        options.obsolete_syntax = syntax == "obsolete" || syntax == "0";
    }
    if (const std::string safety = attribute(node, "void_safety"); !safety.empty()) {
        set_void_safety(options, safety);
    }
    if (flag(node, "is_attached_by_default") == false) {
        options.void_safe = false;
    }
    return options;
}

std::vector<Renaming> renamings_of(xml_node owner, const char* element) {
    std::vector<Renaming> renamings;
    for (const xml_node node : owner.children(element)) {
        renamings.push_back(
            {.from = Symbol::upper(attribute(node, "old_name")), .to = Symbol::upper(attribute(node, "new_name"))});
    }
    return renamings;
}

std::vector<std::string> patterns_of(xml_node rule, const char* element) {
    std::vector<std::string> patterns;
    for (const xml_node node : rule.children(element)) {
        if (*node.child_value() != '\0') {
            patterns.emplace_back(node.child_value());
        }
    }
    return patterns;
}

void read_settings(xml_node node, EcfTarget& target) {
    for (const xml_node setting : node.children("setting")) {
        target.settings[attribute(setting, "name")] = absl::AsciiStrToLower(attribute(setting, "value"));
    }
    target.library_root = attribute(node.find_child_by_attribute("setting", "name", "library_root"), "value");
    if (const std::string safety = attribute(node.child("option"), "void_safety"); !safety.empty()) {
        target.settings["void_safety"] = safety;
    }
    for (const xml_node capability : node.child("capability").children()) {
        const std::string use = attribute(capability, "use");
        if (const std::string value = use.empty() ? attribute(capability, "support") : use; !value.empty()) {
            target.settings[capability.name()] = value;
        }
    }
    if (const auto safety = target.settings.find("void_safety");
        safety != target.settings.end() && flag(node.child("option"), "is_attached_by_default") != false) {
        set_void_safety(target.options, safety->second);
    }
}

/// Real ones have a few dozen at most. Each may extend all the others, and each is resolved to see what it covers.
constexpr std::ptrdiff_t max_targets = 256;

/// Counts on from the last place that it was asked for, since a generated ECF may be one long line.
class Positions {
public:
    explicit Positions(std::string_view text) : text_(text), lines_(text) {}

    EcfPosition at(std::ptrdiff_t wanted) {
        const auto offset = static_cast<text::Offset>(std::clamp<std::ptrdiff_t>(wanted, 0, std::ssize(text_)));
        if (const std::uint32_t line = lines_.line_of(offset); line + 1 != position_.line) {
            offset_ = lines_.line_range(line).start;
            position_ = {.line = line + 1, .column = 1};
        }
        for (; offset_ < offset; ++offset_) {
            position_.column += text::is_continuation_byte(text_[offset_]) ? 0 : 1;
        }
        for (; offset_ > offset; --offset_) {
            position_.column -= text::is_continuation_byte(text_[offset_ - 1]) ? 0 : 1;
        }
        return position_;
    }

private:
    std::string_view text_;
    text::LineIndex lines_;
    text::Offset offset_ = 0;
    EcfPosition position_;
};

class EcfParser {
public:
    EcfParser(std::string path, std::string_view text) : text_(text), positions_(text), ecf_{.path = std::move(path)} {}

    Ecf parse() && {
        pugi::xml_document document;
        const pugi::xml_parse_result result = document.load_buffer(
            text_.data(), text_.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
        if (result) {
            read_root(document.document_element());
        } else {
            fail(positions_.at(result.offset), fmt::format("its XML is malformed ({})", result.description()));
        }
        return ecf_.failure ? Ecf{.path = ecf_.path, .failure = ecf_.failure} : std::move(ecf_);
    }

private:
    void fail(EcfPosition at, std::string_view cause) {
        ecf_.failure = ecf_.problem(at, fmt::format("This ECF cannot be used: {}.", cause), "Correct the file.");
    }

    /// pugixml gives the offset of the name, which follows the `<`.
    EcfPosition position_of(xml_node node) { return positions_.at(node.offset_debug() - 1); }

    void read_root(xml_node root) {
        const std::string_view element = root.name();
        ecf_.position = position_of(root);
        const auto targets = root.children("target");
        if (element == "redirection") {
            ecf_.redirection = attribute(root, "location");
        } else if (element != "system") {
            fail(ecf_.position, fmt::format("it starts with <{}>, not <system> or <redirection>", element));
        } else if (targets.begin() == targets.end()) {
            fail(ecf_.position, "it has no target");
        } else if (std::distance(targets.begin(), targets.end()) > max_targets) {
            fail(ecf_.position, fmt::format("it has more than {} targets", max_targets));
        } else {
            ecf_.name = attribute(root, "name");
            ecf_.uuid = absl::AsciiStrToUpper(attribute(root, "uuid"));
            ecf_.library_target = attribute(root, "library_target");
            ecf_.schema = schema_of(root);
            for (const xml_node target : targets) {
                ecf_.targets.push_back(target_of(target));
            }
        }
    }

    EcfTarget target_of(xml_node node) {
        EcfTarget target{.name = attribute(node, "name"),
                         .extends = attribute(node, "extends"),
                         .extends_location = attribute(node, "extends_location"),
                         .is_abstract = flag(node, "abstract").value_or(false),
                         .has_root = !node.child("root").empty(),
                         .options = options_of(node.child("option")),
                         .rules = rules_of(node),
                         .mappings = renamings_of(node, "mapping"),
                         .clusters = clusters_of(node, 0),
                         .position = position_of(node)};
        if (target.name.empty()) {
            fail(target.position, "a target has no name");
        }
        read_settings(node, target);
        for (const xml_node variable : node.children("variable")) {
            target.variables[absl::AsciiStrToUpper(attribute(variable, "name"))] = attribute(variable, "value");
        }
        for (const xml_node library : node.children()) {
            if (const std::string_view element = library.name(); element != "library" && element != "precompile") {
                continue;
            }
            target.libraries.push_back({.name = attribute(library, "name"),
                                        .location = attribute(library, "location"),
                                        .prefix = absl::AsciiStrToUpper(attribute(library, "prefix")),
                                        .renamings = renamings_of(library, "renaming"),
                                        .condition = condition_of(library),
                                        .position = position_of(library)});
        }
        return target;
    }

    std::vector<EcfFileRule> rules_of(xml_node owner) {
        std::vector<EcfFileRule> rules;
        for (const xml_node node : owner.children("file_rule")) {
            rules.push_back({.excludes = patterns_of(node, "exclude"),
                             .includes = patterns_of(node, "include"),
                             .condition = condition_of(node),
                             .position = position_of(node)});
        }
        return rules;
    }

    std::vector<EcfCluster> clusters_of(xml_node owner, std::size_t depth) {
        std::vector<EcfCluster> clusters;
        for (const xml_node node : owner.children()) {
            const std::string_view element = node.name();
            if (element != "cluster" && element != "tests" && element != "override") {
                continue;
            }
            if (depth == max_cluster_nesting) {
                fail(position_of(node), fmt::format("its clusters nest more than {} deep", max_cluster_nesting));
                break;
            }
            clusters.push_back(cluster_of(node));
            clusters.back().children = clusters_of(node, depth + 1);
        }
        return clusters;
    }

    EcfCluster cluster_of(xml_node node) {
        EcfCluster cluster{.name = attribute(node, "name"),
                           .location = attribute(node, "location"),
                           .recursive = flag(node, "recursive").value_or(false),
                           .hidden = flag(node, "hidden").value_or(false),
                           .overrides = std::string_view(node.name()) == "override",
                           .read_only = flag(node, "readonly").value_or(false),
                           .condition = condition_of(node),
                           .options = options_of(node.child("option")),
                           .rules = rules_of(node),
                           .mappings = renamings_of(node, "mapping"),
                           .position = position_of(node)};
        for (const xml_node special : node.children("class_option")) {
            cluster.class_options.push_back(
                {.name = Symbol::upper(attribute(special, "class")), .options = options_of(special)});
        }
        return cluster;
    }

    std::string_view text_;
    Positions positions_;
    Ecf ecf_;
};

} // namespace

Options EcfOptions::over(Options outer) const {
    if (obsolete_iteration) {
        outer.across_as = *obsolete_iteration ? AcrossAs::cursor : AcrossAs::item;
    }
    outer.obsolete_routine_types = obsolete_routine_types.value_or(outer.obsolete_routine_types);
    outer.obsolete_syntax = obsolete_syntax.value_or(outer.obsolete_syntax);
    outer.void_safe = void_safe.value_or(outer.void_safe);
    outer.checks_certify = checks_certify.value_or(outer.checks_certify);
    return outer;
}

const EcfTarget* Ecf::target_named(std::string_view target) const {
    const std::string wanted(target);
    const auto found =
        std::ranges::find_if(targets, [&](const EcfTarget& each) { return absl::EqualsIgnoreCase(each.name, wanted); });
    return found == targets.end() ? nullptr : &*found;
}

std::vector<std::string> Ecf::usable_targets() const {
    const EcfTarget* first = target_named(name);
    if (first == nullptr || !first->has_root || first->is_abstract) {
        first = library_target.empty() ? nullptr : target_named(library_target);
    }
    std::vector<std::string> names;
    for (const EcfTarget& target : targets) {
        if (first == nullptr && target.has_root && !target.is_abstract) {
            first = &target;
        }
        if (&target == first) {
            names.insert(names.begin(), target.name);
        } else if (!target.is_abstract) {
            names.push_back(target.name);
        }
    }
    // An ECF that exists only to be extended still has classes to look at.
    if (names.empty() && !targets.empty()) {
        names.push_back(targets.back().name);
    }
    return names;
}

const EcfTarget& Ecf::as_library() const {
    const EcfTarget* declared = target_named(library_target);
    return declared != nullptr ? *declared : *target_named(usable_targets().front());
}

Options Ecf::default_options() const {
    return {.across_as = schema < schema_with_item_iteration ? AcrossAs::cursor : AcrossAs::item,
            .obsolete_routine_types = schema < schema_with_short_agent_types,
            .obsolete_syntax = schema < schema_with_notes,
            .void_safe = schema >= schema_with_void_safety && schema != unnamed_schema,
            .checks_certify = schema >= schema_with_void_safety && schema < schema_with_complete_void_safety};
}

Problem Ecf::problem(EcfPosition at, std::string message, std::string remedy) const {
    return {
        .path = path, .line = at.line, .column = at.column, .message = std::move(message), .remedy = std::move(remedy)};
}

Ecf parse_ecf(std::string path, std::string bytes) {
    const text::Decoded decoded = text::decode(std::move(bytes));
    if (!decoded.ok()) {
        return unreadable_ecf(std::move(path), decoded.failure);
    }
    return EcfParser(std::move(path), decoded.text).parse();
}

Ecf unreadable_ecf(std::string path, std::string_view cause) {
    Ecf ecf{.path = std::move(path)};
    ecf.failure = ecf.problem({}, fmt::format("This ECF cannot be read: {}{}", cause, cause.ends_with('.') ? "" : "."),
                              "Make it a readable XML file.");
    return ecf;
}

} // namespace lens::project
