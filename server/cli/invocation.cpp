#include "cli/invocation.h"

#include "settings/settings_file.h"
#include "system/process.h"
#include "text/printable.h"
#include "version.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <charconv>
#include <string_view>

namespace lens::cli {
namespace {

constexpr std::uint32_t max_jobs = 1024;

std::optional<std::uint32_t> number_in(std::string_view text) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// Takes `:NUMBER` off the end. The start may have colons of its own, as after a drive letter.
std::optional<std::uint32_t> take_number(std::string& place) {
    const std::size_t colon = place.rfind(':');
    const auto number =
        colon == std::string::npos ? std::nullopt : number_in(std::string_view(place).substr(colon + 1));
    if (number) {
        place.erase(colon);
    }
    return number;
}

/// An option with one value, which `take` reads.
void add_value(CLI::App& app, const std::string& name, const std::string& type, const std::string& help,
               const std::function<void(const std::string&)>& take) {
    app.add_option_function<std::string>(name, take, help)->type_name(type)->take_last();
}

/// An option whose value is one of `names`; `take` gets its position there.
void add_choice(CLI::App& app, const std::string& name, const std::vector<std::string>& names, const std::string& help,
                const std::function<void(std::size_t)>& take) {
    add_value(app, name, CLI::detail::join(names, "|"), help, [=](const std::string& value) {
        const auto found = std::ranges::find(names, value);
        if (found == names.end()) {
            throw CannotRun(name + " must be one of " + CLI::detail::join(names, ", ") + ", and not `" + value + "`.");
        }
        take(static_cast<std::size_t>(found - names.begin()));
    });
}

class Parser {
public:
    Parser() {
        invocation_.jobs = system::available_cores();
        app_.set_version_flag("--version", "eiffel-lens " + std::string(version));
        app_.footer("Exit status: 0 with no warning or error, 1 with at least one, 2 if the command could not run.");
        app_.get_formatter()->column_width(32);
        app_.require_subcommand(0, 1);
        add_check();
        add_frames();
        add_formatter();
        add_aliases();
        add_lsp();
    }

    std::variant<Invocation, Help> parse(std::vector<std::string> arguments) {
        std::ranges::reverse(arguments);
        try {
            app_.parse(arguments);
        } catch (const CLI::CallForVersion& call) {
            return Help{std::string(call.what()) + '\n'};
        } catch (const CLI::CallForHelp&) {
            return Help{app_.help()};
        } catch (const CLI::ParseError& error) {
            throw WrongUsage(text::printable(error.what()) + "\nRun with --help for the usage.");
        }
        if (app_.get_subcommands().empty()) {
            throw WrongUsage("A command is needed.\n\n" + app_.help());
        }
        select_codes();
        return invocation_;
    }

private:
    CLI::App& add_command(const std::string& name, Command command, const std::string& help) {
        CLI::App& app = *app_.add_subcommand(name, help);
        app.callback([this, command] { invocation_.command = command; });
        add_value(app, "-j,--jobs", "N", "Threads to use; by default one for each core", [this](const auto& value) {
            invocation_.jobs = number_in(value).value_or(0);
            if (invocation_.jobs < 1 || invocation_.jobs > max_jobs) {
                throw CannotRun("--jobs must be a number from 1 to " + std::to_string(max_jobs) + '.');
            }
        });
        return app;
    }

    void add_format(CLI::App& app, const std::vector<std::string>& names, Format third) {
        add_choice(app, "--format", names, "The form of the output", [this, third](std::size_t index) {
            invocation_.format = std::array{Format::text, Format::json, third}.at(index);
        });
    }

    void add_project(CLI::App& app) {
        add_value(app, "--project", "PATH", "The ECF or folder that the classes belong to",
                  [this](const auto& value) { invocation_.project = value; });
        add_value(app, "--target", "NAME", "The target of the ECF",
                  [this](const auto& value) { invocation_.target = value; });
    }

    void add_paths(CLI::App& app) {
        app.add_option("PATH", invocation_.paths, "Class files, folders or ECFs")->required()->type_name("");
        app.add_flag("--libraries", invocation_.libraries, "Report on the libraries too");
        add_project(app);
    }

