#pragma once

#include "base/time.hpp"
#include "protocol/frame.hpp"

namespace smartlcd::protocol {

struct Framing {
    PacketFormat format = PacketFormat::basic;
    Version version = Version::v6_12;
    Duration timeout = never;  ///< The silence after which an incomplete packet is discarded.
};

/// Cuts the host's bytes into frames. Every byte ends up in exactly one.
class Framer {
public:
    /// A packet that is too short but holds a tail is given up after this much silence.
    static constexpr Duration pause = std::chrono::milliseconds(50);

    /// Applies from the next frame on.
    void configure(const Framing& framing) { framing_ = framing; }

    void push(ByteView bytes);
    void run_for(Duration time);
    /// No more bytes will come, so next() hands out whatever is waiting.
    void close();
    /// Forgets what is waiting.
    void clear();

    /// Call until it gives nothing, after each of the calls above. The frame is valid until the next push().
    std::optional<Frame> next();
    bool has_waiting_bytes() const { return !waiting().empty(); }
    /// How long until silence alone may produce a frame.
    Duration next_event() const;

private:
    ByteView waiting() const { return std::span(buffer_).subspan(start_); }
    bool is_silent() const { return closed_ || silence_ >= pause; }
    std::optional<Frame> cut_packet() const;
    std::optional<Frame> cut_stray_bytes() const;
    std::optional<Frame> with_unframed_data(Frame frame, const CommandSpec& spec) const;
    std::optional<Frame> give_up(std::string_view what) const;

    Framing framing_;
    Bytes buffer_;
    std::size_t start_ = 0;
    Duration silence_{};
    bool closed_ = false;
};

}  // namespace smartlcd::protocol
