#include "live/host_watch.hpp"

#include <algorithm>

namespace smartlcd::runner {

void HostWatch::note_input(ByteView bytes) {
    constexpr std::size_t most_kept = 48;
    has_host_ |= !bytes.empty();
    count_ += bytes.size();
    if (first_.size() < most_kept)
        append(first_, bytes.first(std::min(bytes.size(), most_kept - first_.size())));
}

void HostWatch::judge() {
    if (!is_in_doubt()) return;
    has_warned_ = true;
    if (count_ == 0) {
        session_.log().add(diagnose(codes::no_packets,
                                    "the host has sent nothing; it may be writing to another port, its bytes "
                                    "may wait in a buffer that is never flushed, or it may be waiting for "
                                    "the module, which sends nothing until it is asked or touched"));
        return;
    }
    const bool is_text = std::ranges::all_of(
        first_, [](std::uint8_t c) { return (c >= ' ' && c <= '~') || c == '\r' || c == '\n' || c == '\t'; });
    const char* causes =
        session_.log().has_firmware_fault() ? "the diagnostics before this one may say why"
        : is_text
            ? "this may be its debug port and not the display's, it may print its packets as text, or it may "
              "be stuck before its first one"
            : "its baud rate or frame may be wrong, its signal inverted, or its protocol another display's";
    session_.log().add(diagnose(codes::no_packets,
                                "the host has sent {} byte{} and not one valid packet, starting with {}; {}",
                                count_, count_ == 1 ? "" : "s",
                                is_text ? quote(text_of(first_)) : "[" + to_hex(first_) + "]", causes));
}

void HostWatch::review() {
    if (!has_warned_ || !is_cleared()) return;
    has_warned_ = false;
    session_.log().withdraw(codes::no_packets, "the host was only late");
}

}  // namespace smartlcd::runner
