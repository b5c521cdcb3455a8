// Loading SDL's libraries takes longer than all else that `render` does. So the program is linked twice:
// smartlcd without them, and smartlcd-window with them. Each has its own version of these functions.
#pragma once

#include <functional>

#include "commands.hpp"

namespace smartlcd::cli {

extern const bool has_window;

/// `path` is a project, or empty.
void open_app(const std::string& path);
/// Returns only in a program that can open a window. Throws Error if there is none.
void become_window_program(char** arguments);

/// `serve` calls the run's own. Closing the window closes the run.
void run_in_window(runner::LiveRun& run, const RunOptions& options, const std::function<void()>& serve);

}  // namespace smartlcd::cli
