// BMP files. stb_image refuses run lengths and several headers, and misreads a file with a gap in it.
#pragma once

#include "render/image_codec.hpp"

namespace smartlcd::render {

/// `file` starts with "BM". Throws Error with the reason.
Image decode_bmp(ByteView file, Alpha alpha);

}  // namespace smartlcd::render
