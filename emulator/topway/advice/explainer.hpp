// What the project and the variables say about one element, for a person who asks why it shows what it does.
#pragma once

#include "topway/firmware.hpp"

namespace smartlcd::topway {

// As those of the ability Elements.
std::vector<Elements::View> list_elements(const Firmware& firmware);
std::vector<Elements::Clipped> list_clipped(const Firmware& firmware, render::GlyphCache& glyphs);
Elements::Account account_of(const Firmware& firmware, const Variables& variables, std::size_t index);

}  // namespace smartlcd::topway
