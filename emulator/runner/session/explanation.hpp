// Why an element shows what it does. The device gives its account, and this adds what only the pixels can
// tell.
#pragma once

#include "device/abilities.hpp"
#include "render/renderer.hpp"

namespace smartlcd::runner {

/// "number 3 (room)"
std::string title_of(const Elements::View& view);

std::string describe(const Elements::Clipped& clipped);

/// Those under a pixel of the panel, hidden ones too. The likeliest to be meant comes first.
std::vector<std::size_t> elements_at(const std::vector<Elements::View>& views, const Scene& scene, Point at);

/// Draws the scene with the element, without it, and with it on top. Says if it is covered or leaves no mark.
std::optional<std::string> why_unseen(const std::vector<Elements::View>& views, std::size_t index,
                                      const Scene& scene, render::Renderer& renderer);

}  // namespace smartlcd::runner
