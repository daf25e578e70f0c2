// Parses every class under the given files or folders on one thread. Prints each syntax error and each class on which
// `skim` disagrees, then the speed in CPU time; fails if there was any. With --dump it prints the trees instead.
// With --compare it prints, and fails on, only the classes that tree-sitter's runtime reads otherwise.

#include "syntax/lex/skim.h"
#include "syntax/read/parse.h"
#include "syntax/read/runtime_parse.h"
#include "syntax/tree/dump.h"
#include "text/encoding.h"
#include "text/line_index.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <span>
#include <sstream>
#include <string>
#include <vector>

namespace {

using namespace lens;
namespace fs = std::filesystem;

struct Totals {
    std::size_t classes = 0;
    std::size_t failures = 0;
    std::size_t bytes = 0;
    std::size_t depth = 0;
    std::clock_t parsing = 0;
    std::clock_t skimming = 0;
};

std::vector<fs::path> classes_under(const fs::path& root) {
    if (!fs::is_directory(root)) {
        return {root};
    }
    std::vector<fs::path> paths;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root)) {
        if (entry.is_regular_file() && entry.path().extension() == ".e") {
            paths.push_back(entry.path());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

text::Decoded read(const fs::path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) {
        return {.failure = "The file cannot be opened."};
    }
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return text::decode(std::move(bytes).str());
}

std::size_t depth_of(syntax::Node node) {
    std::size_t below = 0;
    for (const syntax::Node child : node) {
        below = std::max(below, depth_of(child));
    }
    return below + 1;
}

bool agree(const syntax::Outline& outline, const syntax::ClassHeader& header) {
    return outline.name == header.name.symbol && outline.marks == header.marks &&
           std::ranges::equal(outline.parents, header.parents, {}, {},
                              [](const syntax::Parent& parent) { return parent.type.symbol(); }) &&
           std::ranges::equal(outline.conforming, header.parents, {}, {}, &syntax::Parent::conforming);
}

bool measure(const fs::path& path, const std::string& text, Totals& totals) {
    const std::clock_t start = std::clock();
    const syntax::Outline outline = syntax::skim(text);
    const std::clock_t skimmed = std::clock();
    const auto parsed = syntax::parse(text);
    totals.parsing += std::clock() - skimmed;
    totals.skimming += skimmed - start;
    totals.bytes += text.size();
    for (const syntax::FeatureSyntax& feature : parsed->features) {
        totals.depth = std::max(totals.depth, depth_of(feature.root()));
    }
    const text::LineIndex lines(text);
    for (const syntax::SyntaxError& error : parsed->errors) {
        fmt::print("{}:{}: {}\n", path.string(), lines.line_of(error.range.start) + 1, error.message);
    }
    if (parsed->errors.empty() && !agree(outline, parsed->header)) {
        fmt::print("{}: skim disagrees with the parse\n", path.string());
        return false;
    }
    return parsed->errors.empty();
}

bool compare(const fs::path& path, const std::string& text, Totals& totals) {
    const std::clock_t start = std::clock();
    const auto reference = syntax::parse_with_runtime(text);
    totals.parsing += std::clock() - start;
    totals.bytes += text.size();
    if (syntax::dump_with_places(*reference) != syntax::dump_with_places(*syntax::parse(text))) {
        fmt::print("{}: the two parses differ\n", path.string());
        return false;
    }
    return true;
}

double megabytes_a_second(std::size_t bytes, std::clock_t time) {
    return static_cast<double>(bytes) / 1e6 / (static_cast<double>(std::max<std::clock_t>(time, 1)) / CLOCKS_PER_SEC);
}

int run(std::span<char*> arguments) {
    const bool dumps = !arguments.empty() && std::string_view(arguments.front()) == "--dump";
    const bool compares = !arguments.empty() && std::string_view(arguments.front()) == "--compare";
    arguments = arguments.subspan(dumps || compares ? 1 : 0);
    if (arguments.empty()) {
        fmt::print(stderr, "usage: parse_corpus [--dump | --compare] FILE_OR_FOLDER...\n");
        return 2;
    }
    Totals totals;
    for (const char* root : arguments) {
        for (const fs::path& path : classes_under(root)) {
            const text::Decoded decoded = read(path);
            ++totals.classes;
            if (!decoded.ok()) {
                fmt::print("{}: {}\n", path.string(), decoded.failure);
                ++totals.failures;
            } else if (dumps) {
                fmt::print("{}", syntax::dump(*syntax::parse(decoded.text)));
            } else if (!(compares ? compare : measure)(path, decoded.text, totals)) {
                ++totals.failures;
            }
        }
    }
    if (compares) {
        fmt::print("{} classes, {} differ; the runtime parses {:.1f} MB/s\n", totals.classes, totals.failures,
                   megabytes_a_second(totals.bytes, totals.parsing));
    } else if (!dumps) {
        fmt::print("{} classes, {} failed, {:.1f} MB; parse {:.1f} MB/s, skim {:.0f} MB/s; deepest tree {}\n",
                   totals.classes, totals.failures, static_cast<double>(totals.bytes) / 1e6,
                   megabytes_a_second(totals.bytes, totals.parsing), megabytes_a_second(totals.bytes, totals.skimming),
                   totals.depth);
    }
    return totals.failures == 0 ? 0 : 1;
}

} // namespace

int main(int count, char** arguments) try {
    return run(std::span(arguments, static_cast<std::size_t>(count)).subspan(1));
} catch (const std::exception& failure) {
    std::fputs(failure.what(), stderr);
    return 2;
}
