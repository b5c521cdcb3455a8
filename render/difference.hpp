#pragma once

#include "render/image.hpp"

namespace smartlcd::render {

struct Difference {
    std::size_t count = 0;      ///< Of pixels.
    int largest = 0;            ///< In steps of a channel of RGB565.
    Rect area;                  ///< Around all of them.
    std::vector<bool> differs;  ///< By Image::index().
};

/// Compares two images of one size, within `region` and outside `masks`. A channel may be off by `tolerance`.
Difference compare(const Image& expected, const Image& actual, const Rect& region,
                   const std::vector<Rect>& masks, int tolerance = 0);

/// `actual` in pale grey, with the pixels that differ in red and a frame around them.
Image picture_of(const Difference& difference, const Image& actual);

}  // namespace smartlcd::render
