#pragma once

#include <cstdint>
#include <vector>

#include "render/geometry.hpp"

namespace smartlcd::render {

/// Neighbouring pixels of one row that are covered equally.
struct Run {
    std::int16_t x;
    std::int16_t y;
    std::int16_t length;
    std::uint8_t alpha;
};

/// The pixels of a glyph or a shape, in runs from the top row down.
class Coverage {
public:
    /// Rows must come in order. A run that continues the last one is joined to it.
    void add(int x, int y, int length, int alpha) {
        if (alpha == 0 || length <= 0) return;
        bounds_ = bounds_ | Rect{x, y, length, 1};
        if (!runs_.empty()) {
            Run& last = runs_.back();
            if (last.y == y && last.alpha == alpha && last.x + last.length == x) {
                last.length = static_cast<std::int16_t>(last.length + length);
                return;
            }
        }
        runs_.push_back({static_cast<std::int16_t>(x), static_cast<std::int16_t>(y),
                         static_cast<std::int16_t>(length), static_cast<std::uint8_t>(alpha)});
    }

    const std::vector<Run>& runs() const { return runs_; }
    const Rect& bounds() const { return bounds_; }

private:
    std::vector<Run> runs_;
    Rect bounds_;
};

}  // namespace smartlcd::render
