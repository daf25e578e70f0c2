// What the program asks of its own process and of the one that started it, on POSIX systems and on Windows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::system {

/// Makes the standard streams binary, and a closed pipe or a full quota an error to report instead of a signal.
void prepare_process();

/// While it lives, a request to end the process, such as Ctrl-C, waits.
class Uninterrupted {
public:
    Uninterrupted();
    ~Uninterrupted();
    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;

private:
    using Handler = void (*)(int);
    std::vector<std::pair<int, Handler>> replaced_;
};

/// The arguments after the program's name, in UTF-8.
std::vector<std::string> arguments(int count, char** values);

enum class Stream : std::uint8_t { output, error };

/// Whether a person watches the stream on a terminal that knows escape sequences.
bool is_terminal(Stream stream);

/// Unbuffered. False if the stream did not take it all.
bool write(Stream stream, std::string_view bytes);

/// Waits for at least one byte of standard input; zero at its end.
std::size_t read_input(std::span<char> buffer);

bool is_running(std::int64_t process_id);

/// At least one.
unsigned available_cores();

/// Empty if the system does not tell.
std::string executable_path();

/// Gives the system the pages that are free, where the allocator does not by itself. It may take 100 ms.
void release_free_memory();

/// Ends the process at once, since freeing an analysis piece by piece takes long and serves nobody. Under a
/// sanitizer, which wants everything freed, it returns `exit_code` instead.
int leave(int exit_code);

} // namespace lens::system
