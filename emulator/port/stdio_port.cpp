#include "port/port.hpp"

namespace smartlcd::port {
namespace {

/// Loses nothing: like any filter, it waits for a slow reader.
class StdioPort : public Port {
public:
    StdioPort() : Port({}) {}

    std::string address() const override { return ""; }
    bool has_ended() const override { return has_ended_; }
    bool has_had_host() const override { return has_had_host_; }
    bool is_unpaced() const override { return false; }

    void watch(os::Waiter& waiter, bool wants_input, const std::function<void()>& on_ready) override {
        streams_->watch(waiter, {.input = wants_input && !has_ended_}, on_ready);
    }

    bool service(const Receiver* receiver) override {
        if (receiver == nullptr || has_ended_) return false;
        const auto count = streams_->read(buffer_);
        has_ended_ = !count;
        if (!count || *count == 0) return false;
        has_had_host_ = true;
        (*receiver)(std::span(buffer_).first(*count));
        return true;
    }

    void send(ByteView bytes) override { has_ended_ |= !streams_->write(bytes); }

private:
    std::unique_ptr<os::Stream> streams_ = os::standard_streams();
    Bytes buffer_ = Bytes(helping);
    bool has_had_host_ = false;
    bool has_ended_ = false;
};

}  // namespace

PortPtr open_stdio() {
    return std::make_unique<StdioPort>();
}

}  // namespace smartlcd::port
