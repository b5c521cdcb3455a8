#include <numeric>
#include <random>

#include "project/fonts.hpp"
#include "render/image_codec.hpp"
#include "render/viewport.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

TEST(Charsets, EachCodePageDecodesItsOwnLetters) {
    constexpr std::array<std::pair<const char*, const char*>, 22> letters{
        {{"9B", "¢"},     {"80", "Α"},     {"9D", "Ł"},         {"84", "ã"},    {"84", "Â"}, {"9B", "ø"},
         {"80", "А"},     {"A1", "ก"},     {"82 A0 B1", "あｱ"}, {"A3", "Ł"},    {"C6", "Ж"}, {"80", "€"},
         {"D9", "Ω"},     {"F0", "ğ"},     {"E0", "א"},         {"C7", "ا"},    {"C0", "Ą"}, {"D5", "Ơ"},
         {"D6 D0", "中"}, {"81 40", "丂"}, {"C7 D1", "한"},     {"A4 A4", "中"}}};
    for (int page = 1; page <= 22; ++page) {
        const auto& [bytes, text] = letters.at(page - 1);
        Bench bench("<string box='0 0 200 24' vp='0x80'/>");
        bench.run(fmt::format(
            "command set_codepage 1 {}; send-packet 42 00000080 {} 00; expect-text {}; expect-no-diagnostics",
            page, bytes, text));
        EXPECT_GT(std::ranges::count(bench.session().renderer().frame().pixels, black), 8) << text;
    }
}

TEST(Charsets, EachCountryReplacesItsCodes) {
    constexpr std::array expected{"@[\\", "à°ç",  "§ÄÖ", "£[\\", "@ÆØ", "ÉÆØ",
                                  "ÉÄÖ",  "@°\\", "₧¡Ñ", "@[¥",  "ÉÆØ"};
    for (int country = 1; country <= 11; ++country)
        EXPECT_EQ(decode_text("@[\\", {country, 1}), expected.at(country - 1));
}

TEST(Fonts, EachStockFontHasASubstitute) {
    std::string body;
    Point at;
    int row_height = 0;
    for (const int id : project::stock_font_ids()) {
        const FontPtr font = project::stock_font(id);
        const int width = font->cell.width * (font->is_double_byte() ? 2 : 3) + 8;
        if (at.x + width > 1200) at = {0, at.y + std::exchange(row_height, 0)};
        body += fmt::format("<static-string box='{} {} {} {}' font='{}' text='{}'/>", at.x, at.y, width,
                            font->cell.height, id,
                            font->kind == FontKind::digits ? "4.5"
                            : font->is_double_byte()       ? "温Ag"
                                                           : "Ag5");
        at.x += width;
        row_height = std::max(row_height, font->cell.height);
    }
    Bench(body, "width='1200' height='900'").run("expect-screen stock-fonts.png");
}

TEST(Fonts, GlyphFilesOfEveryKindAreUsedPixelForPixel) {
    struct Case {
        const char* attributes;
        std::size_t glyph_count;
        std::size_t slot;
        const char* steps;
    };
    for (const Case& font :
         {Case{"kind='ascii' file", 128, 'A', "send-packet 42 00000080 41 00"},
          Case{"kind='ascii' file", 256, 0xE9, "send-packet 42 00000080 E9 00"},
          Case{"kind='digits' file", 21, '7' - 0x27, "send-packet 42 00000080 37 00"},
          Case{"kind='gb2312' file", 8178, 15 * 94 + 1, "send-packet 42 00000080 B0 A2 00"},
          Case{"kind='gbk' file", 23940, 190 + 0x40, "send-packet 42 00000080 82 81 00"},
          Case{"file", 1408, 2 * 128 + '[', "command set_codepage 3 1; send-packet 42 00000080 5B 00"},
          Case{"high-file", 2304, 10 * 128 + 0x46,
               "command set_codepage 1 11; send-packet 42 00000080 C6 00"}}) {
        SCOPED_TRACE(font.steps);
        std::string glyphs(font.glyph_count * 8, '\0');  // 12x4 pixels
        glyphs[font.slot * 8 + 3] = 0x10;
        Bench bench(fmt::format("<font width='12' height='4' {}='f.bin'/><page><string box='0 0 99 9' "
                                "vp='0x80' font='160'/></page>",
                                font.attributes),
                    "", "", {{"f.bin", glyphs}});
        bench.run(font.steps);
        EXPECT_EQ(bench.pixel(11, 1), black);
        EXPECT_EQ(std::ranges::count(bench.session().renderer().frame().pixels, black), 1);
    }
}

TEST(Fonts, AFolderOfTheVendorsFilesReplacesSubstitutes) {
    Bench bench("<static-string box='0 0 4 16' text='A' font='31'/>", "", "fonts vendor",
                {{"vendor/F0031.BIN", std::string(2048, '\xFF')}, {"vendor/f0051.bin", "short"}});
    EXPECT_EQ(std::ranges::count(bench.session().renderer().frame().pixels, black),
              4 * 16);  // clipped by pixels
    EXPECT_EQ(bench.session().renderer().substitute_fonts(), "");
    bench.run("expect-diagnostic bad-font f0051.bin");
}

TEST(Renderer, RedrawingWhatChangedEqualsDrawingAfresh) {
    std::mt19937 random(7);
    for (const char* model : {"HMT035ATA-1C", "HMT040ATA-D", "HMT088ATA-D"}) {
        Bench bench(runner::Setup{.model = model});
        const Size panel = bench.session().device().panel();
        for (int i = 0; i < 40; ++i) {
            bench.run(fmt::format("set-vp {} {}; wait 130ms", 0x080000 + 2 * (random() % 6), random() % 250));
            bench.run(i % 2 == 0 ? fmt::format("press {} {}", random() % panel.width, random() % panel.height)
                                 : "release");
            render::Renderer fresh;
            fresh.update(bench.session().device().scene());
            ASSERT_TRUE(bench.session().renderer().frame() == fresh.frame()) << model << " " << i;
            ASSERT_TRUE(fresh.update(bench.session().device().scene()).empty());
        }
    }
}

TEST(Renderer, ThePictureCacheKeepsToItsBudget) {
    render::PictureCache cache({});
    for (int i = 0; i < 40; ++i)
        cache.get(std::make_shared<Picture>(Picture{"", [] { return Image({1920, 480}); }}));
    EXPECT_LE(cache.bytes_held(), render::PictureCache::default_budget);
    EXPECT_GT(cache.bytes_held(), render::PictureCache::default_budget / 2);
}

TEST(Pictures, PngKeepsEveryColour) {
    Image image({256, 256});
    std::iota(image.pixels.begin(), image.pixels.end(), 0);
    const Bytes png = render::encode_png(image, {{"key", "text"}});
    EXPECT_TRUE(render::decode_image(png, render::Alpha::keep) == image);
    EXPECT_EQ(render::read_png_notes(png).at("key"), "text");
    EXPECT_EQ(to_hex(std::span(png).subspan(24, 2)), "08 02");  // 8-bit RGB
}

TEST(Viewport, ScalesByWholeNumbersAndShrinksOnlyWhenItMust) {
    EXPECT_EQ(render::fit_panel({320, 240}, {1000, 700}), (Rect{180, 110, 640, 480}));
    EXPECT_EQ(render::fit_panel({1920, 480}, {960, 700}), (Rect{0, 230, 960, 240}));
    EXPECT_EQ(render::to_panel({819, 110}, {180, 110, 640, 480}, {320, 240}), (Point{319, 0}));
}

}  // namespace smartlcd::test
