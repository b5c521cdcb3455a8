#pragma once

#include <atomic>
#include <thread>

#include "desktop/bridge.hpp"
#include "desktop/shell/settings.hpp"

namespace smartlcd::desktop {

/// Opens and serves a run in a thread of its own, so that neither a build nor drawing holds the other up. All
/// that goes wrong becomes a notice.
class RunThread {
public:
    /// `record` is the path of a scenario, or empty.
    RunThread(Bridge& bridge, Choices choices, std::string record);
    /// Ends the run, and writes its recording.
    ~RunThread();

    /// It could not be opened, or has broken off.
    bool has_failed() const { return has_failed_; }

private:
    void serve(const Choices& choices, const std::string& record);

    Bridge& bridge_;
    std::atomic<bool> is_given_up_ = false;
    std::atomic<bool> has_failed_ = false;
    std::mutex mutex_;
    runner::LiveRun* run_ = nullptr;
    std::thread thread_;
};

}  // namespace smartlcd::desktop
