#include "device/flash_wear.hpp"

namespace smartlcd {

std::optional<Diagnostic> FlashWear::note_write(std::size_t offset, Duration now) {
    using namespace std::chrono_literals;
    constexpr std::size_t most_tracked = 4096;
    if (counts_.size() >= most_tracked && !counts_.contains(offset)) counts_.clear();
    Count& count = counts_.try_emplace(offset, Count{0, now}).first->second;
    if (++count.writes < sample_size) return std::nullopt;

    const auto span = std::chrono::ceil<std::chrono::seconds>(now - count.since);
    const auto life = std::chrono::ceil<std::chrono::hours>(span * (rated_writes / sample_size));
    counts_.erase(offset);
    if (life > 24h * 365) return std::nullopt;
    return diagnose(codes::flash_wear,
                    "flash offset 0x{:06X} was written {} times in {}; at that rate, flash rated for {} "
                    "writes wears out within {}; "
                    "write only when a value has changed, and less often",
                    offset, sample_size, to_string(std::max(span, 1s)), rated_writes,
                    to_string(std::max(life, 1h)))
        .about(std::to_string(offset));
}

}  // namespace smartlcd
