#include "alias/summary/dump.h"

#include "model/classes/program.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace lens::alias {
namespace {

using Lines = std::vector<std::string>;

/// Vertices and fields are ordered by hashes, which tell a reader nothing.
std::string sorted(Lines items, std::string_view separator) {
    std::ranges::sort(items);
    return fmt::format("{}", fmt::join(items, separator));
}

class Printer {
public:
    Printer(const model::Program& program, const Summary& summary) : program_(program), summary_(summary) {}

    [[nodiscard]] std::string print() const {
        std::string text;
        for (const Summary::Exit& each : summary_.exits) {
            text += exit(each);
        }
        Lines lines;
        for (const Summary::Read& read : summary_.reads) {
            lines.push_back(fmt::format("reads {}\n", field(read.holder, read.tag)));
        }
        for (const auto& [a, b] : summary_.assumed_distinct) {
            lines.push_back(fmt::format("distinct {}\n", sorted({vertex(a), vertex(b)}, ", ")));
        }
        text += sorted(std::move(lines), "");
        for (const auto& [is_set, line] :
             {std::pair(summary_.assumes_tree, "assumes trees\n"), std::pair(summary_.havocked, "havocked\n"),
              std::pair(summary_.overwrites, "overwrites\n"), std::pair(summary_.calls_agents, "calls agents\n"),
              std::pair(summary_.skips, "skips unknown calls\n"),
              std::pair(summary_.reachability != Reachability::reachable, "never returns\n")}) {
            text += is_set ? line : "";
        }
        return text;
    }

private:
    [[nodiscard]] std::string exit(const Summary::Exit& exit) const {
        Lines equalities;
        for (const auto& [a, b] : exit.equalities) {
            equalities.push_back(sorted({vertex(a), vertex(b)}, " = "));
        }
        std::string text = equalities.empty() ? "exit\n" : fmt::format("exit if {}\n", sorted(equalities, ", "));
        if (const std::string result = set(exit.result); result != " Void") {
            text += fmt::format("  Result ={}\n", result);
        }
        Lines lines;
        for (const Summary::Change& change : exit.changes) {
            lines.push_back(fmt::format("  {} {}{}\n", field(change.holder, change.tag),
                                        change.keeps ? "+=" : ":=", set(change.value)));
        }
        return text + sorted(std::move(lines), "");
    }

    [[nodiscard]] std::string set(Summary::Set members) const {
        Lines names;
        for (const Summary::Index member : summary_[members]) {
            names.push_back(" " + vertex(member));
        }
        return sorted(std::move(names), " |");
    }

    [[nodiscard]] std::string field(Summary::Index holder, Tag tag) const {
        return fmt::format("{}.{}", vertex(holder), tag == any_tag ? "?" : summary_.field(tag).name.text());
    }

    [[nodiscard]] std::string vertex(Summary::Index index) const {
        constexpr std::array<std::string_view, constant_nodes> constants{"Void", "True", "False", "scalar"};
        if (index < constant_nodes) {
            return std::string(constants.at(index));
        }
        const Summary::Vertex& node = summary_.vertices[index];
        if (!summary_.is_entry(index)) {
            const model::ClassId cls = summary_.allocations[node.parent].cls;
            return fmt::format("new{}{}({})", node.parent + 1, node.singleton ? "" : "*",
                               cls == model::no_class ? "?" : program_.name(cls).text());
        }
        if (node.parent == 0) {
            return node.root == ir::current   ? "Current"
                   : node.root == shared_root ? "once"
                                              : fmt::format("${}", unsigned(node.root));
        }
        return fmt::format("{}.{}", vertex(node.parent), step(node.move));
    }

    [[nodiscard]] std::string step(const Move& move) const {
        Lines names;
        for (const Tag tag : move.listed()) {
            names.emplace_back(summary_.field(tag).name.text());
        }
        return names.empty() ? "**" : repeats(move) ? fmt::format("({})*", sorted(names, "|")) : names.front();
    }

    const model::Program& program_;
    const Summary& summary_;
};

} // namespace

std::string dump(const model::Program& program, const Summary& summary) {
    return Printer(program, summary).print();
}

} // namespace lens::alias
