// The language server.
//
// A reader thread turns the input into events. One loop thread runs them in order, and alone writes the workspace.
// Workers answer requests and check files; they are cancelled before each write, and what they had finished stays
// cached. The loop drains its events before it starts work, so edits that are already queued cost one analysis.
#pragma once

#include "lsp/rpc/connection.h"
#include "project/disk.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace lens::lsp {

enum class Input : std::uint8_t { open, ended };

struct Environment {
    ByteSource input;
    ByteSink output;
    const project::Disk& disk;
    unsigned jobs = 1;
    /// The server ends when this process does, or else when the one that `initialize` names does.
    std::optional<std::int64_t> client_process;
    /// Called when all is answered, before anything is freed.
    std::function<void(int exit_code, Input input)> on_exit;
    /// Called on the worker that is about to check a file, so that a test can hold the analysis up.
    std::function<void(const std::string& path)> before_check;
};

/// Returns the exit code, once the input has ended or said `exit`.
int serve(const Environment& environment);

int serve_standard_streams(unsigned jobs, std::optional<std::int64_t> client_process);

} // namespace lens::lsp
