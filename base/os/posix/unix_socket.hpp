#pragma once

#include <string>

#include "base/os/posix/fd.hpp"

namespace smartlcd::port {

/// A listening Unix socket that only its owner can use. Its file goes when it does.
class UnixListener {
public:
    /// Replaces a socket on which nobody listens. Throws Error for anything else at the path.
    explicit UnixListener(std::string path);
    ~UnixListener();
    UnixListener(const UnixListener&) = delete;
    UnixListener& operator=(const UnixListener&) = delete;

    int fd() const { return fd_.get(); }
    /// Does not block; nor does the descriptor that it gives.
    Fd accept() const;

private:
    std::string path_;
    Fd fd_;
};

/// Throws Error.
Fd connect_to(const std::string& path);

}  // namespace smartlcd::port
