// run_cases [--update] [--case WORDS] [PATH...]: see tests/cases/README.md.
#include "runner/run.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <span>
#include <sstream>
#include <stdexcept>

namespace lens::test {
namespace {

namespace fs = std::filesystem;

struct Request {
    bool update = false;
    std::string title;
    std::set<fs::path> files;
};

std::optional<std::string> read(const fs::path& path) {
    const std::ifstream file(path, std::ios::binary);
    std::ostringstream text;
    text << file.rdbuf();
    return file ? std::optional(text.str()) : std::nullopt;
}

void write(const fs::path& path, const std::string& text) {
    if (!(std::ofstream(path, std::ios::binary) << text << std::flush)) {
        throw std::runtime_error("cannot write " + path.string());
    }
    fmt::print("updated {}\n", path.string());
}

void add_files(const fs::path& path, std::set<fs::path>& files) {
    if (fs::is_regular_file(path)) {
        files.insert(path);
        return;
    }
    for (const fs::path& file : fs::recursive_directory_iterator(path)) {
        if (file.extension() == ".e" && file.parent_path().filename() != "common") {
            files.insert(file);
        }
    }
}

Request request_of(std::span<char*> arguments) {
    Request request;
    std::vector<fs::path> paths;
    for (auto at = arguments.begin(); at != arguments.end(); ++at) {
        const std::string_view word = *at;
        if (word == "--update") {
            request.update = true;
        } else if (word == "--case" && at + 1 != arguments.end()) {
            request.title = *++at;
        } else if (word.starts_with('-')) {
            throw std::runtime_error("usage: run_cases [--update] [--case WORDS] [PATH...]");
        } else {
            const fs::path below = fs::path(LENS_CASES) / word;
            paths.push_back(fs::exists(below) ? below : fs::path(word));
        }
    }
    for (const fs::path& path : paths.empty() ? std::vector<fs::path>{LENS_CASES} : paths) {
        add_files(path, request.files);
    }
    return request;
}

bool passes(const Request& request) {
    const CommonFiles common = [](std::string_view name) {
        return read(fmt::format("{}/common/{}.e", LENS_CASES, name));
    };
    std::size_t cases = 0;
    std::size_t failures = 0;
    for (const fs::path& path : request.files) {
        Outcome outcome = run_cases(read(path).value_or(""), common, request.title);
        if (!request.update) {
            outcome.failures.insert(outcome.failures.end(), outcome.stale.begin(), outcome.stale.end());
        } else if (!outcome.stale.empty()) {
            write(path, outcome.updated);
        }
        for (const Failure& failure : outcome.failures) {
            fmt::print("{}:{}: {}\n", path.string(), failure.line, failure.message);
        }
        cases += outcome.cases;
        failures += outcome.failures.size();
    }
    fmt::print("{} cases, {} failures\n", cases, failures);
    return cases > 0 && failures == 0;
}

} // namespace
} // namespace lens::test

int main(int count, char** arguments) {
    try {
        return lens::test::passes(lens::test::request_of(std::span(arguments, count).subspan(1))) ? 0 : 1;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        std::fputs("\n", stderr);
        return 2;
    }
}