    void add_check() {
        CLI::App& app = add_command("check", Command::check, "Report findings");
        add_paths(app);
        add_format(app, {"text", "json", "sarif"}, Format::sarif);
        app.add_option("--select", codes_, "Report only these findings")
            ->type_name("CODE,")
            ->delimiter(',')
            ->allow_extra_args(false);
        add_choice(app, "--min-severity", {"hint", "information", "warning", "error"},
                   "By default information, or hint with --select",
                   [this](std::size_t index) { min_severity_ = static_cast<checks::Severity>(index); });
        app.add_flag("--strict", invocation_.strict, "Report every query outside a frame clause");
        app.add_flag("--fix", invocation_.fix, "Apply the preferred fixes, then report what is left");
        const auto file_in = [](const std::string& option, std::string& file) {
            return [option, &file](const std::string& value) {
                file = value.empty() ? throw CannotRun(option + " needs the name of a file.") : value;
            };
        };
        add_value(app, "--baseline", "FILE", "Report only the findings that it does not list",
                  file_in("--baseline", invocation_.baseline));
        add_value(app, "--write-baseline", "FILE", "Record the findings in it, and exit with 0",
                  file_in("--write-baseline", invocation_.baseline_to_write));
        app.get_option("--write-baseline")->excludes("--baseline");
    }

    void add_frames() {
        CLI::App& app = add_command("frames", Command::frames, "Show what each routine changes");
        add_paths(app);
        add_format(app, {"text", "json"}, Format::text);
        add_value(app, "--class", "NAME", "Only this class",
                  [this](const auto& name) { invocation_.class_name = name; });
        app.add_flag("--flat", invocation_.flat, "Add the inherited routines, as each heir sees them");
        app.add_flag("--insert", invocation_.insert, "Write the frame into each routine that has no clause");
    }

    void add_formatter() {
        CLI::App& app = add_command("format", Command::format, "Lay classes out in the standard style");
        app.add_option("PATH", invocation_.paths, "Class files, folders or ECFs")->required()->type_name("");
        add_project(app);
        add_format(app, {"text", "json"}, Format::text);
        app.add_flag("--check", invocation_.only_check, "Write nothing, and exit with 1 if a file would change");
    }

    void add_aliases() {
        CLI::App& app = add_command("aliases", Command::aliases, "Show what is aliased at a place");
        app.add_option_function<std::string>(
               "PLACE", [this](const std::string& place) { read_place(place); }, "FILE:LINE or FILE:LINE:COLUMN")
            ->required()
            ->type_name("");
        app.add_option("--expr", invocation_.expressions, "Only the pairs among these paths")
            ->type_name("E")
            ->allow_extra_args(false);
        add_choice(app, "--entry", {"distinct", "class", "any"}, "What is aliased on entry; by default class",
                   [this](std::size_t index) { invocation_.entry = static_cast<alias::Entry>(index); });
        add_project(app);
        add_format(app, {"text", "json", "dot"}, Format::dot);
    }

    void add_lsp() {
        CLI::App& app = add_command("lsp", Command::lsp, "Serve an editor on standard input and output");
        app.add_flag("--stdio")->description("Accepted; there is no other channel");
        add_choice(app, "--log-level", {"debug", "information", "warning", "error", "off"},
                   "What goes to standard error; by default warning",
                   [this](std::size_t index) { invocation_.log_level = static_cast<lsp::Level>(index); });
        add_value(app, "--clientProcessId", "PID", "End when this process does", [this](const auto& value) {
            invocation_.client_process = number_in(value);
            if (!invocation_.client_process) {
                throw CannotRun("--clientProcessId must be a number.");
            }
        });
    }

    void read_place(const std::string& place) {
        std::string file = place;
        const auto last = take_number(file);
        const auto first = take_number(file);
        invocation_.paths = {file};
        invocation_.line = first.value_or(last.value_or(0));
        invocation_.column = first ? last : std::nullopt;
        if (file.empty() || invocation_.line == 0 || invocation_.column == 0U) {
            throw CannotRun('`' + place + "` is no place. Give FILE:LINE or FILE:LINE:COLUMN, counting from 1.");
        }
    }

    void select_codes() {
        for (const std::string& name : codes_) {
            const std::optional<checks::Code> code = checks::code_named(name);
            if (!code) {
                throw CannotRun(settings::no_such_code(name));
            }
            invocation_.selected.push_back(*code);
        }
        invocation_.min_severity =
            min_severity_.value_or(codes_.empty() ? checks::Severity::information : checks::Severity::hint);
    }

    CLI::App app_{"Knows what is aliased in Eiffel code, and what each routine changes.", "eiffel-lens"};
    Invocation invocation_;
    std::vector<std::string> codes_;
    std::optional<checks::Severity> min_severity_;
};

} // namespace

std::variant<Invocation, Help> parse_arguments(std::vector<std::string> arguments) {
    return Parser().parse(std::move(arguments));
}

} // namespace lens::cli
