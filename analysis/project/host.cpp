#include "project/host.h"

#include <cstdlib>

#ifdef _WIN32
#include <array>
#include <filesystem>

#include <windows.h>
#endif

namespace lens::project::host {

#ifdef _WIN32

namespace {

std::string narrow(const wchar_t* text) {
    const std::u8string bytes = std::filesystem::path(text).u8string();
    return {bytes.begin(), bytes.end()};
}

/// Each version has a key under SOFTWARE\ISE, which may give the compiler values of its own.
void add_registered(HKEY hive, REGSAM view, std::vector<std::string>& folders) {
    HKEY versions = nullptr;
    if (RegOpenKeyExW(hive, L"SOFTWARE\\ISE", 0, KEY_READ | view, &versions) != ERROR_SUCCESS) {
        return;
    }
    std::array<wchar_t, 256> version{};
    for (DWORD index = 0; RegEnumKeyW(versions, index, version.data(), version.size()) == ERROR_SUCCESS; ++index) {
        for (const wchar_t* program : {L"\\ec", L""}) {
            const std::wstring key = std::wstring(version.data()) + program;
            std::array<wchar_t, 2048> folder{};
            DWORD size = sizeof folder;
            if (RegGetValueW(versions, key.c_str(), L"ISE_EIFFEL", RRF_RT_REG_SZ, nullptr, folder.data(), &size) ==
                ERROR_SUCCESS) {
                folders.push_back(narrow(folder.data()));
            }
        }
    }
    RegCloseKey(versions);
}

} // namespace

std::string_view ise_platform() {
    return "win64";
}

std::string_view ise_c_compiler() {
    return "msc";
}

std::optional<std::string> variable(const std::string& name) {
    const wchar_t* value = _wgetenv(std::filesystem::path(std::u8string(name.begin(), name.end())).c_str());
    return value == nullptr ? std::nullopt : std::optional(narrow(value));
}

std::vector<std::string> registered_folders() {
    std::vector<std::string> folders;
    add_registered(HKEY_CURRENT_USER, 0, folders);
    add_registered(HKEY_LOCAL_MACHINE, KEY_WOW64_64KEY, folders);
    add_registered(HKEY_LOCAL_MACHINE, KEY_WOW64_32KEY, folders);
    return folders;
}

#else

std::string_view ise_platform() {
#if defined(__APPLE__) && defined(__aarch64__)
    return "macosx-armv6";
#elif defined(__APPLE__)
    return "macosx-x86-64";
#elif defined(__aarch64__)
    return "linux-arm64";
#else
    return "linux-x86-64";
#endif
}

std::string_view ise_c_compiler() {
    return "gcc";
}

std::optional<std::string> variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

std::vector<std::string> registered_folders() {
    return {};
}

#endif

} // namespace lens::project::host
