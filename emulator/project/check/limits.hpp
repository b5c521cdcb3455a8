#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// Of all fonts' files together.
constexpr std::size_t max_glyph_bytes = std::size_t{256} << 20;

/// Refuses a project whose pages or fonts would take too much memory. Throws Error, starting with `name`.
void check_limits(const Project& project, std::string_view name);

}  // namespace smartlcd::project
