#include "support/workspace/workspace_fixture.h"

#include "support/model/program_fixture.h"
#include "syntax/lex/skim.h"
#include "workspace/project.h"
#include "workspace/settings.h"
#include "workspace/workspace.h"

#include <absl/strings/ascii.h>

#include <string>
#include <string_view>
#include <utility>

namespace lens::test {

WorkspaceFixture::WorkspaceFixture(std::string_view classes, workspace::Settings settings)
    : settings_(std::move(settings)),
      workspace_(disk_, {.settings = [this](const std::string&) { return settings_; }}) {
    for (const std::string& text : split_classes(classes)) {
        if (const Symbol name = syntax::skim(text).name; !name.empty()) {
            disk_.write(path_of(name.text()), text);
        }
    }
    workspace_.set_roots({"/test"});
}

std::string WorkspaceFixture::path_of(std::string_view class_name) {
    return "/test/" + absl::AsciiStrToLower(std::string(class_name)) + ".e";
}

const workspace::Project& WorkspaceFixture::project() {
    return workspace_.load({.folder = "/test", .home = "/test"});
}

workspace::Update WorkspaceFixture::save(const std::string& path, std::string bytes) {
    disk_.write(path, std::move(bytes));
    return workspace_.disk_changed({&path, 1});
}

workspace::Update WorkspaceFixture::remove(const std::string& path) {
    disk_.remove(path);
    return workspace_.disk_changed({&path, 1});
}

workspace::Update WorkspaceFixture::configure(workspace::Settings settings) {
    settings_ = std::move(settings);
    return workspace_.settings_changed();
}

} // namespace lens::test
