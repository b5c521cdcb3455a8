#pragma once

#include "base/os/process.hpp"
#include "firmware/talk.hpp"

namespace smartlcd::firmware {

/// A guest's process, and the messages to and from it.
class Child {
public:
    struct Received {
        talk::Message message;
        std::string_view text;  ///< Valid until the next one.
    };

    /// Throws Error.
    explicit Child(const std::vector<std::string>& command);

    /// It leaves during the next receive().
    void send(talk::Message message, std::string_view text = {});
    /// Waits. Nothing if the guest has gone, talks nonsense, or has long been silent.
    std::optional<Received> receive();
    bool is_stuck() const { return is_stuck_; }
    /// Ends it, and gives how it ended and its last words.
    std::string finish();

private:
    bool read_more();

    os::ProcessPtr process_;
    os::Waiter waiter_;
    Bytes outbox_;
    Bytes inbox_;
    std::size_t taken_ = 0;
    bool is_stuck_ = false;
};

}  // namespace smartlcd::firmware
