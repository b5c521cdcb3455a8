#pragma once

#include <map>
#include <string>

#include "base/bytes.hpp"
#include "render/image.hpp"

namespace smartlcd::render {

enum class Alpha { keep, ignore };

/// Decodes PNG, BMP, JPEG or GIF, going by the content. Throws Error with the reason.
Image decode_image(ByteView file, Alpha alpha);
/// Throws Error unless a picture may have that size.
void check_sides(std::int64_t width, std::int64_t height);

/// Keywords and their texts, as in a PNG's tEXt chunks.
using PngNotes = std::map<std::string, std::string>;

/// 8-bit RGB, or RGBA if the image has alpha.
Bytes encode_png(const Image& image, const PngNotes& notes = {});
PngNotes read_png_notes(ByteView file);

}  // namespace smartlcd::render
