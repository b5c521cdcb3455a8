#include <unistd.h>

#include <filesystem>

#include "base/error.hpp"
#include "window.hpp"

namespace smartlcd::cli {

void become_window_program(char** arguments) {
    const std::string program =
        std::filesystem::read_symlink("/proc/self/exe").replace_filename("smartlcd-window");
    execv(program.c_str(), arguments);
    fail("{} cannot be started, as in a build without a window; add --headless", program);
}

void run_in_window(runner::Session& /*session*/, runner::Loop& /*loop*/, const RunOptions& /*options*/,
                   const std::function<void(const std::function<bool()>&)>& /*serve*/) {
    fail("this program has no window; add --headless");
}

}  // namespace smartlcd::cli
