#include "desktop/desktop.hpp"
#include "window.hpp"

namespace smartlcd::cli {

const bool has_window = true;

void become_window_program(char** /*arguments*/) {}

void open_app(const std::string& path) {
    desktop::run_app(path, os::catch_stop_requests());
}

void run_in_window(runner::LiveRun& run, const RunOptions& options, const std::function<void()>& serve) {
    desktop::run_on_desktop(run, {options.scale, options.is_muted, options.inspects}, serve);
}

}  // namespace smartlcd::cli
