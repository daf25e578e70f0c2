#include "alias/rules/change_calculus.h"

#include "ir/fields.h"

#include <algorithm>
#include <functional>

namespace lens::alias {
namespace {

void add_field(std::vector<Path>& list, const Summary& summary, Summary::Index holder, Tag tag) {
    if (summary.is_entry(holder) && summary.field(tag).kind != ir::Field::Kind::hidden) {
        list.push_back(summary.path(holder) + summary.field(tag));
    }
}

template <typename Wanted> std::vector<Path> written_fields(const Summary& summary, const Wanted& wanted) {
    std::vector<Path> fields;
    for (const Summary::Exit& exit : summary.exits) {
        for (const Summary::Change& change : exit.changes) {
            if (wanted(change)) {
                add_field(fields, summary, change.holder, change.tag);
            }
        }
    }
    return fields;
}

bool lasts(const Summary::Change& change) {
    return change.value.count > 0;
}

} // namespace

std::vector<Path> changed_fields(const Summary& summary) {
    return simplified(written_fields(summary, lasts));
}

std::vector<Path> named_changes(const Summary& summary) {
    std::vector<Path> fields = written_fields(summary, lasts);
    std::erase_if(fields, [](const Path& field) { return has_wildcard(field); });
    return simplified(std::move(fields));
}

std::vector<Path> restored_fields(const Summary& summary, std::span<const Path> changed) {
    std::vector<Path> fields = simplified(written_fields(summary, std::not_fn(lasts)));
    std::erase_if(fields, [&](const Path& field) {
        return std::ranges::any_of(changed, [&](const Path& other) { return covers(other, field); });
    });
    return fields;
}

std::vector<Path> read_fields(const Summary& summary) {
    std::vector<Path> fields;
    for (const Summary::Read& read : summary.reads) {
        add_field(fields, summary, read.holder, read.tag);
    }
    return simplified(std::move(fields));
}

std::vector<Path> called_agents(const Summary& summary) {
    std::vector<Path> agents;
    for (const Summary::Exit& exit : summary.exits) {
        for (const Summary::Change& change : exit.changes) {
            if (summary.is_entry(change.holder) && summary.field(change.tag) == ir::agent_called()) {
                agents.push_back(summary.path(change.holder));
            }
        }
    }
    return simplified(std::move(agents));
}

} // namespace lens::alias
