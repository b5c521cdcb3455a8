#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/error.hpp"
#include "base/os/posix/terminal.hpp"
#include "port/port.hpp"

namespace smartlcd::port {
namespace {

/// A real serial port, such as a USB adapter that leads to a microcontroller.
class SerialPort : public Port {
public:
    SerialPort(std::string device, int baud, DiagnosticSink report)
        : Port(std::move(report)), device_(std::move(device)), baud_(baud) {
        if (open_device()) return;
        if (errno == ENOTTY) fail("{} is not a serial port", device_);
        fail_with_errno(errno == EACCES ? device_ + " (users of serial ports need the group dialout)"
                                        : device_);
    }

    std::string address() const override { return device_; }
    bool has_had_host() const override { return has_had_host_; }
    bool is_unpaced() const override { return false; }

    void watch(Poller& poller, bool wants_input, const std::function<void()>& on_ready) override {
        if (!fd_ && real_now() >= retry_at_) {
            retry_at_ = real_now() + retry_period;
            if (open_device()) report_(diagnose(codes::port_event, "{} is back", device_));
        }
        const int events = (wants_input ? POLLIN : 0) | (backlog_.is_empty() ? 0 : POLLOUT);
        if (!fd_) poller.wake_within(retry_period);
        if (fd_ && events != 0) poller.add(fd_.get(), events, on_ready);
    }

    bool service(const Receiver* receiver) override {
        if (fd_ && !backlog_.write(fd_.get())) lose_device();
        if (!fd_ || receiver == nullptr) return false;
        const ssize_t count = read(fd_.get(), buffer_.data(), buffer_.size());
        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) lose_device();
        has_had_host_ |= count > 0;
        if (count > 0) (*receiver)(std::span(buffer_).first(count));
        return count > 0;
    }

    void send(ByteView bytes) override {
        if (fd_ && !send_or_drop(backlog_, fd_.get(), bytes)) lose_device();
    }

    void set_line(int baud, bool busy) override {
        if (std::exchange(baud_, baud) != baud && fd_) make_raw(fd_.get(), baud);
        if (std::exchange(busy_, busy) != busy) show_busy();
    }

private:
    static constexpr Duration retry_period = std::chrono::milliseconds(200);

    bool open_device() {
        Fd fd(open(device_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        if (!fd || !make_raw(fd.get(), baud_)) return false;
        fd_ = std::move(fd);
        show_busy();
        return true;
    }

    /// Not every adapter has the line, so a failure is of no consequence.
    void show_busy() const {
        const int rts = TIOCM_RTS;
        ioctl(fd_.get(), busy_ ? TIOCMBIC : TIOCMBIS, &rts);
    }

    void lose_device() {
        fd_ = {};
        backlog_.clear();
        report_(
            diagnose(codes::port_event, "{} is gone; the module keeps running and waits for it", device_));
    }

    std::string device_;
    int baud_;
    bool busy_ = false;
    Fd fd_;
    Duration retry_at_{};
    Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
    bool has_had_host_ = false;
};

}  // namespace

PortPtr open_serial(const std::string& device, int baud, DiagnosticSink report) {
    return std::make_unique<SerialPort>(device, baud, std::move(report));
}

}  // namespace smartlcd::port
