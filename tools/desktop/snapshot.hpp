#pragma once

#include "live/live_run.hpp"

namespace smartlcd::desktop {

/// What the views need besides that which is always taken.
struct Wishes {
    bool values = false;
    bool elements = false;
    bool pins = false;
    std::optional<std::size_t> flash_offset;
    std::string element;  ///< The key_of() the one to explain.

    bool operator==(const Wishes&) const = default;
};

/// What the window shows of a run, copied so that drawing never holds the module up.
struct Snapshot {
    struct Message {
        std::string_view code;
        Severity severity;
        Blame blame;
        std::string text;
        std::uint64_t count;

        bool operator==(const Message&) const = default;
    };

    project::ProjectPtr project;
    std::string model;
    int baud = 0;
    std::optional<int> page;
    std::vector<std::string> ports;
    std::string host;  ///< Who is at the other end, in words.
    bool is_connected = false;
    bool has_firmware = false;
    std::uint64_t errors = 0;
    std::uint64_t warnings = 0;
    std::vector<Message> diagnostics;

    Variables::Listing values;
    std::vector<Elements::View> elements;
    std::string explained;
    Elements::Account account;
    std::vector<firmware::Firmware::Pin> pins;
    std::size_t flash_offset = 0;
    Bytes flash;

    bool operator==(const Snapshot&) const = default;
};

constexpr std::size_t flash_shown = 256;

/// Tells an element from the others on the screen, for as long as it is there.
std::string key_of(const Elements::View& view);

/// In the run's thread.
Snapshot take_snapshot(runner::LiveRun& run, const Wishes& wishes);

}  // namespace smartlcd::desktop
