#include "targets.h"

#include "checks/driver/project_findings.h"
#include "ide/editing/completion.h"
#include "ide/editing/semantic_tokens.h"
#include "ide/editing/signature_help.h"
#include "ide/hover/hover.h"
#include "project/memory_disk.h"
#include "syntax/read/parse.h"
#include "syntax/read/runtime_parse.h"
#include "syntax/tree/dump.h"
#include "text/encoding.h"
#include "workspace/workspace.h"

#include <absl/strings/str_split.h>

#include <string>
#include <vector>

namespace lens::fuzz {
namespace {

constexpr std::size_t max_files = 4;

/// So many sixths into `text`, at the start of a character.
text::Offset sixths_of(std::string_view text, std::size_t sixths) {
    std::size_t offset = text.size() * sixths / 6;
    while (offset < text.size() && (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U) {
        ++offset;
    }
    return static_cast<text::Offset>(offset);
}

void try_parsers(const std::string& text) {
    const auto at_once = syntax::parse(text);
    const std::string parsed = syntax::dump_with_places(*at_once);
    expect(parsed == syntax::dump_with_places(*syntax::parse_with_runtime(text)), "the two drivers agree");
    for (const syntax::SyntaxError& error : at_once->errors) {
        expect(error.message.find("cannot be located") == std::string::npos, "each syntax error is located");
    }
    // Enough versions for the last to reuse a tree of tree-sitter's.
    syntax::IncrementalParser parser("");
    for (std::size_t sixths = 1; sixths <= 6; ++sixths) {
        parser.replace(text.substr(0, sixths_of(text, sixths)));
    }
    expect(parsed == syntax::dump_with_places(*parser.syntax()), "edits give what one parse gives");
}

void try_analysis(const workspace::Project& project, const std::string& path, std::string_view text) {
    const text::Range whole{.end = static_cast<text::Offset>(text.size())};
    for (const checks::Finding& finding :
         checks::findings_of(project, path, {.min_severity = checks::Severity::hint})) {
        expect(finding.code != checks::Code::internal_error, "no check fails: " + finding.message);
        expect(finding.file != path || whole.contains(finding.range), "a finding lies in its file");
    }
    const std::vector<ide::SemanticToken> tokens = ide::semantic_tokens(project, path);
    ide::RoutineCache cache;
    for (std::size_t sixths = 2; sixths <= 5; ++sixths) {
        const ide::Place caret{.path = path, .offset = sixths_of(text, sixths)};
        expect(whole.contains(ide::complete(project, caret).replaced), "a completion replaces part of the file");
        ide::signature_help(project, caret);
        if (!tokens.empty()) {
            const ide::Place name{.path = path, .offset = tokens[tokens.size() * sixths / 6].range.start};
            const std::optional<ide::Hover> hover = ide::hover(project, name, ide::HoverDepth::full, cache);
            expect(!hover || whole.contains(hover->range), "a hover lies in its file");
        }
    }
}

std::string path_of(std::size_t number) {
    return "/fuzz/" + std::to_string(number) + ".e";
}

} // namespace

void try_class(std::string_view bytes) {
    const std::vector<std::string> files =
        absl::StrSplit(std::string(bytes), absl::MaxSplits("-- next file", max_files - 1));
    project::MemoryDisk disk;
    for (std::size_t number = 0; number < files.size(); ++number) {
        disk.write(path_of(number), files[number]);
    }
    workspace::Workspace workspace(disk);
    workspace.set_roots({"/fuzz"});
    for (std::size_t number = 0; number < files.size(); ++number) {
        const text::Decoded decoded = text::decode(files[number]);
        expect(!decoded.ok() || text::encode(decoded.text, decoded.format) == files[number], "decoding loses no byte");
        try_parsers(decoded.text);
        try_analysis(workspace.load_for(path_of(number)), path_of(number), decoded.text);
    }
}

} // namespace lens::fuzz
