#include <unistd.h>

#include "base/os/posix/fd.hpp"

namespace smartlcd::os {
namespace posix {
namespace {

/// The descriptors are shared with other processes, so their blocking mode is left alone.
class StandardStreams : public Stream {
public:
    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
        return is_readable(STDIN_FILENO) ? read_some(STDIN_FILENO, buffer) : 0;
    }
    std::optional<std::size_t> write(ByteView bytes) override {
        return write_all(STDOUT_FILENO, bytes) ? std::optional(bytes.size()) : std::nullopt;
    }
    void watch(Waiter& waiter, Wish wish, Handler on_ready) override {
        watch_fd(waiter, STDIN_FILENO, {.input = wish.input}, std::move(on_ready));
    }
};

}  // namespace
}  // namespace posix

std::unique_ptr<Stream> standard_streams() {
    return std::make_unique<posix::StandardStreams>();
}

bool is_input_a_terminal() {
    return isatty(STDIN_FILENO) != 0;
}

std::error_code write_standard_output(std::string_view text) {
    return posix::error_unless(posix::write_all(STDOUT_FILENO, bytes_of(text)));
}

std::error_code write_standard_error(std::string_view text) {
    return posix::error_unless(posix::write_all(STDERR_FILENO, bytes_of(text)));
}

}  // namespace smartlcd::os
