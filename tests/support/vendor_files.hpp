// Small projects in the vendor's formats, written field by field from the formats' descriptions.
#pragma once

#include <map>
#include <string>

#include "project/files/folder.hpp"

namespace smartlcd::test {

using Files = std::map<std::string, Bytes>;

enum class EditorLayout { a, b, c };

/// 64x48, acks off, password "open". Page 0 has a blue background, key 3 that adds 5 to 0x080000 and goes to
/// page 1, a number, a string in a generated font whose 'A' is a full block, and an element of type 118.
/// Page 1 has a page function and, from layout B on, a key that opens a window on page 0.
Files editor_project(EditorLayout layout);
/// The same project as the editor would compile it, without the page function and the window.
Files compiled_project();

/// The names are stored as they are, after `prefix`.
void write_zip(const std::string& path, const Files& files, const std::string& prefix = "");

/// `files` must outlive it.
project::FolderPtr folder_of(const Files& files);

}  // namespace smartlcd::test
