// Links from the code of a finding to its explanation, in the manual that is installed with the program.
#pragma once

#include "checks/core/finding.h"
#include "lsp/protocol/client.h"
#include "project/disk.h"

#include <array>
#include <string>

namespace lens::lsp {

/// By code. All are empty if the client shows no such links, or if the manual is not found near `executable`.
std::array<std::string, checks::code_count> explanation_links(const project::Disk& disk, const std::string& executable,
                                                              const Client& client);

} // namespace lens::lsp
