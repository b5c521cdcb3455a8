#pragma once

#include "session/wire_log.hpp"

namespace smartlcd::desktop {

/// What the inspector shows, copied from the session so that drawing never holds the module up.
struct Snapshot {
    struct Message {
        Severity severity;
        std::string text;
        std::uint64_t count;
        bool operator==(const Message&) const = default;
    };

    project::ProjectPtr project;
    std::string status;
    std::optional<int> page;
    std::vector<Message> diagnostics;
    Variables::Listing values;
    std::size_t flash_offset = 0;
    Bytes flash;

    bool operator==(const Snapshot&) const = default;
};

constexpr std::size_t flash_shown = 256;

/// In the session's thread.
Snapshot take_snapshot(runner::Session& session, std::size_t flash_offset);

}  // namespace smartlcd::desktop
