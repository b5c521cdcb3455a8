// Loading SDL's libraries takes longer than all else that `render` does. So the program is linked twice:
// smartlcd without them, and smartlcd-window with them. Each has its own version of these functions.
#pragma once

#include <functional>

#include "commands.hpp"
#include "live/loop.hpp"

namespace smartlcd::cli {

/// Returns only in a program that can open a window. Throws Error if there is none.
void become_window_program(char** arguments);

/// `serve` turns the loop until its work is done or `is_closed()`.
void run_in_window(runner::Session& session, runner::Loop& loop, const RunOptions& options,
                   const std::function<void(const std::function<bool()>& is_closed)>& serve);

}  // namespace smartlcd::cli
