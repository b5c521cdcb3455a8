#include "base/os/windows/system.hpp"

#include <ws2tcpip.h>

#include "base/error.hpp"
#include "base/os/sockets.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

class Socket : public Connection {
public:
    explicit Socket(SOCKET socket) : socket_(socket) {
        WSAEventSelect(socket_, event_.get(), FD_READ | FD_WRITE | FD_ACCEPT | FD_CLOSE);
    }
    ~Socket() override { closesocket(socket_); }

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
        if (buffer.empty()) return 0;
        const int count =
            recv(socket_, reinterpret_cast<char*>(buffer.data()), static_cast<int>(buffer.size()), 0);
        return count == 0 ? std::nullopt : outcome_of(count);
    }
    std::optional<std::size_t> write(ByteView bytes) override {
        return outcome_of(send(socket_, reinterpret_cast<const char*>(bytes.data()),
                               static_cast<int>(std::min<std::size_t>(bytes.size(), 65536)), 0));
    }
    void finish_sending() override { shutdown(socket_, SD_SEND); }

    /// The event tells only of changes, so what holds already is asked for.
    void watch(Waiter& waiter, Wish wish, Handler on_ready) override {
        if (!wish.input && !wish.room) return;
        WSANETWORKEVENTS past;
        WSAEnumNetworkEvents(socket_, event_.get(), &past);
        fd_set readable{wish.input ? 1U : 0U, {socket_}};
        fd_set writable{wish.room ? 1U : 0U, {socket_}};
        TIMEVAL at_once{};
        watch_event(waiter, select(0, &readable, &writable, nullptr, &at_once) == 0 ? event_.get() : nullptr,
                    std::move(on_ready));
    }

    SOCKET get() const { return socket_; }
    void turn_on(int level, int option) const {
        const BOOL on = TRUE;
        setsockopt(socket_, level, option, reinterpret_cast<const char*>(&on), sizeof on);
    }

private:
    static std::optional<std::size_t> outcome_of(int count) {
        if (count >= 0) return count;
        return WSAGetLastError() == WSAEWOULDBLOCK ? std::optional<std::size_t>(0) : std::nullopt;
    }

    SOCKET socket_;
    Handle event_ = make_event();
};

class TcpServer : public Server {
public:
    TcpServer(const addrinfo& place, const std::string& endpoint)
        : listener_(WSASocketW(place.ai_family, SOCK_STREAM, 0, nullptr, 0,
                               WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT)) {
        if (bind(listener_.get(), place.ai_addr, static_cast<int>(place.ai_addrlen)) == 0 &&
            listen(listener_.get(), 8) == 0)
            return;
        const int code = WSAGetLastError();
        if (code == WSAEADDRINUSE) fail("cannot listen on {}: Address already in use", endpoint);
        fail_with("cannot listen on " + endpoint, code);
    }

    std::string address() const override {
        sockaddr_storage address{};
        int size = sizeof address;
        std::array<char, NI_MAXHOST> host{};
        std::array<char, NI_MAXSERV> service{};
        getsockname(listener_.get(), reinterpret_cast<sockaddr*>(&address), &size);
        getnameinfo(reinterpret_cast<sockaddr*>(&address), size, host.data(), host.size(), service.data(),
                    service.size(), NI_NUMERICHOST | NI_NUMERICSERV);
        return address.ss_family == AF_INET6 ? fmt::format("[{}]:{}", host.data(), service.data())
                                             : fmt::format("{}:{}", host.data(), service.data());
    }

    void watch(Waiter& waiter, Handler on_caller) override {
        listener_.watch(waiter, {.input = true}, std::move(on_caller));
    }

    ConnectionPtr accept() override {
        const SOCKET caller = ::accept(listener_.get(), nullptr, nullptr);
        if (caller == INVALID_SOCKET) return nullptr;
        auto connection = std::make_unique<Socket>(caller);
        connection->turn_on(IPPROTO_TCP, TCP_NODELAY);
        connection->turn_on(SOL_SOCKET, SO_KEEPALIVE);
        return connection;
    }

private:
    Socket listener_;
};

}  // namespace

ServerPtr serve_network(const std::string& host, int port, const std::string& endpoint) {
    WSADATA about;
    WSAStartup(MAKEWORD(2, 2), &about);
    const addrinfo hints{.ai_family = host.find(':') == std::string::npos ? AF_INET : AF_INET6,
                         .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int code = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found); code != 0)
        fail_with("cannot listen on " + endpoint, code);
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, freeaddrinfo);
    return std::make_unique<TcpServer>(*found, endpoint);
}

}  // namespace smartlcd::os
