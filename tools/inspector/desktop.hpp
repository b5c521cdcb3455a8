#pragma once

#include "live/loop.hpp"

namespace smartlcd::inspector {

struct DesktopOptions {
    std::string title;
    int scale = 0;
    bool is_muted = false;
    bool inspects = false;
};

/// Opens the window, and calls `serve` in another thread, so that drawing never delays a reply. `serve` turns
/// the loop until its work is done or `is_closed()`. Throws Error if there is no display, and what `serve`
/// throws.
void run_on_desktop(runner::Session& session, runner::Loop& loop, const DesktopOptions& options,
                    const std::function<void(const std::function<bool()>& is_closed)>& serve);

}  // namespace smartlcd::inspector
