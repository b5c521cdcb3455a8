#include "base/os/posix/fd.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "base/error.hpp"

namespace smartlcd::os::posix {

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

std::error_code error_unless(bool succeeded) {
    return succeeded ? std::error_code() : std::error_code(errno, std::generic_category());
}

bool is_readable(int fd) {
    pollfd readable{fd, POLLIN};
    return poll(&readable, 1, 0) > 0;
}

std::optional<std::size_t> count_of(std::ptrdiff_t result) {
    if (result >= 0) return result;
    return errno == EAGAIN || errno == EINTR ? std::optional<std::size_t>(0) : std::nullopt;
}

std::optional<std::size_t> read_some(int fd, std::span<std::uint8_t> buffer) {
    const ssize_t count = read(fd, buffer.data(), buffer.size());
    return count == 0 ? std::nullopt : count_of(count);
}

std::optional<std::size_t> write_some(int fd, ByteView bytes) {
    return count_of(write(fd, bytes.data(), bytes.size()));
}

}  // namespace smartlcd::os::posix
