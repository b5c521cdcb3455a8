#pragma once

#include "base/os/process.hpp"

namespace smartlcd::runner {

/// Runs the user's firmware as a process, which finds `port` in SMARTLCD_PORT and in place of "{port}" in any
/// word of its command, and under the name `device` if there is one. Throws Error.
os::ProcessPtr start_host(os::Process::Launch launch, const std::string& port, const std::string& device);

}  // namespace smartlcd::runner
