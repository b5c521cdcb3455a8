#pragma once

#include "project/files/folder.hpp"

namespace smartlcd::project {

/// A zip file's contents, each unpacked into memory when it is read. Throws Error if it is no zip, or
/// damaged.
FolderPtr zip_folder(const std::string& path);

}  // namespace smartlcd::project
