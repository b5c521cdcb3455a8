// Whether a run shows a finding.
#pragma once

#include "explore/shrinker.hpp"

namespace smartlcd::runner {

Finding silence();
Finding dead_end_at(const project::Page& page, bool is_in_window);

/// Tries all that could disprove a silence or a dead end. The trial is then of no further use.
bool withstands(Trial& trial, const Finding& finding);

/// As a Replay. Unless it `is_thorough`, it takes on trust what withstands() would check.
std::optional<Case> replay(const Setup& setup, const Moves& moves, const Finding& finding, bool is_thorough);

}  // namespace smartlcd::runner
