#pragma once

#include <array>
#include <memory>
#include <vector>

#include "base/bytes.hpp"
#include "render/charset.hpp"
#include "render/geometry.hpp"
#include "render/glyph_file.hpp"

namespace smartlcd {

/// Which codes a font has, and how its glyph file is ordered.
enum class FontKind {
    code_pages,  ///< Follows the module's country and code page. Two files: 11 banks, and 18 for codes from
                 ///< 0x80.
    ascii,       ///< 128 or 256 glyphs, in a charset that was fixed when the font was made.
    digits,      ///< The 21 codes from ' to ; with narrow punctuation.
    gb2312,
    gbk,
};

/// What draws the characters for which there is no glyph file.
enum class Face { mono, bold, seven_segment, tall_digits };

/// The measures of one of the firmware's proportional fonts, into which a free face is fitted.
struct Proportions {
    enum class Style { sans, bold, comic };

    Style style;
    int capitals_top;  ///< The first row of the capitals, or in a font of digits of those.
    int capitals_height;
    /// Of the codes from the space to the tilde; 0 for one that the font lacks.
    std::array<std::uint8_t, 95> advances;

    /// 0 for a character that is not in the list.
    int advance_of(char32_t unicode) const {
        return unicode >= U' ' && unicode <= U'~' ? advances[unicode - U' '] : 0;
    }
};

struct Font {
    std::string name;
    Size cell{
        12, 24};  ///< Of a double-byte character in a double-byte font, and of a digit in a proportional one.
    FontKind kind = FontKind::code_pages;
    Face face = Face::mono;
    bool smooth = false;                       ///< Substitute glyphs get grey edges.
    std::optional<Charset> charset;            ///< Of an ASCII font whose name tells.
    GlyphFile glyphs;                          ///< One bit a pixel; empty if the project lacks the file.
    GlyphFile high_glyphs;                     ///< The second file of a code_pages font.
    std::shared_ptr<const Font> companion;     ///< Draws the ASCII characters of a double-byte font.
    const Proportions* proportions = nullptr;  ///< Null for a font of fixed cells.

    bool is_double_byte() const { return kind == FontKind::gb2312 || kind == FontKind::gbk; }
    /// A proportional font of digits has no other characters, and no substitute draws them.
    bool lacks(char32_t unicode) const {
        return proportions != nullptr && kind == FontKind::digits && proportions->advance_of(unicode) == 0;
    }
    std::size_t row_size() const { return (cell.width + 7) / 8; }
    std::size_t glyph_size() const { return row_size() * cell.height; }
    /// Whether a glyph file of this size suits the kind and the cell.
    bool fits(std::size_t file_size, bool high) const;
    /// The charset that this font's text is in while the module is set to `module`.
    Charset effective_charset(Charset module) const;
};

using FontPtr = std::shared_ptr<const Font>;

struct Character {
    static constexpr int no_slot = -1;
    /// Slots from here on are in Font::high_glyphs.
    static constexpr int first_high_slot = 1 << 20;

    char32_t unicode = U' ';
    int slot = no_slot;  ///< Its place in the font's glyph file, if the font were to have one.
    bool wide = false;   ///< A double-byte character.

    bool operator==(const Character&) const = default;
};

using Characters = std::vector<Character>;

/// The contents of a string variable.
Characters characters_from_bytes(std::string_view bytes, const Font& font, Charset module);
/// Text that the project holds as Unicode.
Characters characters_from_utf8(std::string_view text, const Font& font, Charset module);
std::string to_utf8(const Characters& characters);

}  // namespace smartlcd
