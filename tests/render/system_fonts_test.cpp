// The firmware's proportional fonts, IDs 6 to 15.
#include "project/fonts.hpp"
#include "render/image_codec.hpp"
#include "render/text_layout.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

int width_in(int id, std::string_view text) {
    const FontPtr font = project::stock_font(id);
    return render::width_of(characters_from_utf8(text, *font, {}), font);
}

render::Glyph glyph_in(int id, char32_t unicode) {
    return *render::GlyphCache().get(project::stock_font(id), {unicode});
}

/// Around the pixels that are black.
Rect ink_of(Bench& bench) {
    const Image& frame = bench.session().renderer().frame();
    Rect ink;
    for (int y = 0; y < frame.size.height; ++y) {
        for (int x = 0; x < frame.size.width; ++x) {
            if (frame.at(x, y) == black) ink = ink | Rect{x, y, 1, 1};
        }
    }
    return ink;
}

}  // namespace

TEST(SystemFonts, AStringIsAsWideAsItsAdvances) {
    constexpr std::array widths{61, 72, 98, 108, 109, 129, 147};
    for (int id = 6; id <= 12; ++id) EXPECT_EQ(width_in(id, "hello world"), widths.at(id - 6)) << id;
    EXPECT_EQ(width_in(13, "-1.5: +"), 4 * 37 + 3 * 18);
    EXPECT_EQ(width_in(14, "0."), 48 + 24);
    EXPECT_EQ(width_in(15, "9 A"), 61 + 31);
}

TEST(SystemFonts, EachAdvanceIsThatOfTheReference) {
    NEEDS_SAMPLES();
    const std::string table = contents_of(sample("../reference/system-font-advances.csv"));
    const auto cells = words(table, ",\r\n");
    ASSERT_EQ(cells.size(), 96 * 8);
    for (std::size_t at = 8; at < cells.size(); ++at) {
        const auto code = static_cast<char32_t>(*parse_integer(cells[at / 8 * 8]));
        if (at % 8 == 0) continue;
        EXPECT_EQ(std::to_string(glyph_in(5 + at % 8, code).advance), cells[at]) << at;
    }
}

TEST(SystemFonts, GlyphsAreSolidStayApartAndHaveTheirCapitalsOnTheGivenRows) {
    constexpr std::array<std::pair<int, int>, 10> rows{
        {{3, 12}, {3, 12}, {4, 18}, {4, 18}, {3, 19}, {6, 25}, {5, 24}, {0, 47}, {0, 63}, {0, 79}}};
    for (int id = 6; id <= 15; ++id) {
        for (char32_t code = U'!'; code <= U'ÿ'; code = code == U'~' ? U'®' : code + 1) {
            SCOPED_TRACE(fmt::format("font {} code {}", id, static_cast<int>(code)));
            const render::Glyph glyph = glyph_in(id, code);
            const Rect ink = glyph.coverage.bounds();
            ASSERT_EQ(ink.empty(), project::stock_font(id)->lacks(code));
            if (ink.empty()) continue;
            EXPECT_TRUE((Rect{0, 0, glyph.advance - 1, project::stock_font(id)->cell.height}.contains(ink)));
            EXPECT_EQ(std::ranges::min(glyph.coverage.runs(), {}, &render::Run::alpha).alpha, 255);
            if (id > 12 ? code < U'0' || code > U'9' : code < U'A' || code > U'Z' || code == U'Q') continue;
            EXPECT_EQ(std::pair(ink.y, ink.bottom() - 1), rows.at(id - 6));
        }
    }
}

TEST(SystemFonts, StemsAreEven) {
    for (int id = 6; id <= 12; ++id) {
        const Proportions& measures = *project::stock_font(id)->proportions;
        std::map<int, std::string> by_stem;
        for (const char letter : std::string_view("EFHILPTfhilmnr")) {
            const render::Glyph glyph = glyph_in(id, letter);
            for (const render::Run& run : glyph.coverage.runs()) {
                if (run.y == measures.capitals_top + measures.capitals_height * 3 / 4)
                    by_stem[run.length] += letter;
            }
        }
        EXPECT_EQ(by_stem.size(), 1) << id << ::testing::PrintToString(by_stem);
    }
}

