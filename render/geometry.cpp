#include "render/geometry.hpp"

#include <cmath>
#include <numbers>

namespace smartlcd {

Vector heading(double degrees) {
    // Rounded, so that the last bit of one C library's sine cannot move a pixel.
    const auto rounded = [](double value) { return std::round(value * 0x1p24) / 0x1p24; };
    const double radians = degrees * std::numbers::pi / 180;
    return {rounded(-std::cos(radians)), rounded(-std::sin(radians))};
}

double angle_of(Vector direction) {
    return std::fmod(std::atan2(-direction.y, -direction.x) * 180 / std::numbers::pi + 360, 360);
}

void trace_line(Point from, Point to, Size size, const std::function<void(Point)>& plot) {
    const bool is_steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    const auto oriented = [&](Point p) { return is_steep ? Point{p.y, p.x} : p; };
    from = oriented(from);
    to = oriented(to);
    if (from.x > to.x) std::swap(from, to);
    const double slope = from.x == to.x ? 0 : static_cast<double>(to.y - from.y) / (to.x - from.x);
    const int end = std::min(to.x, is_steep ? size.height : size.width);
    for (int x = std::max(from.x, 0); x <= end; ++x) {
        const Point at = oriented({x, from.y + static_cast<int>(std::lround(slope * (x - from.x)))});
        if (Rect::at({}, size).contains(at)) plot(at);
    }
}

Point page_to_panel(Point p, Size page, Rotation rotation) {
    switch (rotation) {
        case Rotation::none: break;
        case Rotation::quarter: return {page.height - 1 - p.y, p.x};
        case Rotation::half: return {page.width - 1 - p.x, page.height - 1 - p.y};
        case Rotation::three_quarters: return {p.y, page.width - 1 - p.x};
    }
    return p;
}

Rect page_to_panel(const Rect& area, Size page, Rotation rotation) {
    if (area.empty()) return {};
    return Rect::at(page_to_panel(area.corner(), page, rotation), {1, 1}) |
           Rect::at(page_to_panel(Point{area.right() - 1, area.bottom() - 1}, page, rotation), {1, 1});
}

Point panel_to_page(Point p, Size page, Rotation rotation) {
    const auto back = static_cast<Rotation>((4 - static_cast<int>(rotation)) % 4);
    return page_to_panel(p, rotated(page, rotation), back);
}

}  // namespace smartlcd
