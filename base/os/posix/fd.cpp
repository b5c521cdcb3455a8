#include "base/os/posix/fd.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "base/error.hpp"

namespace smartlcd::port {

Fd::~Fd() {
    if (fd_ >= 0) close(fd_);
}

void fail_with_errno(std::string_view what) {
    fail("{}: {}", what, std::strerror(errno));
}

std::pair<Fd, Fd> make_pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_with_errno("cannot make a pipe");
    return {Fd(ends[0]), Fd(ends[1])};
}

bool write_all(int fd, ByteView bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(fd, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR && errno != EAGAIN) return false;
        pollfd writable{fd, POLLOUT};
        if (count < 0) poll(&writable, 1, -1);
        bytes = bytes.subspan(std::max<ssize_t>(count, 0));
    }
    return true;
}

Duration real_now() {
    return std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now().time_since_epoch());
}

void Poller::add(int fd, int events, std::function<void()> on_ready) {
    fds_.push_back({fd, static_cast<short>(events)});
    handlers_.push_back(std::move(on_ready));
}

void Poller::wait(const std::function<void()>& on_wake) {
    using std::chrono::seconds;
    const Duration time = std::max(timeout_, Duration::zero());
    const timespec timeout{time / seconds(1), (time % seconds(1)).count() * 1000};
    const int ready = ppoll(fds_.data(), fds_.size(), time == never ? nullptr : &timeout, nullptr);
    on_wake();
    for (std::size_t i = 0; ready > 0 && i < fds_.size(); ++i) {
        if (fds_[i].revents != 0) handlers_[i]();
    }
    fds_.clear();
    handlers_.clear();
    timeout_ = never;
}

bool Backlog::write(int fd, ByteView bytes) {
    const bool was_empty = bytes_.empty();
    if (!was_empty) append(bytes_, bytes);
    const ByteView waiting = was_empty ? bytes : bytes_;
    if (waiting.empty()) return true;
    const ssize_t count = ::write(fd, waiting.data(), waiting.size());
    if (count < 0 && errno != EAGAIN && errno != EINTR) return false;
    const ssize_t written = std::max<ssize_t>(count, 0);
    if (was_empty) {
        append(bytes_, bytes.subspan(written));
    } else {
        bytes_.erase(bytes_.begin(), bytes_.begin() + written);
    }
    return true;
}

}  // namespace smartlcd::port
