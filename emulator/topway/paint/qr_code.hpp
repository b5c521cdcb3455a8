#pragma once

#include "render/scene.hpp"

namespace smartlcd::topway {

/// One pixel a module, in `version` or the smallest above it that holds the text. Nothing for an empty text.
std::optional<scene::Bitmap> make_qr_code(std::string_view text, int version);

}  // namespace smartlcd::topway
