#include <unistd.h>

#include "port/port.hpp"

namespace smartlcd::port {
namespace {

/// Loses nothing: like any filter, it waits for a slow reader. The descriptors are shared with other
/// processes, so their blocking mode is left alone.
class StdioPort : public Port {
public:
    StdioPort() : Port({}) {}

    std::string address() const override { return ""; }
    bool has_ended() const override { return has_ended_; }
    bool has_had_host() const override { return has_had_host_; }
    bool is_unpaced() const override { return false; }

    void watch(Poller& poller, bool wants_input, const std::function<void()>& on_ready) override {
        if (wants_input && !has_ended_) poller.add(STDIN_FILENO, POLLIN, on_ready);
    }

    bool service(const Receiver* receiver) override {
        pollfd readable{STDIN_FILENO, POLLIN};
        if (receiver == nullptr || has_ended_ || poll(&readable, 1, 0) <= 0) return false;
        const ssize_t count = read(STDIN_FILENO, buffer_.data(), buffer_.size());
        has_ended_ = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
        has_had_host_ |= count > 0;
        if (count > 0) (*receiver)(std::span(buffer_).first(count));
        return count > 0;
    }

    void send(ByteView bytes) override { has_ended_ |= !write_all(STDOUT_FILENO, bytes); }

private:
    Bytes buffer_ = Bytes(helping);
    bool has_had_host_ = false;
    bool has_ended_ = false;
};

}  // namespace

PortPtr open_stdio() {
    return std::make_unique<StdioPort>();
}

}  // namespace smartlcd::port
