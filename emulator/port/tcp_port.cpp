#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "port/port.hpp"
#include "port/rfc2217.hpp"

namespace smartlcd::port {
namespace {

void turn_on(const Fd& socket, int level, int option) {
    const int on = 1;
    setsockopt(socket.get(), level, option, &on, sizeof on);
}

Fd listen_on(const std::string& endpoint) {
    const std::size_t colon = endpoint.rfind(':');
    std::string host = colon == std::string::npos || colon == 0 ? "127.0.0.1" : endpoint.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    const auto number = parse_integer(endpoint.substr(colon + 1));
    if (!number || *number < 0 || *number > 65535)
        fail("'{}' is not [HOST:]PORT with a port from 0 to 65535", endpoint);

    const addrinfo hints{.ai_family = host.find(':') == std::string::npos ? AF_INET : AF_INET6,
                         .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(host.c_str(), fmt::format("{}", *number).c_str(), &hints, &found);
        error != 0) {
        fail("cannot listen on {}: {}", endpoint, gai_strerror(error));
    }
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, freeaddrinfo);
    Fd listener(socket(found->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    turn_on(listener, SOL_SOCKET, SO_REUSEADDR);
    if (bind(listener.get(), found->ai_addr, found->ai_addrlen) != 0 || listen(listener.get(), 8) != 0) {
        fail_with_errno(fmt::format("cannot listen on {}", endpoint));
    }
    return listener;
}

std::string endpoint_of(const Fd& listener) {
    sockaddr_storage address{};
    socklen_t size = sizeof address;
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> service{};
    getsockname(listener.get(), reinterpret_cast<sockaddr*>(&address), &size);
    getnameinfo(reinterpret_cast<sockaddr*>(&address), size, host.data(), host.size(), service.data(),
                service.size(), NI_NUMERICHOST | NI_NUMERICSERV);
    return address.ss_family == AF_INET6 ? fmt::format("[{}]:{}", host.data(), service.data())
                                         : fmt::format("{}:{}", host.data(), service.data());
}

class TcpPort : public Port {
public:
    TcpPort(const std::string& endpoint, bool speaks_telnet, DiagnosticSink report)
        : Port(std::move(report)), listener_(listen_on(endpoint)), speaks_telnet_(speaks_telnet) {}

    std::string address() const override {
        return (speaks_telnet_ ? "rfc2217://" : "socket://") + endpoint_of(listener_);
    }
    bool has_had_host() const override { return has_had_host_; }
    Uart host_uart() override { return telnet_ ? telnet_->uart() : Uart{}; }

    void watch(Poller& poller, bool wants_input, const std::function<void()>& on_ready) override {
        // A newcomer waits while the last client's bytes are still being taken in.
        if (wants_input) poller.add(listener_.get(), POLLIN, on_ready);
        const int events =
            (wants_input && !client_is_done_ ? POLLIN : 0) | (backlog_.is_empty() ? 0 : POLLOUT);
        if (client_ && events != 0) poller.add(client_.get(), events, on_ready);
    }

    bool service(const Receiver* receiver) override {
        if (client_ && !backlog_.write(client_.get())) backlog_.clear();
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
        if (client_ && !send_or_drop(backlog_, client_.get(), bytes)) backlog_.clear();
    }

    bool read_client(const Receiver& receiver) {
        if (!client_ || client_is_done_) return false;
        const ssize_t count = read(client_.get(), buffer_.data(), buffer_.size());
        // One that has shut down its sending side may still be listening.
        client_is_done_ = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
        if (count <= 0) return false;
        if (telnet_) {
            telnet_->decode(std::span(buffer_).first(count), receiver);
        } else {
            receiver(std::span(buffer_).first(count));
        }
        return true;
    }

    /// True if there is a new client.
    bool accept_client() {
        Fd newcomer(accept4(listener_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
        if (!newcomer) return false;
        if (client_ && !client_is_done_) {
            Backlog().write(newcomer.get(), bytes_of("smartlcd: another host is using this port\r\n"));
            // Closing with unread bytes would reset the connection, and the message could be lost.
            shutdown(newcomer.get(), SHUT_WR);
            refused_ = std::move(newcomer);
            report_(diagnose(codes::port_event,
                             "a second client of {} was refused: a serial line has one host", address()));
            return false;
        }
        client_ = std::move(newcomer);
        turn_on(client_, IPPROTO_TCP, TCP_NODELAY);
        turn_on(client_, SOL_SOCKET, SO_KEEPALIVE);
        client_is_done_ = false;
        has_had_host_ = true;
        backlog_.clear();
        if (speaks_telnet_)
            telnet_.emplace([this](ByteView bytes) { transmit(bytes); }, report_).set_line(baud_, busy_);
        return true;
    }

    Fd listener_;
    Fd client_;
    Fd refused_;
    bool speaks_telnet_;
    bool client_is_done_ = false;
    bool has_had_host_ = false;
    std::optional<Rfc2217> telnet_;
    int baud_ = 0;
    bool busy_ = false;
    Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
};

}  // namespace

PortPtr open_tcp(const std::string& endpoint, DiagnosticSink report) {
    return std::make_unique<TcpPort>(endpoint, false, std::move(report));
}

PortPtr open_rfc2217(const std::string& endpoint, DiagnosticSink report) {
    return std::make_unique<TcpPort>(endpoint, true, std::move(report));
}

}  // namespace smartlcd::port
