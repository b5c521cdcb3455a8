#include "port/port.hpp"

namespace smartlcd::port {

bool Port::send_or_drop(os::Backlog& backlog, os::Stream& stream, ByteView bytes) {
    if (!backlog.is_full()) return backlog.write(stream, bytes);
    report_(diagnose(codes::host_not_reading,
                     "the host has left {} MiB unread, so further replies are dropped",
                     os::Backlog::capacity >> 20));
    return true;
}

}  // namespace smartlcd::port
