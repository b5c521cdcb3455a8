#include "render/difference.hpp"

namespace smartlcd::render {

namespace {

int steps_between(Color a, Color b) {
    return std::max({std::abs((a >> 11) - (b >> 11)), std::abs((a >> 5 & 63) - (b >> 5 & 63)),
                     std::abs((a & 31) - (b & 31))});
}

}  // namespace

Difference compare(const Image& expected, const Image& actual, const Rect& region,
                   const std::vector<Rect>& masks, int tolerance) {
    Difference difference{.differs = std::vector<bool>(actual.pixels.size())};
    const Rect area = region & actual.bounds();
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const int steps =
                expected.at(x, y) == actual.at(x, y) ? 0 : steps_between(expected.at(x, y), actual.at(x, y));
            if (steps <= tolerance) continue;
            if (std::ranges::any_of(masks, [&](const Rect& mask) { return mask.contains(Point{x, y}); }))
                continue;
            ++difference.count;
            difference.largest = std::max(difference.largest, steps);
            difference.area = difference.area | Rect{x, y, 1, 1};
            difference.differs[actual.index(x, y)] = true;
        }
    }
    return difference;
}

Image picture_of(const Difference& difference, const Image& actual) {
    Image picture(actual.size);
    const Rect frame = difference.area.inset(-5);
    for (int y = 0; y < actual.size.height; ++y) {
        for (int x = 0; x < actual.size.width; ++x) {
            const auto [red, green, blue] = to_rgb888(actual.at(x, y));
            const int pale = 170 + (red + 2 * green + blue) / 12;
            const bool is_frame = frame.contains(Point{x, y}) && !frame.inset(1).contains(Point{x, y});
            picture.at(x, y) = difference.differs[actual.index(x, y)] ? rgb(255, 0, 0)
                               : is_frame                             ? rgb(0, 90, 255)
                                                                      : rgb(pale, pale, pale);
        }
    }
    return picture;
}

}  // namespace smartlcd::render
