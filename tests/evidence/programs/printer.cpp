#include "evidence/programs/printer.h"

#include "evidence/programs/version_printer.h"

#include <fmt/format.h>

#include <array>

namespace lens::evidence {
namespace {

std::string clause(std::string_view keyword, const std::vector<std::string>& items) {
    return items.empty() ? "" : fmt::format(" {} {}", keyword, fmt::join(items, ", "));
}

std::string parent_clause(const Program& program, std::size_t cls, Parent parent) {
    std::vector<std::string> renamed;
    std::vector<std::string> undefined;
    std::vector<std::string> redefined;
    const auto rename = [&](const std::string& original) {
        if (program.name_in(parent.cls, original) != program.name_in(cls, original)) {
            renamed.push_back(program.name_in(parent.cls, original) + " as " + program.name_in(cls, original));
        }
    };
    for (std::size_t i = 0; i < program.features.size(); ++i) {
        if (!program.has(parent.cls, i)) {
            continue;
        }
        rename(program.features[i].name);
        if (i < program.attributes.size()) {
            rename(program.attributes[i].name);
        }
        if (const Version& kept = program.version(i, cls); &kept != &program.version(i, parent.cls)) {
            (kept.owner == cls ? redefined : undefined).push_back(program.name_in(cls, program.features[i].name));
        }
    }
    if (parent.cls == box_class) {
        renamed.emplace_back("toss as box_toss, may_fail as box_may_fail");
    }
    const std::string adaptation =
        clause("rename", renamed) + clause("undefine", undefined) + clause("redefine", redefined);
    return fmt::format("inherit {}{}{}{}\n", parent.conforming ? "" : "{NONE} ",
                       parent.cls == box_class ? type_name(program, Type::box) : program.classes[parent.cls].name,
                       adaptation, adaptation.empty() ? "" : " end");
}

std::string header(const Program& program, std::size_t cls) {
    constexpr std::array<std::string_view, 3> formals{"", " [G -> NODE]", " [G]"};
    const Class& info = program.classes[cls];
    std::string text = fmt::format("class {}{}\n", info.name,
                                   cls == box_class ? formals.at(std::size_t(program.uses.genericity)) : "");
    for (const Parent parent : info.parents) {
        text += parent_clause(program, cls, parent);
    }
    if (cls != box_class) {
        text += fmt::format("create default_create, {}\n", program.name_in(cls, program.features[0].name));
    }
    text += "feature\n";
    for (const Attribute& attribute : program.attributes) {
        text +=
            attribute.owner == cls ? fmt::format("\t{}: {}\n", attribute.name, type_name(program, attribute.type)) : "";
    }
    if (info.parents.empty()) {
        text += "\ttoss: BOOLEAN external \"C\" ensure class end\n\tmay_fail external \"C\" ensure class end\n";
    }
    return text;
}

/// It does what a setter does, but only its postcondition shows that.
constexpr std::string_view cursor_setter =
    "\tset_count (a: INTEGER) do from count := 0 until count = a loop count := count + 1 end ensure count = a end\n";

/// A secret setter that nothing calls is taken to get objects of any class, and then no type set would be put to the
/// test.
constexpr std::string_view secret_caller = "\trenew_part do set_part (create {NODE}) end\n";

void print_features(const Program& program, std::size_t cls, Listing& listing) {
    bool is_secret = false;
    for (const Feature& feature : program.features) {
        for (const Version& version : feature.versions) {
            if (version.owner != cls) {
                continue;
            }
            if (std::exchange(is_secret, feature.is_secret) != feature.is_secret) {
                listing.texts[cls] += is_secret ? "feature {NONE}\n" : "feature\n";
            }
            if (program.uses.cursors && feature.name == "set_count") {
                listing.texts[cls] += cursor_setter;
            } else {
                print_version(program, feature, version, listing);
            }
            listing.texts[cls] += feature.name == "set_part" ? secret_caller : "";
        }
    }
}

std::string invariant(const Program& program, std::size_t cls) {
    const auto name = [&](std::size_t attribute) { return program.name_in(cls, program.attributes[attribute].name); };
    std::string text = program.classes[cls].invariant.empty() ? "" : "invariant\n";
    for (const InvariantClause& each : program.classes[cls].invariant) {
        text += fmt::format("\t{} {} {}\n", name(each.attribute),
                            each.same ? "=" : "/=", each.other ? name(*each.other) : "Current");
    }
    return text;
}

} // namespace

Listing print(const Program& program) {
    Listing listing;
    for (std::size_t cls = 0; cls < program.classes.size(); ++cls) {
        listing.texts.push_back(header(program, cls));
        print_features(program, cls, listing);
        listing.texts[cls] += invariant(program, cls) + "end\n";
        (program.classes[cls].in_library ? listing.library : listing.project) += listing.texts[cls];
    }
    return listing;
}

} // namespace lens::evidence