TEST(SystemFonts, TheSheet) {
    std::string text;
    for (char c = '!'; c <= '~'; ++c) text += fmt::format("&#{};", static_cast<int>(c));
    std::string body;
    int y = 0;
    for (int id = 6; id <= 15; ++id) {
        const int height = project::stock_font(id)->cell.height * (id < 8 || id > 12 ? 1 : 2);
        body += fmt::format("<static-string box='0 {} 900 {}' font='{}' multi-line='on' text='{} °Äçğ温'/>",
                            y, height, id, text);
        y += height;
    }
    Bench(body, fmt::format("width='900' height='{}'", y)).run("expect-screen system-fonts.png");
}

TEST(SystemFonts, AlignmentWrappingAndClippingFollowTheAdvances) {
    const auto ink = [](const char* attributes) {
        Bench bench(fmt::format("<static-string font='8' text='illW' {}/>", attributes));
        return ink_of(bench);
    };
    const Rect left = ink("box='0 0 100 60'");  // 5 + 4 + 4 + 21 pixels
    EXPECT_EQ(ink("box='0 0 100 60' align='right'"), left.moved({66, 0}));
    EXPECT_EQ(ink("box='0 0 100 60' align='center'"), left.moved({33, 0}));
    EXPECT_EQ(ink("box='0 0 34 60' multi-line='on' spacing='shrink'"), left);
    EXPECT_EQ(ink("box='0 0 33 60' multi-line='on'").bottom(), left.bottom() + 24);
    Bench("<string box='0 0 50 24' font='8' vp='0x80'/>")
        .run(R"(command STR_write 0x80 "illillilli"; expect-no-diagnostics
        command STR_write 0x80 "WWW"; expect-diagnostic clipped-text "takes 63x24")");
    Bench("<string box='0 0 200 48' font='13' vp='0x80'/>")
        .run(R"(command STR_write 0x80 "-1.5"; expect-no-diagnostics
        command STR_write 0x80 "1,5"; expect-diagnostic missing-glyph "without its ','")");
}

TEST(SystemFonts, TheCursorFollowsTheAdvances) {
    Bench bench(
        "<page><key box='0 0 9 9' call='pip-keyboard' vp='0x80'><window box='0 50 9 9' page='1'><input "
        "box='10 "
        "0 190 24' font='8'/></window></key></page><page/>");
    bench.run("tap 1 1; type iWl; key left");
    EXPECT_EQ(bench.session().device().scene().items.back().clip, (Rect{10 + 5 + 21, 0, 1, 24}));
}

TEST(SystemFonts, AProjectThatListsOneWithACellStillGetsItsAdvances) {
    const char* page = "<page><static-string box='0 0 200 24' font='8' text='illW'/></page>";
    Bench listed(
        fmt::format("<font id='8' name='24_ASCII_Sys' kind='ascii' width='11' height='24'/>{}", page));
    Bench own(fmt::format("<font id='8' kind='ascii' width='11' height='24'/>{}", page));
    EXPECT_LE(ink_of(listed).right(), 34);
    EXPECT_GT(ink_of(own).right(), 40);
}

TEST(SystemFonts, AGoldenWithFixedCellsIsRecognised) {
    const TempDir folder;
    folder.write("p.xml", project_xml("<static-string box='0 0 99 24' font='8' text='Hi'/>"));
    folder.write("a.scenario", "project p.xml\nexpect-screen a.png");
    const auto failure_against = [&](const render::PngNotes& notes) {
        folder.write("a.png", text_of(render::encode_png(Image({200, 100}, white), notes)));
        return shell("smartlcd test .", folder).out;
    };
    EXPECT_THAT(failure_against({{"smartlcd substitute fonts", "Terminus 01234567"}}),
                ::testing::AllOf(HasSubstr("older smartlcd"), HasSubstr("--update")));
    ASSERT_EQ(shell("smartlcd test . --update && smartlcd test .", folder).status, 0);
    EXPECT_THAT(failure_against(render::read_png_notes(bytes_of(contents_of(folder / "a.png")))),
                ::testing::AllOf(HasSubstr("differs"), Not(HasSubstr("older"))));
}

}  // namespace smartlcd::test
