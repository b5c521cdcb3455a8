#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

#include <array>

#include "base/error.hpp"
#include "base/os/posix/socket.hpp"

namespace smartlcd::os {
namespace {

using namespace posix;

void turn_on(const Fd& socket, int level, int option) {
    const int on = 1;
    setsockopt(socket.get(), level, option, &on, sizeof on);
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

class TcpServer : public SocketServer {
public:
    using SocketServer::SocketServer;
    std::string address() const override { return endpoint_of(listener_); }
};

}  // namespace

ServerPtr serve_network(const std::string& host, int port, const std::string& endpoint) {
    const addrinfo hints{.ai_family = host.find(':') == std::string::npos ? AF_INET : AF_INET6,
                         .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(host.c_str(), fmt::format("{}", port).c_str(), &hints, &found);
        error != 0) {
        fail("cannot listen on {}: {}", endpoint, gai_strerror(error));
    }
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(found, freeaddrinfo);
    Fd listener(socket(found->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    turn_on(listener, SOL_SOCKET, SO_REUSEADDR);
    // Each connection inherits these.
    turn_on(listener, IPPROTO_TCP, TCP_NODELAY);
    turn_on(listener, SOL_SOCKET, SO_KEEPALIVE);
    if (bind(listener.get(), found->ai_addr, found->ai_addrlen) != 0 || listen(listener.get(), 8) != 0) {
        fail_with_errno(fmt::format("cannot listen on {}", endpoint));
    }
    return std::make_unique<TcpServer>(std::move(listener));
}

}  // namespace smartlcd::os
