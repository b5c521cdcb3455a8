// The calls that change one variable.
#pragma once

#include "topway/core/core.hpp"

namespace smartlcd::topway {

/// Runs an action for which is_operation() holds. Gives the variable that it wrote, if any.
std::optional<project::Operand> operate(Core& core, const project::Action& action);

/// The least and the most that store_input() takes, and what lies just beyond them. None for a text.
std::vector<std::string> limits_as_typed(const project::Action& action);

/// Stores typed text in the action's variable. Gives the reason instead if it is no number or out of range.
std::optional<std::string> store_input(Core& core, const project::Action& action, std::string_view text);

}  // namespace smartlcd::topway
