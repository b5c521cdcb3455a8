// Finds the project in what a user names: its main file, its folder, a folder above that, or a zip.
#pragma once

#include "project/files/folder.hpp"

namespace smartlcd::project {

struct Location {
    FolderPtr folder;   ///< To read within.
    std::string entry;  ///< Empty for the one project that the folder holds.
};

/// A path may go on inside a zip, as in "mail.zip/Panel". Throws Error.
Location locate(const std::string& given);
/// The project's main file or its THMT folder, for the `entry` of a Location. Throws Error.
std::string entry_in(const Folder& folder, const std::string& entry);

bool is_editor_file(std::string_view name);
bool is_compiled(const Folder& folder, std::string_view path);

}  // namespace smartlcd::project
