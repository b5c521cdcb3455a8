#include "render/glyph_cache.hpp"

#include "render/fitted_glyph.hpp"
#include "render/substitute.hpp"

namespace smartlcd::render {
namespace {

constexpr std::size_t most_runs_held = 500'000;

bool is_narrow(const Font& font, char32_t unicode) {
    return font.kind == FontKind::digits &&
           std::u32string_view(U"'(),.:;").find(unicode) != std::u32string_view::npos;
}

/// Narrow glyphs have half the bytes a row, rounded down.
int narrow_width(const Font& font) {
    return font.row_size() >= 2 ? static_cast<int>(font.row_size() / 2 * 8) : font.cell.width;
}

std::optional<Glyph> from_file(const Font& font, const Character& character) {
    if (character.slot == Character::no_slot) return std::nullopt;
    const bool high = character.slot >= Character::first_high_slot;
    const ByteView file = (high ? font.high_glyphs : font.glyphs).bytes();
    const std::size_t start = (character.slot - (high ? Character::first_high_slot : 0)) * font.glyph_size();
    if (start + font.glyph_size() > file.size()) return std::nullopt;

    Glyph glyph;
    glyph.advance = is_narrow(font, character.unicode) ? narrow_width(font) : font.cell.width;
    const std::size_t row_size = (glyph.advance + 7) / 8;
    for (int y = 0; y < font.cell.height; ++y) {
        for (int x = 0; x < glyph.advance; ++x) {
            if ((file[start + y * row_size + x / 8] >> (7 - x % 8) & 1) != 0)
                glyph.coverage.add(x, y, 1, 255);
        }
    }
    return glyph;
}

bool is_blank(char32_t unicode) {
    return unicode <= U' ' || (unicode >= 0x7F && unicode <= 0xA0);
}

Glyph proportional(const Font& font, const Character& character) {
    if (font.lacks(character.unicode)) return {};
    if (is_blank(character.unicode)) return {{}, font.proportions->advance_of(U' ')};
    if (auto fitted = fit_glyph(font, character.unicode)) return std::move(*fitted);
    const Size cell{font.cell.height / (character.wide ? 1 : 2), font.cell.height};
    SubstituteGlyph drawn = draw_substitute({character.unicode, cell, cell.width, font.face, false});
    return {std::move(drawn.coverage), cell.width, drawn.source};
}

Glyph substitute(const Font& font, const Character& character) {
    Size cell = font.cell;
    if (font.is_double_byte() && !character.wide) cell.width = std::max(1, cell.width / 2);
    if (!font.is_double_byte() && character.wide) cell.width *= 2;
    const int advance = is_narrow(font, character.unicode) ? narrow_width(font) : cell.width;
    if (is_blank(character.unicode)) return {{}, advance};
    SubstituteGlyph drawn = draw_substitute({character.unicode, cell, advance, font.face, font.smooth});
    return {std::move(drawn.coverage), advance, drawn.source};
}

Glyph make_glyph(const Font& font, const Character& character) {
    const bool is_half = font.is_double_byte() && !character.wide;
    if (is_half && font.companion) return make_glyph(*font.companion, character);
    auto own = is_half ? std::nullopt : from_file(font, character);
    if (own) return std::move(*own);
    return font.proportions != nullptr ? proportional(font, character) : substitute(font, character);
}

}  // namespace

std::shared_ptr<const Glyph> GlyphCache::get(const FontPtr& font, const Character& character) {
    if (runs_held_ > most_runs_held) {
        pages_.clear();
        runs_held_ = 0;
    }
    Page& page = pages_[font.get()];
    if (!page.font) page.font = font;
    const std::uint64_t key = std::uint64_t{character.unicode} << 33 | std::uint64_t{character.wide} << 32 |
                              static_cast<std::uint32_t>(character.slot);
    auto& glyph = page.glyphs[key];
    if (!glyph) {
        glyph = std::make_shared<Glyph>(make_glyph(*font, character));
        runs_held_ += glyph->coverage.runs().size() + 16;
    }
    return glyph;
}

}  // namespace smartlcd::render
