#pragma once

#include "session/session.hpp"

namespace smartlcd::runner {

/// Notices a host that never sends one valid packet.
class HostWatch {
public:
    /// Real time. Some firmware waits three seconds for the module before its first packet.
    static constexpr Duration patience = std::chrono::seconds(5);

    explicit HostWatch(Session& session) : session_(session) {}

    /// A host has opened a port, or was started.
    void meet() { has_host_ = true; }
    void note_input(ByteView bytes);
    /// The module has sent something to the host.
    void note_output() { was_told_ = true; }
    /// Whether there is a host that has yet to show that it works, and nothing was said about it.
    bool is_in_doubt() const { return has_host_ && !is_cleared() && !has_warned_; }
    /// Warns if is_in_doubt().
    void judge();
    /// Takes the warning back once the host turns out to be merely late.
    void review();

private:
    bool is_cleared() const { return session_.device().has_understood() || (count_ == 0 && was_told_); }

    Session& session_;
    Bytes first_;
    std::uint64_t count_ = 0;
    bool has_host_ = false;
    bool was_told_ = false;
    bool has_warned_ = false;
};

}  // namespace smartlcd::runner
