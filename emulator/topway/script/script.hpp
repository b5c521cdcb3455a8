// Runs a project's Lua script in step with the module, and gives it the vendor's hmt library.
#pragma once

#include "topway/firmware.hpp"

namespace smartlcd::topway {

/// A project's Lua script, running in module time.
class Script {
public:
    /// From the end of one call of luamain to the start of the next.
    static constexpr Duration period = std::chrono::milliseconds(10);

    /// `is_receiving` says whether part of a packet is waiting. Nothing runs before run().
    Script(Firmware& firmware, std::function<bool()> is_receiving);
    ~Script();

    /// Runs what is due: hooks that are waiting, the top-level code, luamain.
    void run();
    Duration next_event() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace smartlcd::topway
