// Reads the projects that the vendor's editor saves: its binary records, Config.ini and the Resource folder.
#pragma once

#include "project/readers.hpp"

namespace smartlcd::project {

/// `file` is the editor's .tp9 or .tpj.
Project read_sgtools(const FolderPtr& folder, const std::string& file);

}  // namespace smartlcd::project
