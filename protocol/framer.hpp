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
    /// Bytes that have waited this long are worth a word. A host that is merely slow leaves shorter gaps.
    static constexpr Duration patience = std::chrono::seconds(2);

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
    /// Call after next() gave nothing. Says once why the bytes still wait, if they have for too long.
    std::optional<Diagnostic> take_stall() {
        return age_ < patience || has_told_ ? std::nullopt : find_stall();
    }
    ByteView waiting() const { return std::span(buffer_).subspan(start_); }
    /// Whether bytes wait that may yet get a frame or a diagnostic by silence alone.
    bool is_undecided() const { return !waiting().empty() && !has_told_; }
    /// Whether there was a well-formed packet with a command's code.
    bool has_seen_packet() const { return has_seen_packet_; }
    /// How long until silence alone may produce a frame.
    Duration next_event() const;

private:
    /// What the waiting bytes lack.
    struct Lack {
        std::string what;
        bool is_in_tail = false;
        bool is_hopeless = false;  ///< No further bytes can make them a good packet.
    };

    Lack lack() const;
    std::optional<Diagnostic> find_stall();
    void pass_over(std::size_t count);
    bool is_silent() const { return closed_ || silence_ >= pause; }
    std::optional<Frame> cut_packet() const;
    std::optional<Frame> cut_stray_bytes() const;
    std::optional<Frame> with_unframed_data(Frame frame) const;
    Frame give_up() const;

    Framing framing_;
    Bytes buffer_;
    std::size_t start_ = 0;
    Duration silence_{};
    Duration age_{};  ///< Since the last frame, or since bytes began to wait.
    bool closed_ = false;
    bool has_told_ = false;
    bool has_seen_packet_ = false;
};

}  // namespace smartlcd::protocol
