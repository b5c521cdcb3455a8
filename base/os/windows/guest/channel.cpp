// What the AVR helper needs of guest.hpp. The kits are not built for Windows.
#include "base/os/windows/channel.hpp"

#include <windows.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include "base/os/guest.hpp"

namespace smartlcd::os::guest {
namespace {

HANDLE channel = nullptr;
std::array<char, 16384> inbox;
std::span<char> unread;

}  // namespace

void open_channel(std::string_view complaint) {
    const char* number = std::getenv(windows::channel_variable);
    if (number != nullptr) channel = reinterpret_cast<HANDLE>(std::strtoull(number, nullptr, 10));
    if (GetFileType(channel) == FILE_TYPE_PIPE) return;
    std::fwrite(complaint.data(), 1, complaint.size(), stderr);
    std::exit(2);
}

void send(std::span<const char> bytes) {
    for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
        if (WriteFile(channel, bytes.data(), static_cast<DWORD>(bytes.size()), &count, nullptr) == 0) leave();
    }
}

void receive(std::span<char> bytes) {
    while (!bytes.empty()) {
        if (DWORD count = 0; unread.empty()) {
            if (ReadFile(channel, inbox.data(), inbox.size(), &count, nullptr) == 0) leave();
            unread = std::span(inbox).first(count);
        }
        const std::size_t count = std::min(bytes.size(), unread.size());
        std::copy_n(unread.begin(), count, bytes.begin());
        bytes = bytes.subspan(count);
        unread = unread.subspan(count);
    }
}

void leave() {
    ExitProcess(0);
}

}  // namespace smartlcd::os::guest
