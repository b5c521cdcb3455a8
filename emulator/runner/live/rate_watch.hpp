#pragma once

#include "base/diagnostic.hpp"
#include "base/time.hpp"

namespace smartlcd::runner {

/// Notices a host that sends more in a second than its wire could carry.
class RateWatch {
public:
    std::optional<Diagnostic> note(std::size_t count, int baud, Duration now) {
        if (now - start_ >= std::chrono::seconds(1)) {
            start_ = now;
            count_ = 0;
        }
        const auto most = static_cast<std::size_t>(baud / 10);
        count_ += count;
        if (count_ <= most || count_ - count > most) return std::nullopt;
        return diagnose(
            codes::too_fast,
            "the host sent over {} bytes within a second, which is all that {} baud can carry; on a real "
            "wire its "
            "writes would block or its buffer overflow; send less often, and only what has changed",
            most, baud);
    }

private:
    Duration start_{};
    std::size_t count_ = 0;
};

}  // namespace smartlcd::runner
