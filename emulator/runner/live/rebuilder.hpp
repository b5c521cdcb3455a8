#pragma once

#include <atomic>
#include <thread>

#include "base/os/wait.hpp"
#include "live/file_watcher.hpp"
#include "session/session.hpp"

namespace smartlcd::runner {

/// Builds and restarts the firmware when its files change. The old one runs on meanwhile, and if the build
/// fails.
class Rebuilder {
public:
    /// The session must have firmware.
    explicit Rebuilder(Session& session);

    void take_part(os::Waiter& waiter);

private:
    void start();
    void conclude();

    Session& session_;
    FileWatcher watcher_;
    std::unique_ptr<os::Bell> bell_ = os::make_bell();
    // The thread's, until it has set `is_done_`.
    std::vector<std::string> sources_;
    std::optional<firmware::Program> program_;
    std::string error_;
    std::atomic<bool> is_done_ = false;
    std::jthread thread_;
};

}  // namespace smartlcd::runner
