#include "base/os/windows/system.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::os::windows {

Handle make_event() {
    return Handle(CreateEventW(nullptr, TRUE, FALSE, nullptr));
}

bool is_set(HANDLE event) {
    return WaitForSingleObject(event, 0) == WAIT_OBJECT_0;
}

std::wstring wide(std::string_view utf8) {
    std::wstring text(utf8.size(), L'\0');
    const int size = static_cast<int>(utf8.size());
    text.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, text.data(), size));
    return text;
}

std::string narrow(std::wstring_view text) {
    std::string utf8(3 * text.size(), '\0');
    const int size = static_cast<int>(text.size());
    utf8.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), size, utf8.data(), 3 * size, nullptr, nullptr));
    return utf8;
}

std::string path_from(std::wstring_view path) {
    std::string text = narrow(path);
    std::ranges::replace(text, '\\', '/');
    return text.starts_with("//?/UNC/") ? "/" + text.substr(7)
           : text.starts_with("//?/")   ? text.substr(4)
                                        : text;
}

std::wstring native_path(const std::string& path) {
    std::wstring given = wide(path);
    std::ranges::replace(given, L'/', L'\\');
    if (lower(path) == "nul" || given.empty() || given.starts_with(LR"(\\.\)") ||
        given.starts_with(LR"(\\?\)"))
        return given;
    // With a slash at its end, the last name is not taken for a device's.
    std::wstring full(32768, L'\0');
    full.resize(
        GetFullPathNameW((given + L"\\x").c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
    if (full.size() < 4) return given;
    full.resize(std::max<std::size_t>(full.size() - 2, 3));
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

std::error_code error_from(DWORD code) {
    const std::error_code own(static_cast<int>(code), std::system_category());
    if (code == ERROR_PATH_NOT_FOUND) return std::make_error_code(std::errc::no_such_file_or_directory);
    for (const std::errc usual : {std::errc::no_such_file_or_directory, std::errc::no_space_on_device}) {
        if (own == usual) return std::make_error_code(usual);
    }
    return own;
}

void fail_with(std::string_view what, DWORD code) {
    fail("{}: {}", what, trim(error_from(code).message()));
}

std::error_code write_all(HANDLE file, std::string_view bytes) {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        if (WriteFile(file, bytes.data(), static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1 << 24)),
                      &count, nullptr) == 0)
            return error_from();
    }
    return {};
}

Handle make_job() {
    Handle job(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

}  // namespace smartlcd::os::windows
