#include "base/error.hpp"
#include "base/os/program.hpp"
#include "window.hpp"

namespace smartlcd::cli {

const bool has_window = false;

void open_app(const std::string& /*path*/) {
    fail("this program has no window");
}

void become_window_program(char** arguments) {
    const std::string program = os::program_beside_us("smartlcd-window");
    os::become(program, arguments);
    fail("{} cannot be started, as in a build without a window; add --headless", program);
}

void run_in_window(runner::LiveRun& /*run*/, const RunOptions& /*options*/,
                   const std::function<void()>& /*serve*/) {
    fail("this program has no window; add --headless");
}

}  // namespace smartlcd::cli
