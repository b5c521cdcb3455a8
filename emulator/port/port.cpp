#include "port/port.hpp"

namespace smartlcd::port {

bool Port::send_or_drop(Backlog& backlog, int fd, ByteView bytes) {
    if (!backlog.is_full()) return backlog.write(fd, bytes);
    report_(diagnose(codes::host_not_reading,
                     "the host has left {} MiB unread, so further replies are dropped",
                     Backlog::capacity >> 20));
    return true;
}

}  // namespace smartlcd::port
