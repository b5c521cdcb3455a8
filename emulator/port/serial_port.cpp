#include "base/error.hpp"
#include "base/os/serial.hpp"
#include "port/port.hpp"

namespace smartlcd::port {
namespace {

/// A real serial port, such as a USB adapter that leads to a microcontroller.
class SerialPort : public Port {
public:
    SerialPort(std::string device, int baud, DiagnosticSink report)
        : Port(std::move(report)), device_(std::move(device)), baud_(baud) {
        open_device();
    }

    std::string address() const override { return device_; }
    bool has_had_host() const override { return has_had_host_; }
    bool has_host() override { return has_had_host_ && serial_; }
    bool is_unpaced() const override { return false; }

    void watch(os::Waiter& waiter, bool wants_input, const std::function<void()>& on_ready) override {
        if (!serial_ && os::real_now() >= retry_at_) {
            retry_at_ = os::real_now() + retry_period;
            try {
                open_device();
                report_(diagnose(codes::port_event, "{} is back", device_));
            } catch (const Error&) {
                // It is tried again.
            }
        }
        if (serial_) {
            serial_->watch(waiter, {wants_input, !backlog_.is_empty()}, on_ready);
        } else {
            waiter.wake_within(retry_period);
        }
    }

    bool service(const Receiver* receiver) override {
        if (serial_ && !backlog_.write(*serial_)) lose_device();
        if (!serial_ || receiver == nullptr) return false;
        const auto count = serial_->read(buffer_);
        if (!count) lose_device();
        if (!count || *count == 0) return false;
        has_had_host_ = true;
        (*receiver)(std::span(buffer_).first(*count));
        return true;
    }

    void send(ByteView bytes) override {
        if (serial_ && !send_or_drop(backlog_, *serial_, bytes)) lose_device();
    }

    void set_line(int baud, bool busy) override {
        if (std::exchange(baud_, baud) != baud && serial_) serial_->set_baud(baud);
        if (std::exchange(busy_, busy) != busy && serial_) serial_->set_rts(!busy);
    }

private:
    static constexpr Duration retry_period = std::chrono::milliseconds(200);

    void open_device() {
        serial_ = os::open_serial_device(device_, baud_);
        serial_->set_rts(!busy_);
    }

    void lose_device() {
        serial_ = {};
        backlog_.clear();
        report_(
            diagnose(codes::port_event, "{} is gone; the module keeps running and waits for it", device_));
    }

    std::string device_;
    int baud_;
    bool busy_ = false;
    std::unique_ptr<os::SerialDevice> serial_;
    Duration retry_at_{};
    os::Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
    bool has_had_host_ = false;
};

}  // namespace

PortPtr open_serial(const std::string& device, int baud, DiagnosticSink report) {
    return std::make_unique<SerialPort>(device, baud, std::move(report));
}

}  // namespace smartlcd::port
