// Exploring: random use of a product, in search of faults that nobody wrote a test for.
#pragma once

#include "explore/shrinker.hpp"
#include "report/page_map.hpp"

namespace smartlcd::runner {

struct Exploration {
    std::uint64_t steps = 0;
    Duration module_time{};
    Travels travels;
    std::vector<Case> cases;
    std::map<std::string, Diagnostic> warnings;  ///< Of the firmware or the script. They are no findings.
};

struct ExploreOptions {
    std::uint64_t steps = 1000;
    std::set<int> dead_ends;  ///< Pages that are meant to have no way out.
    bool may_fall_silent = false;
    /// Asked often, so it may show progress too.
    std::function<bool(const Exploration& so_far)> is_given_up;
    /// Called before a finding is shrunk.
    std::function<void(const Case&)> on_found;
};

/// The set-up's seed decides all. Throws Error.
Exploration explore(const Setup& setup, const ExploreOptions& options);

}  // namespace smartlcd::runner
