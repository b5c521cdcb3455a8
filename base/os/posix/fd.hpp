// base/os on Linux. This header has the file descriptors that all of it shares.
#pragma once

#include <utility>

#include "base/os/stream.hpp"

namespace smartlcd::os::posix {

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
/// That of errno, unless the call `succeeded`.
std::error_code error_unless(bool succeeded);
/// Both ends close on exec.
std::pair<Fd, Fd> make_pipe();
/// Waits if it must. False on an error.
bool write_all(int fd, ByteView bytes);
bool is_readable(int fd);
/// Of a call that reads or writes: 0 if it would have had to wait, and nothing if it failed.
std::optional<std::size_t> count_of(std::ptrdiff_t result);

// As those of Stream.
std::optional<std::size_t> read_some(int fd, std::span<std::uint8_t> buffer);
std::optional<std::size_t> write_some(int fd, ByteView bytes);
void watch_fd(Waiter& waiter, int fd, Stream::Wish wish, Handler on_ready);

/// A kind of Stream on a descriptor that does not block.
template <class Kind>
class FdStream : public Kind {
public:
    explicit FdStream(Fd fd) : fd_(std::move(fd)) {}

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
        return read_some(fd(), buffer);
    }
    std::optional<std::size_t> write(ByteView bytes) override { return write_some(fd(), bytes); }
    void watch(Waiter& waiter, Stream::Wish wish, Handler on_ready) override {
        watch_fd(waiter, fd(), wish, std::move(on_ready));
    }

protected:
    int fd() const { return fd_.get(); }

private:
    Fd fd_;
};

}  // namespace smartlcd::os::posix
