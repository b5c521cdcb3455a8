#include "live/host.hpp"

#include "base/os/device_alias.hpp"

namespace smartlcd::runner {

os::ProcessPtr start_host(os::Process::Launch launch, const std::string& port, const std::string& device) {
    constexpr std::string_view placeholder = "{port}";
    for (std::string& word : launch.command) {
        for (std::size_t at = 0; (at = word.find(placeholder, at)) != std::string::npos; at += port.size())
            word.replace(at, placeholder.size(), port);
    }
    launch.variables["SMARTLCD_PORT"] = port;
    // Python would hold back what it prints to a pipe, and a hung script's last words would be lost.
    if (launch.captures_output) launch.variables["PYTHONUNBUFFERED"] = "1";
    if (!device.empty()) os::alias_device(launch, device, port);
    return os::start_process(launch, "the host");
}

}  // namespace smartlcd::runner
