// The vendor's fonts: their IDs, their names and their files.
#pragma once

#include "project/files/folder.hpp"
#include "project/project.hpp"

namespace smartlcd::project {

/// The editor's or the firmware's font of that ID, without glyphs; null if we do not know the ID.
FontPtr stock_font(int id);
std::vector<int> stock_font_ids();
/// Reads the cell, kind and face from a name such as "80_NUM_SevenSegment (48x80)" or "16x32_Calibri_160".
std::optional<Font> font_from_name(std::string_view name);

/// A folder with glyph files, named as the editor names them or as in compiled output.
struct FontSource {
    FolderPtr folder;
    std::string path;
};

/// Gives each font that lacks glyphs the first file that `sources` has for it, and each double-byte font its
/// companion.
void attach_glyph_files(Project& project, const std::vector<FontSource>& sources);

}  // namespace smartlcd::project
