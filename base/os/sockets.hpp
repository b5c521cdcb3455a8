// Connections over the network, and between one user's programs.
#pragma once

#include <string>

#include "base/os/stream.hpp"

namespace smartlcd::os {

/// It sends at once, however little it is given.
class Connection : public Stream {
public:
    /// The other end gets all that was written, and then the end.
    virtual void finish_sending() = 0;
};
using ConnectionPtr = std::unique_ptr<Connection>;

class Server {
public:
    virtual ~Server() = default;
    /// "127.0.0.1:4000", "[::1]:4000" or a path.
    virtual std::string address() const = 0;
    virtual void watch(Waiter& waiter, Handler on_caller) = 0;
    /// Null if nobody calls.
    virtual ConnectionPtr accept() = 0;
};
using ServerPtr = std::unique_ptr<Server>;

// Each of these throws Error.

/// TCP. Port 0 takes a free one. An error calls the place `endpoint`.
ServerPtr serve_network(const std::string& host, int port, const std::string& endpoint);
/// A place that only this user can reach, and that goes when the server does. It replaces one at which nobody
/// answers, but nothing else. The path is a socket's or a named pipe's, as the system has them.
ServerPtr serve_locally(const std::string& path);
ConnectionPtr connect_locally(const std::string& path);

}  // namespace smartlcd::os
