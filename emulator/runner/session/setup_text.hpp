// A set-up as the top of a scenario, which is the file `scenario`.
#pragma once

#include "session/setup.hpp"

namespace smartlcd::runner {

/// `path` as a word of that file: relative to it, unless it lies far away.
std::string path_word(const std::string& path, const std::string& scenario);

/// `setup` is a session's, and so has its clock. Faults, the state folder and what is silenced are left out.
std::vector<std::string> setup_lines(const Setup& setup, const std::string& scenario, bool with_firmware);

}  // namespace smartlcd::runner
