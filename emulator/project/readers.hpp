// What the three readers share. Each throws Error, with the file and the position, for a damaged project.
#pragma once

#include "project/files/folder.hpp"
#include "project/project.hpp"
#include "render/image_codec.hpp"

namespace smartlcd::project {

/// Adds a page's `count` to `total`. Throws Error, naming `file`, once the project has too many.
void count_elements(std::size_t& total, std::size_t count, std::string_view file);
/// A picture file that is read when it is first drawn.
PicturePtr picture_file(const FolderPtr& folder, const std::string& path, render::Alpha alpha);
/// Takes usr.bin and a Lua script from the first of the vendor's `places` that has them.
void find_user_files(Project& project, const Folder& folder, const std::vector<std::string>& places);

}  // namespace smartlcd::project
