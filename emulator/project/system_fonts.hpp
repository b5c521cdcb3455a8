// The proportional fonts inside the module's firmware, IDs 6 to 15.
#pragma once

#include "render/font.hpp"

namespace smartlcd::project {

/// Null for any other ID.
const Proportions* system_proportions(int id);

}  // namespace smartlcd::project
