#include <fcntl.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/error.hpp"
#include "base/os/posix/socket.hpp"

namespace smartlcd::os {
namespace {

using namespace posix;

/// `call` is bind or connect.
bool reach(int (*call)(int, const sockaddr*, socklen_t), const Fd& socket, const std::string& path) {
    sockaddr_un address{AF_UNIX};
    if (path.size() >= sizeof address.sun_path)
        fail("{}: the path of a socket may have at most {} bytes", path, sizeof address.sun_path - 1);
    path.copy(address.sun_path, path.size());
    return call(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

Fd new_socket(int flags) {
    return Fd(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0));
}

class UnixServer : public SocketServer {
public:
    explicit UnixServer(std::string path) : SocketServer(new_socket(SOCK_NONBLOCK)), path_(std::move(path)) {
        if (struct stat status{}; lstat(path_.c_str(), &status) == 0) {
            if (!S_ISSOCK(status.st_mode))
                fail("{} exists and is not a socket, so it is left alone; choose another path", path_);
            if (reach(connect, new_socket(SOCK_NONBLOCK), path_) || errno != ECONNREFUSED)
                fail("{} is in use by another program; choose another path", path_);
            unlink(path_.c_str());
        }
        // Linux gives the file the socket's own mode, so there is no moment when others could connect.
        if (fchmod(listener_.get(), 0600) != 0 || !reach(bind, listener_, path_) ||
            listen(listener_.get(), 64) != 0)
            fail_with_errno(fmt::format("cannot listen on {}", path_));
    }
    ~UnixServer() override { unlink(path_.c_str()); }

    std::string address() const override { return path_; }

private:
    std::string path_;
};

}  // namespace

ServerPtr serve_locally(const std::string& path) {
    return std::make_unique<UnixServer>(path);
}

ConnectionPtr connect_locally(const std::string& path) {
    Fd socket = connect_to(path);
    fcntl(socket.get(), F_SETFL, O_NONBLOCK);
    return std::make_unique<Socket>(std::move(socket));
}

Fd posix::connect_to(const std::string& path) {
    Fd socket = new_socket(0);
    if (!reach(connect, socket, path))
        fail_with_errno(
            fmt::format("no module answers on {} (start one with `smartlcd run --control {}`)", path, path));
    return socket;
}

}  // namespace smartlcd::os
