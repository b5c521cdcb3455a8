#pragma once

#include "base/os/wait.hpp"

namespace smartlcd::os {

/// The wish of the user or the system that we end: Ctrl+C, a termination or the loss of the terminal.
class StopRequest {
public:
    virtual ~StopRequest() = default;
    /// Once made, it stays so for all threads.
    virtual bool is_made() const = 0;
    virtual void watch(Waiter& waiter, Handler on_made) const = 0;
};

/// From now on such a request does not end the process; nor does a write that fails. Call it before starting
/// threads.
const StopRequest& catch_stop_requests();

}  // namespace smartlcd::os
