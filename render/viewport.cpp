#include "render/viewport.hpp"

#include <cmath>

namespace smartlcd::render {

Rect fit_panel(Size panel, Size room) {
    const double most = std::min(static_cast<double>(room.width) / panel.width,
                                 static_cast<double>(room.height) / panel.height);
    const double scale = most >= 1 ? std::floor(most) : most;
    const Size size{std::max(1, static_cast<int>(std::lround(panel.width * scale))),
                    std::max(1, static_cast<int>(std::lround(panel.height * scale)))};
    return Rect::at({(room.width - size.width) / 2, (room.height - size.height) / 2}, size);
}

Point to_panel(Point at, const Rect& placed, Size panel) {
    return {static_cast<int>(std::floor((at.x - placed.x + 0.5) * panel.width / placed.width)),
            static_cast<int>(std::floor((at.y - placed.y + 0.5) * panel.height / placed.height))};
}

}  // namespace smartlcd::render
