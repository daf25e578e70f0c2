#include "system/process.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>

#ifdef _WIN32
#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#else
#include <sched.h>
#include <unistd.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lens::system {
namespace {

int descriptor_of(Stream stream) {
    return stream == Stream::output ? 1 : 2;
}

constexpr std::size_t max_transfer = INT_MAX;

volatile std::sig_atomic_t waiting_signal = 0; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

} // namespace

Uninterrupted::Uninterrupted() {
#ifdef _WIN32
    const std::array requests{SIGINT, SIGTERM, SIGBREAK};
#else
    const std::array requests{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
#endif
    for (const int request : requests) {
        replaced_.emplace_back(request, std::signal(request, [](int number) { waiting_signal = number; }));
    }
}

Uninterrupted::~Uninterrupted() {
    for (const auto& [request, handler] : replaced_) {
        std::signal(request, handler);
    }
    if (const int request = waiting_signal; request != 0) {
        waiting_signal = 0;
        std::raise(request);
    }
}

#ifdef _WIN32

void prepare_process() {
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
    _setmode(2, _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
}

std::vector<std::string> arguments(int count, char** /*values*/) {
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> result;
    for (int index = 1; index < count; ++index) {
        const std::u8string text = std::filesystem::path(wide[index]).u8string();
        result.emplace_back(text.begin(), text.end());
    }
    LocalFree(wide);
    return result;
}

bool is_terminal(Stream stream) {
    HANDLE handle = GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) && SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

bool is_running(std::int64_t process_id) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(process_id));
    if (process == nullptr) {
        return GetLastError() == ERROR_ACCESS_DENIED;
    }
    const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return running;
}

#else

void prepare_process() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

std::vector<std::string> arguments(int count, char** values) {
    return {values + std::min(count, 1), values + count};
}

bool is_terminal(Stream stream) {
    const char* kind = std::getenv("TERM");
    return isatty(descriptor_of(stream)) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool is_running(std::int64_t process_id) {
    return process_id > 0 && process_id <= INT_MAX && (kill(static_cast<pid_t>(process_id), 0) == 0 || errno == EPERM);
}

#endif

bool write(Stream stream, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto size = static_cast<unsigned>(std::min(bytes.size(), max_transfer));
        const auto written = ::write(descriptor_of(stream), bytes.data(), size);
        if (written > 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

std::size_t read_input(std::span<char> buffer) {
    while (true) {
        const auto count = ::read(0, buffer.data(), static_cast<unsigned>(std::min(buffer.size(), max_transfer)));
        if (count >= 0) {
            return static_cast<std::size_t>(count);
        }
        if (errno == EAGAIN) {
            // The parent handed down a stream that does not block.
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        } else if (errno != EINTR) {
            return 0;
        }
    }
}

unsigned available_cores() {
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return static_cast<unsigned>(std::max(CPU_COUNT(&allowed), 1));
    }
#endif
    return std::max(std::thread::hardware_concurrency(), 1U);
}

std::string executable_path() {
    std::error_code error;
#if defined(_WIN32)
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
#elif defined(__APPLE__)
    std::array<char, PATH_MAX> buffer{};
    std::uint32_t size = buffer.size();
    const char* name = _NSGetExecutablePath(buffer.data(), &size) == 0 ? buffer.data() : "";
#else
    const char* name = "/proc/self/exe";
#endif
    const std::u8string path = std::filesystem::canonical(name, error).generic_u8string();
    return {path.begin(), path.end()};
}

void release_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

int leave(int exit_code) {
#ifndef LENS_SANITIZED
    std::fflush(nullptr);
    std::_Exit(exit_code);
#else
    return exit_code;
#endif
}

} // namespace lens::system
