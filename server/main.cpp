#include "cli/invocation.h"
#include "cli/run.h"
#include "lsp/loop/serve.h"
#include "system/process.h"

#include <exception>
#include <new>

namespace lens::cli {
namespace {

int run_command(const Invocation& invocation) {
    if (invocation.command == Command::lsp) {
        lsp::set_log_level(invocation.log_level);
        return lsp::serve_standard_streams(invocation.jobs, invocation.client_process);
    }
    Run run(invocation);
    if (invocation.command == Command::check) {
        run_check(run);
    } else if (invocation.command == Command::frames) {
        run_frames(run);
    } else if (invocation.command == Command::format) {
        run_format(run);
    } else {
        run_aliases(run);
    }
    return system::leave(static_cast<int>(run.exit_code()));
}

int run_program(int count, char** values) {
    try {
        const auto parsed = parse_arguments(system::arguments(count, values));
        if (const auto* help = std::get_if<Help>(&parsed)) {
            print(help->text);
            return 0;
        }
        return run_command(std::get<Invocation>(parsed));
    } catch (const std::bad_alloc&) {
        complain("There is not enough memory.");
    } catch (const WrongUsage& error) {
        complain(error.what(), text::LineBreaks::kept);
    } catch (const std::exception& error) {
        complain(error.what());
    }
    return static_cast<int>(ExitCode::could_not_run);
}

} // namespace
} // namespace lens::cli

int main(int count, char** values) {
    lens::system::prepare_process();
    return lens::cli::run_program(count, values);
}
