#pragma once

#include "session/wire_log.hpp"

namespace smartlcd::inspector {

/// What the inspector shows, copied from the session so that drawing never holds the module up.
struct Snapshot {
    struct Value {
        Address address;
        std::string name;
        std::string text;
        bool operator==(const Value&) const = default;
    };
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
    std::vector<Value> variables;
    std::vector<Value> timers;
    std::vector<Value> registers;
    std::size_t flash_offset = 0;
    Bytes flash;

    bool operator==(const Snapshot&) const = default;
};

/// Takes snapshots, in the session's thread.
class Photographer {
public:
    static constexpr std::size_t flash_shown = 256;

    Snapshot take(runner::Session& session, std::size_t flash_offset);

private:
    project::ProjectPtr project_;
    std::map<Address, std::string> variables_;
    std::set<Address> floats_;
};

}  // namespace smartlcd::inspector
