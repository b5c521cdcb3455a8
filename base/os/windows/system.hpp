// What the Windows side of base/os shares: handles, text, errors and waiting.
#pragma once

// clang-format off
#include <winsock2.h>
#include <windows.h>
// clang-format on

#include <string>
#include <system_error>
#include <utility>

#include "base/os/wait.hpp"

namespace smartlcd::os::windows {

class Handle {
public:
    Handle() = default;
    explicit Handle(HANDLE handle) : handle_(handle == INVALID_HANDLE_VALUE ? nullptr : handle) {}
    Handle(Handle&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
    Handle& operator=(Handle other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Handle() {
        if (handle_ != nullptr) CloseHandle(handle_);
    }

    HANDLE get() const { return handle_; }
    explicit operator bool() const { return handle_ != nullptr; }

private:
    HANDLE handle_ = nullptr;
};

/// It stays set until it is reset.
Handle make_event();
bool is_set(HANDLE event);
/// A null `event` counts as set.
void watch_event(Waiter& waiter, HANDLE event, Handler on_set);

std::wstring wide(std::string_view utf8);
std::string narrow(std::wstring_view text);
/// With forward slashes.
std::string path_from(std::wstring_view path);
/// In the form that has no limit of length, and in which a file may be named "aux" or "con.txt".
std::wstring native_path(const std::string& path);

/// The usual ones have the same words as on any other system.
std::error_code error_from(DWORD code = GetLastError());
[[noreturn]] void fail_with(std::string_view what, DWORD code = GetLastError());
std::error_code write_all(HANDLE file, std::string_view bytes);

/// Ends its processes when its handle is closed, as it is when we die.
Handle make_job();

}  // namespace smartlcd::os::windows
