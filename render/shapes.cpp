#include "render/shapes.hpp"

#include <cmath>

#include "render/freetype.hpp"

namespace smartlcd::render {
namespace {

using Contour = std::vector<Vector>;
using Kind = scene::Shape::Kind;

struct Oval {
    Vector center;
    double radius_x;
    double radius_y;

    Oval shrunk(double by) const {
        return {center, std::max(0.0, radius_x - by), std::max(0.0, radius_y - by)};
    }
};

Oval oval_in(const Rect& box) {
    return {{box.x + box.width / 2.0, box.y + box.height / 2.0}, box.width / 2.0, box.height / 2.0};
}

void add_arc(Contour& contour, const Oval& oval, double start, double sweep) {
    // Enough corners to stay within a tenth of a pixel of the true curve.
    const double per_turn = 8 + 7 * std::sqrt(std::max({oval.radius_x, oval.radius_y, 0.0}));
    const int steps = 1 + static_cast<int>(per_turn * std::abs(sweep) / 360);
    for (int i = 0; i <= steps; ++i) {
        const Vector direction = heading(start + sweep * i / steps);
        contour.push_back(oval.center + Vector{direction.x * oval.radius_x, direction.y * oval.radius_y});
    }
}

Contour rounded_rectangle(const Rect& box, double radius) {
    const double r = std::clamp(radius, 0.0, std::min(box.width, box.height) / 2.0);
    Contour contour;
    add_arc(contour, {{box.x + r, box.y + r}, r, r}, 0, 90);
    add_arc(contour, {{box.right() - r, box.y + r}, r, r}, 90, 90);
    add_arc(contour, {{box.right() - r, box.bottom() - r}, r, r}, 180, 90);
    add_arc(contour, {{box.x + r, box.bottom() - r}, r, r}, 270, 90);
    return contour;
}

/// A stroke with round ends.
Contour capsule(Vector from, Vector to, double width) {
    const double angle = angle_of(to - from);
    Contour contour;
    add_arc(contour, {from, width / 2, width / 2}, angle + 90, 180);
    add_arc(contour, {to, width / 2, width / 2}, angle - 90, 180);
    return contour;
}

std::vector<Contour> contours_of(const scene::Shape& shape) {
    std::vector<Contour> contours;
    const Vector corner = to_vector(shape.box.corner());
    if (shape.kind == Kind::line) {
        for (std::size_t i = 1; i < shape.points.size(); ++i) {
            contours.push_back(capsule(corner + shape.points[i - 1], corner + shape.points[i],
                                       std::max(1, shape.thickness)));
        }
    } else if (shape.kind == Kind::polygon) {
        Contour& contour = contours.emplace_back();
        for (const Vector point : shape.points) contour.push_back(corner + point);
    } else if (shape.box.empty()) {
        return contours;
    } else if (shape.kind == Kind::rectangle) {
        contours.push_back(rounded_rectangle(shape.box, shape.radius));
        const Rect hole = shape.box.inset(shape.thickness);
        if (shape.thickness > 0 && !hole.empty()) {
            contours.push_back(rounded_rectangle(hole, shape.radius - shape.thickness));
            std::ranges::reverse(contours.back());
        }
    } else {
        const Oval outer = oval_in(shape.box);
        const double sweep = shape.kind == Kind::arc ? std::clamp(shape.sweep, -360.0, 360.0) : 360;
        Contour& contour = contours.emplace_back();
        add_arc(contour, outer, shape.start, sweep);
        add_arc(contour, outer.shrunk(shape.thickness > 0 ? shape.thickness : 4 * max_side),
                shape.start + sweep, -sweep);
    }
    return contours;
}

}  // namespace

Coverage cover(const scene::Shape& shape, const Rect& clip) {
    using Index = std::remove_pointer_t<decltype(FT_Outline::contours)>;
    using Tag = std::remove_pointer_t<decltype(FT_Outline::tags)>;
    std::vector<FT_Vector> points;
    std::vector<Index> ends;
    for (const Contour& contour : contours_of(shape)) {
        if (contour.empty() || points.size() + contour.size() > SHRT_MAX) continue;
        for (const Vector point : contour)
            points.push_back({std::lround(point.x * 64), std::lround(point.y * 64)});
        ends.push_back(static_cast<Index>(points.size() - 1));
    }
    std::vector<Tag> tags(points.size(), FT_CURVE_TAG_ON);
    FT_Outline outline{static_cast<Index>(ends.size()),
                       static_cast<Index>(points.size()),
                       points.data(),
                       tags.data(),
                       ends.data(),
                       FT_OUTLINE_NONE};
    return rasterize(outline, clip, true);
}

Image draw_shapes(Size size, std::span<const scene::Shape> shapes) {
    Image image(size);
    image.alpha.resize(image.pixels.size());
    for (const scene::Shape& shape : shapes) {
        const Coverage coverage = cover(shape, image.bounds());
        for (const Run& run : coverage.runs()) {
            for (int x = run.x; x < run.x + run.length; ++x) {
                const std::size_t at = image.index(x, run.y);
                const int alpha = run.alpha + image.alpha[at] * (255 - run.alpha) / 255;
                image.pixels[at] = blend(image.pixels[at], shape.color, run.alpha * 255 / alpha);
                image.alpha[at] = static_cast<std::uint8_t>(alpha);
            }
        }
    }
    return image;
}

}  // namespace smartlcd::render
