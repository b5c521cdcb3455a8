// What an exploration leaves in its folder.
#pragma once

#include "explore/explorer.hpp"
#include "scenario/reports.hpp"

namespace smartlcd::runner {

struct WriteUp {
    std::vector<std::string> scenarios;  ///< The path for each case.
    std::string page;
    Coverage coverage;
};

/// Writes a scenario for each case, and index.html. Throws Error.
WriteUp write_up(const Setup& setup, const Exploration& exploration, const std::string& folder);

}  // namespace smartlcd::runner
