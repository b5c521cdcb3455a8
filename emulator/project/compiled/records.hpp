#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// Adds the pages of PAGES.BIN to `project`. Throws Error, naming `file` and the offset, if it is damaged.
void read_compiled_pages(ByteView bytes, const std::string& file, Project& project);

}  // namespace smartlcd::project
