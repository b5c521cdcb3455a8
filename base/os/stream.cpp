#include "base/os/stream.hpp"

namespace smartlcd::os {

bool Backlog::write(Stream& stream, ByteView bytes) {
    const bool was_empty = bytes_.empty();
    if (!was_empty) append(bytes_, bytes);
    const ByteView waiting = was_empty ? bytes : bytes_;
    if (waiting.empty()) return true;
    const auto written = stream.write(waiting);
    if (!written) return false;
    if (was_empty) {
        append(bytes_, bytes.subspan(*written));
    } else {
        bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(*written));
    }
    return true;
}

}  // namespace smartlcd::os
