// The desktop side: the app, and the window of `smartlcd run`. It only ever sees copies of a run, through
// bridge.hpp.
#pragma once

#include "live/live_run.hpp"

namespace smartlcd::desktop {

/// `path` is a project, or empty for the start screen. Throws Error if there is no display.
void run_app(const std::string& path, const os::StopRequest& stop);

struct DesktopOptions {
    int scale = 0;
    bool is_muted = false;
    bool inspects = false;
};

/// Opens the window, and calls `serve`, which calls the run's own, in another thread, so that drawing never
/// delays a reply. Throws Error if there is no display, and what `serve` throws.
void run_on_desktop(runner::LiveRun& run, const DesktopOptions& options, const std::function<void()>& serve);

}  // namespace smartlcd::desktop
