#include "desktop/ui/raster.hpp"

#include <array>
#include <cmath>

namespace smartlcd::desktop {
namespace {

std::uint32_t rgb_of(ImU32 color) {
    return (color & 0xFF) << 16 | (color & 0xFF00) | (color >> 16 & 0xFF);
}

/// `alpha` is up to 255.
void mix(std::uint32_t& under, std::uint32_t over, std::uint32_t alpha) {
    alpha += alpha >> 7;
    const auto channels = [&](std::uint32_t mask) {
        return ((under & mask) * (256 - alpha) + (over & mask) * alpha) >> 8 & mask;
    };
    under = channels(0xFF00FF) | channels(0x00FF00);
}

/// The first pixel whose middle is not before that.
int first_pixel(float position) {
    return static_cast<int>(std::ceil(std::clamp(position, -1e6F, 1e6F) - 0.5F));
}

/// Upright, of one colour, and perhaps a glyph.
void fill_rectangle(window::Canvas& canvas, const Rect& clip, const ImDrawVert& from, const ImDrawVert& to) {
    const Point corner{first_pixel(from.pos.x), first_pixel(from.pos.y)};
    const Rect whole = Rect::at(corner, {first_pixel(to.pos.x) - corner.x, first_pixel(to.pos.y) - corner.y});
    const Rect area = whole & clip;
    const ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const Point source{static_cast<int>(std::lround(from.uv.x * atlas.TexWidth)),
                       static_cast<int>(std::lround(from.uv.y * atlas.TexHeight))};
    const bool is_glyph = from.uv.x != to.uv.x && source.x + whole.width <= atlas.TexWidth &&
                          source.y + whole.height <= atlas.TexHeight;
    const std::uint32_t color = rgb_of(from.col);
    const std::uint32_t alpha = from.col >> 24;
    for (int y = area.y; y < area.bottom(); ++y) {
        std::uint32_t* row = canvas.row(y) + area.x;
        if (is_glyph) {
            const unsigned char* ink = atlas.TexPixelsAlpha8 + (source.y + y - corner.y) * atlas.TexWidth +
                                       source.x + area.x - corner.x;
            for (int x = 0; x < area.width; ++x) mix(row[x], color, ink[x] * alpha / 255);
        } else if (alpha == 255) {
            std::fill_n(row, area.width, color);
        } else {
            for (int x = 0; x < area.width; ++x) mix(row[x], color, alpha);
        }
    }
}

/// Only its alpha may vary, as in the fringe of a smooth edge.
void fill_triangle(window::Canvas& canvas, const Rect& clip, std::array<ImDrawVert, 3> corners) {
    std::ranges::sort(corners, {}, [](const ImDrawVert& corner) { return corner.pos.y; });
    const std::uint32_t color = rgb_of(corners[0].col);
    for (int y = std::max(clip.y, first_pixel(corners[0].pos.y));
         y < std::min(clip.bottom(), first_pixel(corners[2].pos.y)); ++y) {
        const float middle = static_cast<float>(y) + 0.5F;
        const auto cross = [&](const ImDrawVert& top, const ImDrawVert& bottom) {
            const float part = (middle - top.pos.y) / (bottom.pos.y - top.pos.y);
            return std::pair(
                std::lerp(top.pos.x, bottom.pos.x, part),
                std::lerp(static_cast<float>(top.col >> 24), static_cast<float>(bottom.col >> 24), part));
        };
        auto left = cross(corners[0], corners[2]);
        auto right =
            middle < corners[1].pos.y ? cross(corners[0], corners[1]) : cross(corners[1], corners[2]);
        if (right < left) std::swap(left, right);
        const float slope = (right.second - left.second) / (right.first - left.first);
        for (int x = std::max(clip.x, first_pixel(left.first)),
                 end = std::min(clip.right(), first_pixel(right.first));
             x < end; ++x)
            mix(canvas.row(y)[x], color,
                static_cast<std::uint32_t>(std::clamp(
                    left.second + slope * (static_cast<float>(x) + 0.5F - left.first), 0.0F, 255.0F)));
    }
}

void call_painter(const ImDrawList* /*list*/, const ImDrawCmd* /*command*/) {}

}  // namespace

void add_painter(ImDrawList& list, const Painter& painter) {
    list.AddCallback(call_painter, const_cast<Painter*>(&painter));
}

void rasterize(const ImDrawData& data, window::Canvas& canvas, const Rect& area) {
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const ImDrawList& list = *data.CmdLists[i];
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const Point corner{first_pixel(command.ClipRect.x), first_pixel(command.ClipRect.y)};
            const Rect clip = Rect::at(corner, {first_pixel(command.ClipRect.z) - corner.x,
                                                first_pixel(command.ClipRect.w) - corner.y}) &
                              area & Rect::at({}, canvas.size);
            if (clip.empty()) continue;
            if (command.UserCallback != nullptr)
                (*static_cast<const Painter*>(command.UserCallbackData))(canvas, clip);
            const ImDrawVert* vertices = list.VtxBuffer.Data + command.VtxOffset;
            const ImDrawIdx* end = list.IdxBuffer.Data + command.IdxOffset + command.ElemCount;
            for (const ImDrawIdx* at = end - command.ElemCount; at < end; at += 3) {
                const std::array corners{vertices[at[0]], vertices[at[1]], vertices[at[2]]};
                const auto& [a, b, c] = corners;
                const bool is_rectangle =
                    end - at >= 6 && at[3] == at[0] && at[4] == at[2] && a.col == c.col &&
                    a.pos.y == b.pos.y && b.pos.x == c.pos.x && vertices[at[5]].pos.x == a.pos.x &&
                    vertices[at[5]].pos.y == c.pos.y && a.pos.x < c.pos.x && a.pos.y < c.pos.y;
                if (is_rectangle) {
                    fill_rectangle(canvas, clip, a, c);
                    at += 3;
                } else {
                    fill_triangle(canvas, clip, corners);
                }
            }
        }
    }
}

}  // namespace smartlcd::desktop
