#pragma once

#include <optional>

#include "render/coverage.hpp"
#include "render/scene.hpp"

namespace smartlcd::render {

/// Draws on an image, within one rectangle of it.
class Canvas {
public:
    Canvas(Image& target, const Rect& clip) : target_(target), clip_(clip & target.bounds()) {}

    void fill(Color color);
    void invert();
    void paint(const Coverage& coverage, Point offset, Color color);
    void paint(const scene::Bitmap& bitmap);
    /// Pixels of the colour `key` are left out.
    void blit(const Image& image, Point corner, std::optional<Color> key);
    /// Only what `stencil` covers.
    void blit_through(const Coverage& stencil, const Image& image, Point corner, std::optional<Color> key);
    /// Scales by repeating and dropping pixels, which keeps the key colour exact.
    void stretch(const Image& image, const Rect& box, std::optional<Color> key);
    void turn(const Image& image, Vector pivot, Vector center, double degrees, std::optional<Color> key);

private:
    void copy_row(Point to, const Image& image, Point from, int length, std::optional<Color> key);
    void copy_pixel(Point to, const Image& image, Point from, std::optional<Color> key, int alpha = 255);

    Image& target_;
    Rect clip_;
};

}  // namespace smartlcd::render
