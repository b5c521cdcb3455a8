// Reads what the vendor's editor compiles for a module's drive.
#pragma once

#include "project/readers.hpp"

namespace smartlcd::project {

/// `path` is the THMT folder. `font_path` is the Font folder that goes with it.
Project read_compiled(const FolderPtr& folder, const std::string& path, const std::string& font_path);

}  // namespace smartlcd::project
