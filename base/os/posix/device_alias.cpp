#include "base/os/device_alias.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/os/posix/preload/preload.h"
#include "base/os/program.hpp"

namespace smartlcd::os {

void alias_device(Process::Launch& launch, const std::string& device, const std::string& port) {
    const std::string program = find_program(launch.command[0], launch.folder).value_or("");
    if (const std::string_view why = why_not_preloaded(program.c_str()); !why.empty())
        fail(
            "{} is not started: it {}, so it would open the real {}; link it dynamically, or let it take the "
            "port's name from {{port}} or $SMARTLCD_PORT",
            program, why, device);
    std::string library = our_own("smartlcd-device.so");
    if (library.empty() || access(library.c_str(), R_OK) != 0)
        fail("the library smartlcd-device.so is missing; smartlcd is not installed whole");
    // The loader would split the path there, and go on without the library.
    if (library.find_first_of(" :$") != std::string::npos) {
        static const int fd = open(library.c_str(), O_RDONLY | O_CLOEXEC);
        library = fmt::format("/proc/{}/fd/{}", getpid(), fd);
    }
    const auto extend = [&](const char* name, const std::string& more) {
        launch.variables[name] =
            std::getenv(name) == nullptr ? more : fmt::format("{}:{}", std::getenv(name), more);
    };
    extend("LD_PRELOAD", library);
    extend("ASAN_OPTIONS", "verify_asan_link_order=0");
    launch.variables[SMARTLCD_DEVICE] = device;
    launch.variables[SMARTLCD_DEVICE_TARGET] = std::filesystem::canonical(port);
}

}  // namespace smartlcd::os
