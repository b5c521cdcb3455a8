#include <utility>

#include "base/error.hpp"
#include "base/os/serial.hpp"
#include "base/text.hpp"
#include "port/port.hpp"

namespace smartlcd::port {
namespace {

class PtyPort : public Port {
public:
    PtyPort(std::unique_ptr<os::VirtualSerial> serial, DiagnosticSink report)
        : Port(std::move(report)), serial_(std::move(serial)) {
        if (const std::string why = serial_->why_blind(); !why.empty())
            report_(diagnose(codes::port_event, "{}, so a new host may read replies to the last one", why));
    }

    std::string address() const override { return serial_->name(); }
    bool has_had_host() const override { return serial_->has_had_client(); }
    bool has_host() override { return serial_->has_client(); }
    void publish() override { serial_->publish(); }

    void watch(os::Waiter& waiter, bool wants_input, const std::function<void()>& on_ready) override {
        serial_->watch(waiter, {wants_input, !backlog_.is_empty()}, on_ready);
    }

    bool service(const Receiver* receiver) override {
        const std::size_t count =
            serial_->read(std::span(buffer_).first(receiver == nullptr ? 0 : helping)).value_or(0);
        forget_stale();
        backlog_.write(*serial_);
        if (receiver == nullptr || count == 0) return false;
        is_answering_ = true;
        (*receiver)(std::span(buffer_).first(count));
        is_answering_ = false;
        return true;
    }

    void send(ByteView bytes) override {
        if (!serial_->has_client()) return;
        forget_stale();
        if (!is_answering_) host_uart();  // a host that only listens is looked at nowhere else
        send_or_drop(backlog_, *serial_, bytes);
    }

    line::Uart host_uart() override {
        auto [client, baud, harms, has_flow_control] = serial_->client_settings();
        if ((client != client_ || harms != harms_) && !harms.empty()) {
            report_(diagnose(codes::port_not_raw,
                             "the host's terminal settings damage binary data: {}; use cfmakeraw() and clear "
                             "IXOFF, or `stty raw -echo`",
                             join(harms)));
        }
        client_ = client;
        harms_ = std::move(harms);
        return {.baud = baud, .obeys_busy = has_flow_control};
    }

    void set_line(int /*baud*/, bool busy) override {
        if (std::exchange(is_busy_, busy) != busy) serial_->set_busy(busy);
    }

private:
    void forget_stale() {
        if (serial_->take_flush()) backlog_.clear();
    }

    std::unique_ptr<os::VirtualSerial> serial_;
    bool is_answering_ = false;
    bool is_busy_ = false;
    int client_ = 0;
    std::vector<std::string> harms_;  ///< That client was told of these.
    os::Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
};

}  // namespace

PortPtr open_pty(const std::string& link, DiagnosticSink report) {
    return std::make_unique<PtyPort>(os::make_virtual_serial(link), std::move(report));
}

PortPtr open_usual(DiagnosticSink report) {
    if (os::has_virtual_serial()) return open_pty("", std::move(report));
    for (int number = 7000; number < 7100; ++number) {
        try {
            return open_tcp(std::to_string(number), report);
        } catch (const Error&) {
            // The next may be free.
        }
    }
    return open_tcp("0", std::move(report));
}

PortPtr open_private(DiagnosticSink report) {
    if (!os::has_virtual_serial()) return open_tcp("0", std::move(report));
    return std::make_unique<PtyPort>(os::make_private_serial(), std::move(report));
}

}  // namespace smartlcd::port
