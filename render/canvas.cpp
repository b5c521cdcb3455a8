#include "render/canvas.hpp"

#include <cmath>
#include <cstring>
#include <cwchar>

namespace smartlcd::render {
namespace {

/// std::fill_n stores one pixel at a time at -O2. This stores eight, or has the C library store as many as
/// the processor can.
inline void fill_row(Color* row, int length, Color color) {
    constexpr int in_character = sizeof(wchar_t) / sizeof(Color);  // two on Linux, one on Windows
    constexpr int block = 8;
    if (length > 8 * block) {
        row[0] = row[length - 1] = color;
        const int skipped = reinterpret_cast<std::uintptr_t>(row) % sizeof(wchar_t) == 0 ? 0 : 1;
        std::wmemset(reinterpret_cast<wchar_t*>(row + skipped), static_cast<wchar_t>(color * 0x10001U),
                     (length - skipped) / in_character);
        return;
    }
    if (length < block) {
        for (int x = 0; x < length; ++x) row[x] = color;
        return;
    }
    std::array<Color, block> pattern{};
    pattern.fill(color);
    for (int x = 0; x < length - block; x += block) std::memcpy(row + x, pattern.data(), sizeof pattern);
    std::memcpy(row + length - block, pattern.data(), sizeof pattern);
}

/// `length` is at least 1, and mostly no more where the run is translucent.
[[gnu::always_inline]] inline void paint_run(Color* row, int length, Color color, int alpha) {
    if (alpha == 255) return fill_row(row, length, color);
    row[0] = blend(row[0], color, alpha);
    for (int x = 1; x < length; ++x) row[x] = blend(row[x], color, alpha);
}

/// The runs whose rows, moved down by `offset`, lie within `clip`.
std::span<const Run> rows_within(const Coverage& coverage, int offset, const Rect& clip) {
    const auto& runs = coverage.runs();
    const Rect bounds = coverage.bounds().moved({0, offset});
    if (bounds.y >= clip.y && bounds.bottom() <= clip.bottom()) return runs;
    const auto from = [&](int y) { return std::ranges::lower_bound(runs, y - offset, {}, &Run::y); };
    return {from(clip.y), from(clip.bottom())};
}

}  // namespace

void Canvas::fill(Color color) {
    if (clip_.empty()) return;
    for (int y = clip_.y; y < clip_.bottom(); ++y) fill_row(&target_.at(clip_.x, y), clip_.width, color);
}

void Canvas::invert() {
    for (int y = clip_.y; y < clip_.bottom(); ++y) {
        for (int x = clip_.x; x < clip_.right(); ++x) target_.at(x, y) ^= white;
    }
}

void Canvas::paint(const Coverage& coverage, Point offset, Color color) {
    const Rect clip = clip_;
    const Rect bounds = coverage.bounds().moved(offset);
    if ((bounds & clip).empty()) return;
    Color* const pixels = target_.pixels.data();
    const std::ptrdiff_t stride = target_.size.width;
    if (clip.contains(bounds)) {
        const std::ptrdiff_t origin = offset.y * stride + offset.x;
        for (const Run& run : coverage.runs())
            paint_run(pixels + (origin + run.y * stride + run.x), run.length, color, run.alpha);
        return;
    }
    for (const Run& run : rows_within(coverage, offset.y, clip)) {
        const int left = std::max(run.x + offset.x, clip.x);
        const int right = std::min(run.x + offset.x + run.length, clip.right());
        if (left < right)
            paint_run(pixels + (run.y + offset.y) * stride + left, right - left, color, run.alpha);
    }
}

void Canvas::paint(const scene::Bitmap& bitmap) {
    const Size size{bitmap.size.width * bitmap.scale, bitmap.size.height * bitmap.scale};
    const Rect area = Rect::at(bitmap.corner, size) & clip_;
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            if (bitmap.test((x - bitmap.corner.x) / bitmap.scale, (y - bitmap.corner.y) / bitmap.scale)) {
                target_.at(x, y) = bitmap.color;
            }
        }
    }
}

