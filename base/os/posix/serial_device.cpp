#include <fcntl.h>
#include <sys/ioctl.h>

#include "base/error.hpp"
#include "base/os/posix/fd.hpp"
#include "base/os/posix/terminal.hpp"
#include "base/os/serial.hpp"

namespace smartlcd::os {
namespace {

class Tty : public posix::FdStream<SerialDevice> {
public:
    using FdStream::FdStream;

    void set_baud(int baud) override { posix::make_raw(fd(), baud); }
    void set_rts(bool is_asserted) override {
        const int rts = TIOCM_RTS;
        ioctl(fd(), is_asserted ? TIOCMBIS : TIOCMBIC, &rts);
    }
};

}  // namespace

std::unique_ptr<SerialDevice> open_serial_device(const std::string& name, int baud) {
    posix::Fd fd(open(name.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (fd && posix::make_raw(fd.get(), baud)) return std::make_unique<Tty>(std::move(fd));
    if (errno == ENOTTY) fail("{} is not a serial port", name);
    posix::fail_with_errno(errno == EACCES ? name + " (users of serial ports need the group dialout)" : name);
}

}  // namespace smartlcd::os
