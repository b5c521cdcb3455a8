// From a long run to the fewest and plainest steps that show the same finding.
#pragma once

#include "explore/routes.hpp"

namespace smartlcd::runner {

struct Case {
    Moves moves;  ///< As they were played.
    Place end;
    Finding finding;
};

/// Plays the moves from power-on. Nothing unless they show the finding; else those of them that it took.
using Replay = std::function<std::optional<Case>(const Moves& moves)>;

/// It ends early, with the best so far, once `is_given_up`.
Case shrink(Case best, const Replay& replay, const Routes& routes, const std::function<bool()>& is_given_up);

}  // namespace smartlcd::runner
