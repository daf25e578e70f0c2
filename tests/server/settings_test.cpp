#include "lsp/state/configuration.h"
#include "project/memory_disk.h"
#include "settings/settings_file.h"

#include <doctest/doctest.h>

#include <string>
#include <vector>

namespace lens::settings {
namespace {

using workspace::Level;

SettingsFile read(const std::string& text) {
    project::MemoryDisk disk;
    disk.write("/p/.eiffel-lens.json", text);
    return read_settings_file(disk, "/p");
}

TEST_CASE("every setting is read") {
    const SettingsFile file = read(R"({"version": 1, "ecf": "build\\a.ecf", "target": "t", "dialect": "only",
        "strict": true, "exclude": ["old"], "severity": {"impure-query": "off"}, /* Ours. */ "variables": {"A": "b"}})");
    CHECK(file.problems.empty());
    CHECK(file.settings == workspace::Settings{.ecf = "build/a.ecf",
                                               .target = "t",
                                               .dialect = frames::Dialect::only,
                                               .severity = {{"impure-query", Level::off}},
                                               .exclude = {"old"},
                                               .variables = {{"A", "b"}},
                                               .strict = true});
}

TEST_CASE("an empty file means the defaults") {
    CHECK(read(" \r\n").problems.empty());
}

TEST_CASE("a faulty setting is placed, and the others count") {
    const SettingsFile file = read("{\"strict\": true,\n  \"severity\": {\"impure-query\": \"loud\"}}");
    CHECK(file.settings == workspace::Settings{.strict = true});
    CHECK(file.problems ==
          std::vector<Problem>{{{1, 15}, "`severity.impure-query` must be error, warning, information, hint or off."}});
}

TEST_CASE("nothing is taken from a file that is not JSON, too large or too new") {
    for (const std::string& text :
         {std::string("{\"strict\": true,\n}"), std::string(R"({"version": 2, "strict": true})"),
          R"({"strict": true})" + std::string(max_settings_size, ' ')}) {
        const SettingsFile file = read(text);
        CHECK(file.problems.size() == 1);
        CHECK_FALSE(file.settings.strict);
    }
    CHECK(read("{\"strict\": true,\n}").problems.at(0).position == text::Position{1, 0});
}

TEST_CASE("the editor's paths are relative to its folder, wherever the settings file is") {
    project::MemoryDisk disk;
    disk.write("/top/.eiffel-lens.json", R"({"target": "t", "ecf": "theirs.ecf"})");
    const lsp::Configuration configuration{
        .roots = {"/top/root"}, .by_root = {{"/top/root", json::Value::parse(R"({"ecf": "a.ecf", "target": null})")}}};
    CHECK(configuration.settings_of(disk, "/top/root/deep").settings.ecf == "/top/root/a.ecf");
    CHECK(configuration.settings_of(disk, "/top").settings ==
          workspace::Settings{.ecf = "/top/root/a.ecf", .target = "t"});
    CHECK(configuration.settings_of(disk, "/other").settings.ecf.empty());
}

} // namespace
} // namespace lens::settings
