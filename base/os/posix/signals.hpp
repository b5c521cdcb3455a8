#pragma once

namespace smartlcd::port {

/// From now on SIGINT, SIGTERM and SIGHUP do not end the process, but make the returned descriptor readable
/// for good. Call it before starting threads.
int catch_stop_signals();
/// Whether such a descriptor is readable.
bool is_stop_requested(int fd);

}  // namespace smartlcd::port
