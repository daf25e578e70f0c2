#include "lsp/diagnostics/previewer.h"

namespace lens::lsp {
namespace {

/// What has happened to a file since it was last checked.
enum class News : std::uint8_t { nothing, bodies, anything };

News news_of(const State& state, const workspace::Project& project, const std::string& path) {
    const std::shared_ptr<const checks::Outcome> last = state.last_outcome(path);
    if (!last || last->interface_revision != project.interface_revision()) {
        return News::anything;
    }
    const workspace::Edited edited = project.last_edit(project.program().class_of_file(path));
    if (edited.tokens <= last->revision) {
        return News::nothing;
    }
    return edited.invariant <= last->revision ? News::bodies : News::anything;
}

} // namespace

void Previewer::sketch() const {
    const News news = news_of(state, project, path);
    if (news == News::nothing) {
        return;
    }
    const checks::Options options = State::options_for(project, path);
    // No name is checked in a text with a syntax error.
    const bool are_others_known = news == News::bodies && before && before->syntax()->errors.empty();
    show(are_others_known ? checks::preview_names(project, path, options, *before->syntax())
                          : checks::preview_names(project, path, options));
    if (before) {
        show(checks::preview_frames(project, path, options, *before->syntax(), state.jobs));
    }
}

void Previewer::check_routines() const {
    if (before && news_of(state, project, path) != News::nothing) {
        show(checks::preview_routines(project, path, State::options_for(project, path), *before->syntax(), state.jobs));
    }
}

} // namespace lens::lsp
