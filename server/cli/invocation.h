// What a command line asks for.
#pragma once

#include "alias/query/probe.h"
#include "checks/core/finding.h"
#include "lsp/rpc/log.h"

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace lens::cli {

enum class ExitCode : std::uint8_t { clean, findings, could_not_run };

/// Ends a command with its message on standard error.
struct CannotRun : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The command line is wrong, and the message has more lines that say how it should be.
struct WrongUsage : CannotRun {
    using CannotRun::CannotRun;
};

enum class Command : std::uint8_t { lsp, check, frames, format, aliases };
enum class Format : std::uint8_t { text, json, sarif, dot };

/// Paths are as the user typed them.
struct Invocation {
    Command command = Command::check;
    Format format = Format::text;
    unsigned jobs = 1;
    std::vector<std::string> paths;
    std::string project;
    std::string target;
    bool libraries = false;

    // check
    std::vector<checks::Code> selected;
    checks::Severity min_severity = checks::Severity::information;
    bool strict = false;
    bool fix = false;
    std::string baseline;
    std::string baseline_to_write;

    // frames
    std::string class_name;
    bool flat = false;
    bool insert = false;

    // format
    bool only_check = false;

    // aliases: the file is the one path, and the line and column count from 1.
    std::uint32_t line = 0;
    std::optional<std::uint32_t> column;
    std::vector<std::string> expressions;
    alias::Entry entry = alias::Entry::within_class;

    // lsp
    lsp::Level log_level = lsp::Level::warning;
    std::optional<std::int64_t> client_process;
};

/// The text that `--help` or `--version` asks for.
struct Help {
    std::string text;
};

/// Throws `CannotRun`.
std::variant<Invocation, Help> parse_arguments(std::vector<std::string> arguments);

} // namespace lens::cli
