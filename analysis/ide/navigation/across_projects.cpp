#include "ide/navigation/across_projects.h"

#include "base/cancellation.h"
#include "base/sorted.h"
#include "ide/core/name_match.h"
#include "ide/core/search.h"
#include "ide/navigation/definition.h"
#include "syntax/lex/lexer.h"
#include "workspace/project.h"

#include <algorithm>
#include <map>

namespace lens::ide {
namespace {

Place start_of(const Location& location) {
    return {.path = location.path, .offset = location.range.start};
}

/// With no anchor if the subject is neither a class nor a feature, and so lies within one file.
Survey survey_for(const Surroundings& surroundings, const Place& place) {
    const model::Program& program = surroundings.home->program();
    const std::optional<PointedName> subject = pointed_name_at(program, place);
    Survey survey(surroundings);
    if (subject && subject->entity.feature != nullptr) {
        const model::Feature& feature = *subject->entity.feature;
        survey.add_anchor(start_of(location_of(program, *feature.declaration)));
        survey.add_word(feature.name.text());
        survey.add_word(feature.declaration->name.text());
        for (const model::Alias& alias : feature.aliases) {
            survey.add_word(alias.spelling.text().substr(
                0, alias.spelling.text() == "[]" || alias.spelling.text() == "()" ? 1 : std::string::npos));
        }
    } else if (subject && subject->entity.kind == NameKind::class_name && !subject->name.empty()) {
        survey.add_anchor(start_of(location_of(program, subject->entity.cls)));
        for (const std::string& name : names_of_class(program, subject->entity.cls)) {
            survey.add_word(name);
        }
        survey.include_ecfs();
    }
    return survey;
}

/// `ask` takes a project and a place, and gives a list. The union has one item for each location, in their order.
template <typename Ask, typename Where>
auto united(const Surroundings& surroundings, const Place& place, const Ask& ask, const Where& location_of) {
    Survey survey = survey_for(surroundings, place);
    decltype(ask(*surroundings.home, place)) all;
    const auto add = [&](const Project& project, const Place& at) {
        for (auto& item : ask(project, at)) {
            // An heir that renames the subject gives it a name that further projects may use.
            const Location& location = std::invoke(location_of, item);
            if constexpr (!std::is_same_v<std::decay_t<decltype(item)>, Calls>) {
                const std::shared_ptr<const workspace::SourceFile> file = project.file(location.path);
                const std::string_view word = slice(file->text(), location.range);
                survey.add_word(syntax::is_identifier(word) && !syntax::is_keyword(word) ? word : "");
            }
            all.push_back(std::move(item));
        }
    };
    add(*surroundings.home, place);
    survey.run([&](const Project& project, std::span<const Place> anchors) { add(project, anchors.front()); });
    std::ranges::stable_sort(all, {}, location_of);
    all.erase(std::ranges::unique(all, {}, location_of).begin(), all.end());
    return all;
}

void add_loose_symbols(const workspace::SourceFile& file, std::string_view query, std::vector<Declaration>& found) {
    const std::shared_ptr<const syntax::ClassSyntax>& syntax = file.syntax();
    const syntax::Name& cls = syntax->header.name;
    const std::size_t dot = query.find('.');
    const bool is_class = match_name(cls.symbol.text(), query.substr(0, dot)) <= NameMatch::part;
    if (is_class && dot == std::string_view::npos) {
        found.push_back(
            {.name = std::string(cls.symbol.text()), .location = {file.path(), cls.range}, .range = cls.range});
    }
    for (const syntax::FeatureSyntax& feature : is_class || dot == std::string_view::npos
                                                    ? std::span(syntax->features)
                                                    : std::span<const syntax::FeatureSyntax>()) {
        const bool is_attribute = syntax::form_of(feature.root()) == syntax::FeatureForm::attribute;
        const NameKind routine = feature.root()[syntax::Slot::type] ? NameKind::function : NameKind::procedure;
        for (const syntax::Node name : feature.root()[syntax::Slot::names]) {
            if (match_name(name.symbol().text(), query.substr(dot + 1)) <= NameMatch::part) {
                found.push_back(
                    {.name = std::string(name.symbol().text()),
                     .container = std::string(cls.symbol.text()),
                     .kind = is_attribute ? NameKind::attribute : routine,
                     .location = {file.path(),
                                  feature.range_of(name[syntax::Slot::name] ? name[syntax::Slot::name] : name)},
                     .range = feature.range});
            }
        }
    }
}

} // namespace

std::vector<Reference> references(const Surroundings& surroundings, const Place& place) {
    const auto ask = [&](const Project& project, const Place& at) {
        return references(project, at, surroundings.jobs);
    };
    return united(surroundings, place, ask, &Reference::location);
}

std::vector<Location> implementations(const Surroundings& surroundings, const Place& place) {
    const auto ask = [](const Project& project, const Place& at) { return implementations(project, at); };
    return united(surroundings, place, ask, std::identity());
}

std::vector<Calls> incoming_calls(const Surroundings& surroundings, const Place& place) {
    const auto ask = [&](const Project& project, const Place& at) {
        return incoming_calls(project, at, surroundings.jobs);
    };
    return united(surroundings, place, ask, [](const Calls& calls) -> const Location& { return calls.other.location; });
}

std::vector<Declaration> subtypes(const Surroundings& surroundings, const Place& place) {
    Survey survey = survey_for(surroundings, place);
    std::vector<Declaration> all = subtypes(*surroundings.home, place);
    survey.run([&](const Project& project, std::span<const Place> anchors) {
        for (Declaration& heir : subtypes(project, anchors.front())) {
            if (std::ranges::find(all, heir) == all.end()) {
                all.push_back(std::move(heir));
            }
        }
    });
    return all;
}

std::variant<Renaming, Refusal> rename(const Surroundings& surroundings, const Place& place,
                                       std::string_view new_name) {
    Survey survey(surroundings);
    std::map<std::string, std::vector<text::Edit>> edits;
    Renaming whole;
    std::optional<Refusal> refusal;
    const auto add = [&](const Project& project, const Place& at) {
        auto outcome = rename(project, at, new_name, surroundings.jobs, surroundings.scout.roots());
        if (auto* refused = std::get_if<Refusal>(&outcome)) {
            refusal = refusal ? refusal : std::move(*refused);
            return;
        }
        auto& part = std::get<Renaming>(outcome);
        for (FileEdits& file : part.files) {
            std::ranges::move(file.edits, std::back_inserter(edits[file.path]));
        }
        for (const Place& origin : part.origins) {
            survey.add_anchor(origin);
        }
        if (&project == surroundings.home) {
            whole = {.moved_from = std::move(part.moved_from), .moved_to = std::move(part.moved_to)};
        }
    };
    add(*surroundings.home, place);
    if (const std::optional<PointedName> subject = pointed_name_at(surroundings.home->program(), place);
        subject && !refusal) {
        survey.add_word(subject->name.text());
        // An heir that has the new name already need not mention the old one.
        survey.add_word(new_name);
        survey.include_ecfs();
        survey.run([&](const Project& project, std::span<const Place> anchors) {
            for (const Place& anchor : anchors) {
                add(project, anchor);
            }
        });
    }
    if (refusal) {
        return *refusal;
    }
    for (auto& [path, some] : edits) {
        std::ranges::sort(some, {}, &text::Edit::range);
        some.erase(std::ranges::unique(some).begin(), some.end());
        whole.files.push_back({.path = path, .edits = std::move(some)});
    }
    return whole;
}

std::vector<Declaration> workspace_symbols(const Surroundings& surroundings, std::string_view query,
                                           std::size_t limit) {
    const std::vector<const Project*> projects = surroundings.loaded.projects();
    std::vector<Declaration> found;
    for (const Project* project : projects) {
        std::ranges::move(workspace_symbols(*project, query, limit), std::back_inserter(found));
    }
    const std::string word(query.substr(0, query.find('.')));
    const WordFilter filter({&word, 1}, WordFilter::Match::part);
    const auto is_loose = [&](const std::string& path) {
        return word.size() > 1 &&
               std::ranges::none_of(projects, [&](const Project* project) { return project->has(path); });
    };
    const std::vector<std::string> files =
        files_with(surroundings, is_loose, [&](std::string_view text) { return filter.passes(text); });
    for (std::size_t index = 0; index < files.size(); ++index) {
        poll_cancellation();
        surroundings.on_progress(index, files.size());
        add_loose_symbols(*surroundings.scout.file(files[index]), query, found);
        if (index % limit == 0) {
            surroundings.scout.trim_files();
        }
    }
    const std::string_view last = query.substr(query.find('.') + 1);
    std::ranges::stable_sort(found, {}, [&](const Declaration& each) { return match_name(each.name, last); });
    std::set<Location> seen;
    std::erase_if(found,
                  [&](const Declaration& each) { return seen.size() == limit || !seen.insert(each.location).second; });
    return found;
}

} // namespace lens::ide
