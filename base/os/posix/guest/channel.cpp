#include "base/os/posix/channel.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "base/os/guest.hpp"

// A sketch's variable called `send`, `read` or `signal` would take the place of that function, so none is
// used.

namespace smartlcd::os::guest {
namespace {

int channel = -1;
std::array<char, 16384> inbox;
std::span<char> unread;

}  // namespace

void open_channel(std::string_view complaint) {
    const char* number = std::getenv(posix::channel_variable);
    if (number != nullptr) channel = static_cast<int>(std::strtol(number, nullptr, 10));
    if (fcntl(channel, F_SETFD, FD_CLOEXEC) != 0) {
        std::fwrite(complaint.data(), 1, complaint.size(), stderr);
        _exit(2);
    }
    // A signal to all of a job is meant for smartlcd, which ends us in its own time.
    struct sigaction action {};
    action.sa_handler = SIG_IGN;
    for (const int request : {SIGINT, SIGHUP, SIGTERM}) sigaction(request, &action, nullptr);
}

void send(std::span<const char> bytes) {
    while (!bytes.empty()) {
        const ssize_t count = TEMP_FAILURE_RETRY(
            syscall(SYS_sendto, channel, bytes.data(), bytes.size(), MSG_NOSIGNAL, nullptr, 0));
        if (count <= 0) leave();
        bytes = bytes.subspan(count);
    }
}

void receive(std::span<char> bytes) {
    while (!bytes.empty()) {
        while (unread.empty()) {
            const ssize_t count = syscall(SYS_read, channel, inbox.data(), inbox.size());
            if (count == 0 || (count < 0 && errno != EINTR)) leave();
            unread = std::span(inbox).first(std::max<ssize_t>(count, 0));
            note_progress();  // the ticks of the watch interrupt this wait
        }
        const std::size_t count = std::min(bytes.size(), unread.size());
        std::copy_n(unread.begin(), count, bytes.begin());
        bytes = bytes.subspan(count);
        unread = unread.subspan(count);
    }
}

void leave() {
    _exit(0);
}

}  // namespace smartlcd::os::guest
