// Our own format. One schema (schema.hpp) serves both this reader and the writer.
#pragma once

#include "project/readers.hpp"

namespace smartlcd::project {

Project read_xml(const FolderPtr& folder, const std::string& file);

}  // namespace smartlcd::project
