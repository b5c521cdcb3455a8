// The free fonts that are built into the program. For this layer's own use.
#pragma once

#include <string_view>

#include "render/freetype.hpp"

namespace smartlcd::render {

enum class FreeFont {
    terminus,
    terminus_bold,
    dejavu,
    dejavu_bold,
    dseg,
    unifont,
    sans,
    sans_bold,
    comic_bold
};

/// The faces belong to the thread's library, which frees them.
FT_Face face_of(FreeFont source);
/// Its name and a checksum of its file: "Terminus 1A2B3C4D".
std::string_view identity_of(FreeFont source);

}  // namespace smartlcd::render
