// What TCP sockets and Unix sockets share.
#pragma once

#include <sys/socket.h>

#include "base/os/posix/fd.hpp"
#include "base/os/sockets.hpp"

namespace smartlcd::os::posix {

class Socket : public FdStream<Connection> {
public:
    using FdStream::FdStream;

    /// A client that has left must not end a process that has not asked for signals to be caught.
    std::optional<std::size_t> write(ByteView bytes) override {
        return count_of(send(fd(), bytes.data(), bytes.size(), MSG_NOSIGNAL));
    }
    void finish_sending() override { shutdown(fd(), SHUT_WR); }
};

class SocketServer : public Server {
public:
    explicit SocketServer(Fd listener) : listener_(std::move(listener)) {}

    void watch(Waiter& waiter, Handler on_caller) override {
        watch_fd(waiter, listener_.get(), {.input = true}, std::move(on_caller));
    }
    ConnectionPtr accept() override {
        Fd caller(accept4(listener_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
        return caller ? std::make_unique<Socket>(std::move(caller)) : nullptr;
    }

protected:
    Fd listener_;
};

/// A Unix socket that blocks. Throws Error.
Fd connect_to(const std::string& path);

}  // namespace smartlcd::os::posix
