// File descriptors, and waiting for them.
#pragma once

#include <poll.h>

#include <functional>
#include <utility>

#include "base/bytes.hpp"
#include "base/time.hpp"

namespace smartlcd::port {

/// Owns a file descriptor.
class Fd {
public:
    Fd() = default;
    explicit Fd(int fd) : fd_(fd) {}
    Fd(Fd&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Fd& operator=(Fd&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Fd();

    int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_ = -1;
};

/// Throws Error: `what`, then the text of errno.
[[noreturn]] void fail_with_errno(std::string_view what);
/// Both ends close on exec.
std::pair<Fd, Fd> make_pipe();
/// Waits if it must. False on an error.
bool write_all(int fd, ByteView bytes);

/// Time on a clock that never jumps.
Duration real_now();

/// One round of waiting: everyone says what they wait for, and wait() calls those that are ready.
class Poller {
public:
    void add(int fd, int events, std::function<void()> on_ready);
    /// The round lasts no longer than this.
    void wake_within(Duration time) { timeout_ = std::min(timeout_, time); }
    /// Calls `on_wake` before the handlers, and leaves the poller empty.
    void wait(const std::function<void()>& on_wake);

private:
    std::vector<pollfd> fds_;
    std::vector<std::function<void()>> handlers_;
    Duration timeout_ = never;
};

/// Bytes on their way to a descriptor that may not take them at once.
class Backlog {
public:
    static constexpr std::size_t capacity = std::size_t{1} << 20;

    /// Writes what the descriptor takes, and keeps the rest. False if it has failed.
    bool write(int fd, ByteView bytes = {});
    bool is_empty() const { return bytes_.empty(); }
    bool is_full() const { return bytes_.size() >= capacity; }
    void clear() { bytes_.clear(); }

private:
    Bytes bytes_;
};

}  // namespace smartlcd::port