inline void Canvas::copy_pixel(Point to, const Image& image, Point from, std::optional<Color> key,
                               int alpha) {
    const Color color = image.at(from.x, from.y);
    const int opacity = image.alpha_at(from.x, from.y);
    if (color == key || opacity == 0) return;
    Color& pixel = target_.at(to.x, to.y);
    pixel = (opacity & alpha) == 255 ? color : blend(pixel, color, opacity * alpha / 255);
}

void Canvas::copy_row(Point to, const Image& image, Point from, int length, std::optional<Color> key) {
    const Color* in = &image.at(from.x, from.y);
    Color* out = &target_.at(to.x, to.y);
    if (image.alpha.empty() && !key) {
        std::copy_n(in, length, out);
        return;
    }
    // Most of an icon is wholly clear or wholly opaque, and goes eight pixels at a time.
    constexpr int block = 8;
    const std::uint8_t* alpha = image.alpha.empty() ? nullptr : &image.alpha[image.index(from.x, from.y)];
    for (int x = 0; x < length;) {
        std::uint64_t alphas = 1;
        if (alpha != nullptr && !key && x + block <= length) std::memcpy(&alphas, alpha + x, block);
        if (alphas == UINT64_MAX) std::copy_n(in + x, block, out + x);
        if (alphas == UINT64_MAX || alphas == 0) {
            x += block;
            continue;
        }
        for (const int end = std::min(x + block, length); x < end; ++x) {
            const int opacity = in[x] == key ? 0 : alpha == nullptr ? 255 : alpha[x];
            if (opacity != 0) out[x] = opacity == 255 ? in[x] : blend(out[x], in[x], opacity);
        }
    }
}

void Canvas::blit(const Image& image, Point corner, std::optional<Color> key) {
    const Rect area = image.bounds().moved(corner) & clip_;
    for (int y = area.y; y < area.bottom(); ++y)
        copy_row({area.x, y}, image, Point{area.x, y} - corner, area.width, key);
}

void Canvas::blit_through(const Coverage& stencil, const Image& image, Point corner,
                          std::optional<Color> key) {
    const Rect area = image.bounds().moved(corner) & clip_;
    for (const Run& run : rows_within(stencil, 0, area)) {
        const Point start{std::max<int>(run.x, area.x), run.y};
        const int end = std::min(run.x + run.length, area.right());
        if (run.alpha == 255 && start.x < end) copy_row(start, image, start - corner, end - start.x, key);
        for (int x = start.x; run.alpha != 255 && x < end; ++x)
            copy_pixel({x, run.y}, image, Point{x, run.y} - corner, key, run.alpha);
    }
}

void Canvas::stretch(const Image& image, const Rect& box, std::optional<Color> key) {
    const Rect area = image.pixels.empty() ? Rect{} : box & clip_;
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const Point from{(x - box.x) * image.size.width / box.width,
                             (y - box.y) * image.size.height / box.height};
            copy_pixel({x, y}, image, from, key);
        }
    }
}

void Canvas::turn(const Image& image, Vector pivot, Vector center, double degrees, std::optional<Color> key) {
    const Vector axis = heading(degrees) * -1;  // where the picture's x axis points
    for (int y = clip_.y; y < clip_.bottom(); ++y) {
        // A hand is a narrow band across its bounds, and the rest of each row is passed over.
        double left = clip_.x;
        double right = clip_.right();
        if (std::abs(axis.y) > 0.01) {
            const double top = center.x + (pivot.y + (y + 0.5 - center.y) * axis.x) / axis.y;
            const double bottom = top - image.size.height / axis.y;
            left = std::clamp(std::min(top, bottom) - 2, left, right);
            right = std::clamp(std::max(top, bottom) + 2, left, right);
        }
        for (auto x = static_cast<int>(left); x < right; ++x) {
            const Vector d = Vector{x + 0.5, y + 0.5} - center;
            const Vector from = pivot + Vector{d.x * axis.x + d.y * axis.y, d.y * axis.x - d.x * axis.y};
            if (from.x < 0 || from.y < 0 || from.x >= image.size.width || from.y >= image.size.height)
                continue;
            copy_pixel({x, y}, image, {static_cast<int>(from.x), static_cast<int>(from.y)}, key);
        }
    }
}

}  // namespace smartlcd::render
