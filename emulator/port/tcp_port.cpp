#include "base/error.hpp"
#include "base/os/sockets.hpp"
#include "base/text.hpp"
#include "port/port.hpp"
#include "port/rfc2217.hpp"

namespace smartlcd::port {
namespace {

os::ServerPtr listen_on(const std::string& endpoint) {
    const std::size_t colon = endpoint.rfind(':');
    std::string host = colon == std::string::npos || colon == 0 ? "127.0.0.1" : endpoint.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    const auto number = parse_integer(endpoint.substr(colon + 1));
    if (!number || *number < 0 || *number > 65535)
        fail("'{}' is not [HOST:]PORT with a port from 0 to 65535", endpoint);

    return os::serve_network(host, static_cast<int>(*number), endpoint);
}

constexpr std::string_view telnet_scheme = "rfc2217://";

class ServedPort : public Port {
public:
    ServedPort(os::ServerPtr listener, std::string_view scheme, DiagnosticSink report)
        : Port(std::move(report)), listener_(std::move(listener)), scheme_(scheme) {}

    std::string address() const override { return scheme_ + listener_->address(); }
    bool has_had_host() const override { return has_had_host_; }
    bool has_host() override { return client_ && !client_is_done_; }
    line::Uart host_uart() override { return telnet_ ? telnet_->uart() : line::Uart{}; }

    void watch(os::Waiter& waiter, bool wants_input, const std::function<void()>& on_ready) override {
        // A newcomer waits while the last client's bytes are still being taken in.
        if (wants_input) listener_->watch(waiter, on_ready);
        if (client_)
            client_->watch(waiter, {wants_input && !client_is_done_, !backlog_.is_empty()}, on_ready);
    }

    bool service(const Receiver* receiver) override {
        if (client_ && !backlog_.write(*client_)) backlog_.clear();
        return receiver != nullptr && (read_client(*receiver) || accept_client());
    }

    void send(ByteView bytes) override {
        if (!client_ || client_is_done_) accept_client();
        if (telnet_) {
            telnet_->send(bytes);
        } else {
            transmit(bytes);
        }
    }

    void set_line(int baud, bool busy) override {
        baud_ = baud;
        busy_ = busy;
        if (telnet_) telnet_->set_line(baud, busy);
    }

private:
    /// A failure is left for the reading side to find, as the client's last bytes may still be unread.
    void transmit(ByteView bytes) {
        if (client_ && !send_or_drop(backlog_, *client_, bytes)) backlog_.clear();
    }

    bool read_client(const Receiver& receiver) {
        if (!client_ || client_is_done_) return false;
        const auto count = client_->read(buffer_);
        // One that has shut down its sending side may still be listening.
        client_is_done_ = !count;
        if (!count || *count == 0) return false;
        if (telnet_) {
            telnet_->decode(std::span(buffer_).first(*count), receiver);
        } else {
            receiver(std::span(buffer_).first(*count));
        }
        return true;
    }

    /// True if there is a new client.
    bool accept_client() {
        os::ConnectionPtr newcomer = listener_->accept();
        if (!newcomer) return false;
        if (client_ && !client_is_done_) {
            newcomer->write(bytes_of("smartlcd: another host is using this port\r\n"));
            // Closing with unread bytes would reset the connection, and the message could be lost.
            newcomer->finish_sending();
            refused_ = std::move(newcomer);
            report_(diagnose(codes::port_event,
                             "a second client of {} was refused: a serial line has one host", address()));
            return false;
        }
        client_ = std::move(newcomer);
        client_is_done_ = false;
        has_had_host_ = true;
        backlog_.clear();
        if (scheme_ == telnet_scheme)
            telnet_.emplace([this](ByteView bytes) { transmit(bytes); }, report_).set_line(baud_, busy_);
        return true;
    }

    os::ServerPtr listener_;
    os::ConnectionPtr client_;
    os::ConnectionPtr refused_;
    std::string scheme_;
    bool client_is_done_ = false;
    bool has_had_host_ = false;
    std::optional<Rfc2217> telnet_;
    int baud_ = 0;
    bool busy_ = false;
    os::Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
};

}  // namespace

PortPtr open_tcp(const std::string& endpoint, DiagnosticSink report) {
    return std::make_unique<ServedPort>(listen_on(endpoint), "socket://", std::move(report));
}

PortPtr open_rfc2217(const std::string& endpoint, DiagnosticSink report) {
    return std::make_unique<ServedPort>(listen_on(endpoint), telnet_scheme, std::move(report));
}

PortPtr open_pipe(const std::string& name, DiagnosticSink report) {
    return std::make_unique<ServedPort>(os::serve_locally(name), "", std::move(report));
}

}  // namespace smartlcd::port
