#pragma once

#include "base/os/process.hpp"

namespace smartlcd::os {

/// Makes the program, and all that it starts, get the virtual serial port `port` when it opens `device`.
/// Throws Error for a program that would get the real one.
void alias_device(Process::Launch& launch, const std::string& device, const std::string& port);

}  // namespace smartlcd::os
