#include "project/fonts.hpp"

#include "base/error.hpp"
#include "project/system_fonts.hpp"

namespace smartlcd::project {
namespace {

struct Stock {
    int id;
    std::string_view name;
    Size cell{};  ///< Of the firmware's fixed fonts, whose names give no width.
};

// IDs that no real project names are taken to have the cell of their neighbour in the editor's table.
constexpr auto stock = std::to_array<Stock>({
    {0, "24_GB2312_SONG (24x24)"},
    {1, "48_GB2312_SONG (48x48)"},
    {2, "200_NUM_Sys (120x200)"},
    {3, "8_ASCII_Sys_Narrow", {6, 8}},
    {4, "8_ASCII_Sys", {8, 8}},
    {5, "16_ASCII_Sys_Narrow", {8, 16}},
    {6, "16_ASCII_Sys"},
    {7, "16_ASCII_SysBold"},
    {8, "24_ASCII_Sys"},
    {9, "24_ASCII_SysBold"},
    {10, "24_ASCII_SysComicBold"},
    {11, "32_ASCII_Sys"},
    {12, "32_ASCII_SysBold"},
    {13, "48_NUM_Sys"},
    {14, "64_NUM_Sys"},
    {15, "80_NUM_Sys"},
    {16, "120_NUM_SevenSegment (72x120)"},
    {27, "32_GBK (32x32)"},
    {28, "32_GBK_Times New Roman (32x32)"},
    {31, "16_ASCII_NewSong (8x16)"},
    {32, "16_ASCII_YAHEI (8x16)"},
    {35, "32_ASCII_NewSong (16x32)"},
    {36, "32_ASCII (16x32)"},
    {37, "48_ASCII_SONG (24x48)"},
    {38, "48_ASCII (24x48)"},
    {43, "64_NUM_ArialNarrowBold (40x64)"},
    {44, "64_NUM_SevenSegment (40x64)"},
    {45, "80_NUM (48x80)"},
    {46, "80_NUM_SevenSegment (48x80)"},
    {47, "120_NUM (72x120)"},
    {48, "160_NUM_SevenSegment (96x160)"},
    {49, "160_NUM (96x160)"},
    {50, "200_NUM_SevenSegment (120x200)"},
    {51, "24_ASCII_SimSun-ExtB (12x24)"},
    {52, "24_ASCII (12x24)"},
    {61, "72_ASCII (36x72)"},
    {62, "72_ASCII_2 (36x72)"},
    {63, "18_ASCII (9x18)"},
    {64, "18_ASCII_2 (9x18)"},
});

std::optional<Size> parse_cell(std::string_view text) {
    const auto sides = split(text, "x");
    if (sides.size() != 2) return std::nullopt;
    const auto width = parse_integer(sides[0]);
    const auto height = parse_integer(sides[1]);
    if (!width || !height || std::min(*width, *height) < 1 || std::max(*width, *height) > 512)
        return std::nullopt;
    return Size{static_cast<int>(*width), static_cast<int>(*height)};
}

/// From "..._Spain_CP860".
std::optional<Charset> charset_in(const std::vector<std::string_view>& parts) {
    Charset charset;
    bool named = false;
    for (const std::string_view part : parts) {
        if (const auto* found = std::ranges::find(country_names, part); found != country_names.end()) {
            charset.country = static_cast<int>(found - country_names.begin()) + 1;
        }
        if (!part.starts_with("cp")) continue;
        if (const auto* found = std::ranges::find(code_page_names, part.substr(2));
            found != code_page_names.end()) {
            charset.code_page = static_cast<int>(found - code_page_names.begin()) + 1;
            named = true;
        }
    }
    return named ? std::optional(charset) : std::nullopt;
}

/// The file names that may hold a font's glyphs: the editor's, then the compiler's.
std::vector<std::string> file_names(int id, const Font& font, bool high) {
    if (font.kind != FontKind::code_pages) return {font.name + ".bin", fmt::format("f{:04}.bin", id)};
    const char half = high ? 'B' : 'A';
    return {fmt::format("{}{}_{}x{}.bin", id, half, font.cell.width, font.cell.height),
            fmt::format("f{:04}{}.bin", id, half)};
}

Bytes read_or_nothing(const Folder& folder, const std::string& path) {
    try {
        return folder.read(path);
    } catch (const Error&) {
        return {};  // it has gone since the project was loaded, which a reload will notice
    }
}

GlyphFile find_glyphs(int id, const Font& font, bool high, const std::vector<FontSource>& sources,
                      std::vector<Diagnostic>& warnings) {
    for (const FontSource& source : sources) {
        for (const std::string& name : file_names(id, font, high)) {
            if (name.find_first_of("/\\:") != std::string::npos) continue;
            const auto path = source.folder->find(path_in(source.path, name));
            if (!path) continue;
            const std::size_t size = source.folder->size_of(*path);
            if (font.fits(size, high)) return {size, [=] { return read_or_nothing(*source.folder, *path); }};
            warnings.push_back(
                diagnose(codes::bad_font, "{} is not used: {} bytes is not the size of font {}, {}x{}",
                         source.folder->display(*path), size, id, font.cell.width, font.cell.height));
        }
    }
    return {};
}

/// Font 1 never has a file. It is taken to be font 0 at twice the size.
Bytes doubled(const Font& small, const Font& large) {
    const std::size_t count = small.glyphs.bytes().size() / small.glyph_size();
    Bytes glyphs;
    glyphs.reserve(count * large.glyph_size());
    for (std::size_t row = 0; row < count * large.cell.height; ++row) {
        for (const std::uint8_t byte :
             small.glyphs.bytes().subspan(row / 2 * small.row_size(), small.row_size())) {
            unsigned wide = (byte | byte << 4U) & 0x0F0FU;
            wide = (wide | wide << 2) & 0x3333;
            wide = (wide | wide << 1) & 0x5555;
            wide |= wide << 1;
            glyphs.push_back(wide >> 8);
            glyphs.push_back(wide & 0xFF);
        }
    }
    return glyphs;
}

/// The ASCII font of the same height and half the width, preferably one with glyphs.
FontPtr companion_of(const Font& font, const std::map<int, std::shared_ptr<Font>>& fonts) {
    for (const auto& [id, other] : fonts) {
        const bool suits =
            other->kind == FontKind::ascii && other->cell == Size{font.cell.width / 2, font.cell.height};
        if (suits && !other->glyphs.empty()) return other;
    }
    return nullptr;
}

}  // namespace

std::optional<Font> font_from_name(std::string_view name) {
    const std::string lowered = lower(name);
    const auto parts = words(lowered, "_ ()");
    if (parts.size() < 2) return std::nullopt;
    const auto has = [&](std::string_view word) { return lowered.find(word) != std::string::npos; };
    Font font{std::string(name)};
    font.face = has("bold") ? Face::bold : Face::mono;
    if (const auto cell = parse_cell(parts[0])) {
        font.cell = *cell;
        return font;
    }

    const std::map<std::string_view, FontKind> kinds{{"ascii", FontKind::ascii},
                                                     {"num", FontKind::digits},
                                                     {"gb2312", FontKind::gb2312},
                                                     {"gbk", FontKind::gbk}};
    const auto height = parse_integer(parts[0]);
    if (!height || *height < 2 || *height > 512) return std::nullopt;
    font.kind = kinds.contains(parts[1]) ? kinds.at(parts[1]) : FontKind::code_pages;
    const int side = static_cast<int>(*height);
    font.cell = parse_cell(parts.back()).value_or(Size{font.is_double_byte() ? side : side / 2, side});
    if (font.kind == FontKind::digits)
        font.face = has("sevensegment") ? Face::seven_segment : Face::tall_digits;
    if (font.kind == FontKind::ascii) font.charset = charset_in(parts);
    return font;
}

FontPtr stock_font(int id) {
    static const auto fonts = [] {
        std::map<int, FontPtr> all;
        for (const Stock& entry : stock) {
            Font font = font_from_name(entry.name).value();
            if (entry.cell.width > 0) font.cell = entry.cell;
            font.proportions = system_proportions(entry.id);
            if (font.proportions != nullptr) font.cell.width = font.proportions->advance_of(U'0');
            all[entry.id] = std::make_shared<Font>(std::move(font));
        }
        return all;
    }();
    const auto found = fonts.find(id);
    return found == fonts.end() ? nullptr : found->second;
}

std::vector<int> stock_font_ids() {
    std::vector<int> ids;
    ids.reserve(stock.size());
    for (const Stock& entry : stock) ids.push_back(entry.id);
    return ids;
}

void attach_glyph_files(Project& project, const std::vector<FontSource>& sources) {
    std::map<int, std::shared_ptr<Font>> fonts;
    for (const int id : stock_font_ids()) fonts[id] = std::make_shared<Font>(*stock_font(id));
    for (const auto& [id, font] : project.fonts) {
        // A font table, or the XML that was made from one, may list a font of the firmware, but cannot change
        // it.
        const FontPtr same_id = stock_font(id);
        const bool is_firmwares =
            same_id && same_id->proportions != nullptr && same_id->name == font->name && font->glyphs.empty();
        fonts[id] = std::make_shared<Font>(is_firmwares ? *same_id : *font);
    }

    for (auto& [id, font] : fonts) {
        if (font->glyphs.empty() && font->proportions == nullptr)
            font->glyphs = find_glyphs(id, *font, false, sources, project.warnings);
        if (font->kind == FontKind::code_pages && font->high_glyphs.empty()) {
            font->high_glyphs = find_glyphs(id, *font, true, sources, project.warnings);
        }
    }
    const Font& small = *fonts.at(0);
    Font& large = *fonts.at(1);
    if (large.glyphs.empty() && large.kind == small.kind && small.cell == Size{24, 24} &&
        large.cell == Size{48, 48}) {
        large.glyphs = {4 * small.glyphs.size(), [small, shape = large] { return doubled(small, shape); }};
    }
    for (const auto& [id, font] : fonts) {
        if (font->is_double_byte()) font->companion = companion_of(*font, fonts);
        if (project.fonts.contains(id) || !font->glyphs.empty() || font->companion) project.fonts[id] = font;
    }
}

}  // namespace smartlcd::project
