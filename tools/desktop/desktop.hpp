#pragma once

#include "live/live_run.hpp"

namespace smartlcd::desktop {

struct DesktopOptions {
    std::string title;
    int scale = 0;
    bool is_muted = false;
    bool inspects = false;
};

/// Opens the window, and calls `serve`, which calls the run's own, in another thread, so that drawing never
/// delays a reply. Throws Error if there is no display, and what `serve` throws.
void run_on_desktop(runner::LiveRun& run, const DesktopOptions& options, const std::function<void()>& serve);

}  // namespace smartlcd::desktop
