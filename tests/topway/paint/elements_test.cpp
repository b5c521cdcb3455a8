#include <zbar.h>

#include "render/image_codec.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

/// Icons 0 to 11 are squares, red, green and blue in turn, with a white dot; animation 0 shows three of them.
std::string with_icons(std::string_view elements) {
    std::string icons;
    std::string frames;
    for (int i = 0; i < 12; ++i) {
        const std::string drawing = fmt::format(
            "width='16' height='16'><rectangle box='0 0 16 16' color='{}'/><rectangle box='{} 6 4 4' "
            "color='white'/>",
            std::array{"#F00", "#0F0", "#00F"}[i % 3], i + 1);
        icons += "<icon " + drawing + "</icon>";
        if (i < 3) frames += "<frame " + drawing + "</frame>";
    }
    return fmt::format("{}<animation>{}</animation><page color='#888'>{}</page>", icons, frames, elements);
}

std::string shown_number(const char* attributes, const char* address, const char* value) {
    Bench bench(fmt::format("<number box='0 0 200 24' vp='{}' {}/>", address, attributes));
    bench.run(fmt::format("set-vp {} {}", address, value));
    return bench.texts().at(0);
}

}  // namespace

TEST(Elements, Numbers) {
    EXPECT_EQ(shown_number("decimals='1'", "0x080000", "445"), "44.5");
    EXPECT_EQ(shown_number("decimals='2'", "0x080000", "-5"), "-0.05");
    EXPECT_EQ(shown_number("type='unsigned'", "0x080000", "-1"), "65535");
    EXPECT_EQ(shown_number("digits='4' leading-zeros='true'", "0x020000", "-12"), "-0012");
    EXPECT_EQ(shown_number("digits='2'", "0x020000", "12345"), "12345");
    EXPECT_EQ(shown_number("type='unsigned'", "0x030000", "-1"), "18446744073709551615");
    EXPECT_EQ(shown_number("type='float' decimals='1'", "0x020000", "806.16"), "806.2");
    EXPECT_EQ(shown_number("type='float' decimals='1'", "0x020000", "-0.01"), "0.0");
    EXPECT_EQ(shown_number("compile-as='n16'", "0x020000", "0x00070009"), "7");
    EXPECT_EQ(shown_number("compile-as='n32'", "0x080000", "1"), "65536");
}

TEST(Elements, Texts) {
    Bench bench(
        R"(<static-string box="0 0 90 24" text="Größe" back-color="#FF0" transparent="false" align="right"/><string box="100 0 100 24" vp="0x80" length="4" mask="#"/>
        <string box="0 26 70 50" vp="0x100" font="31" multi-line="true" align="center"/><string box="80 26 54 24" vp="0x80"/><string box="140 26 60 24" vp="0x180" spacing="shrink"/>
        <number box="80 52 120 24" vp="0x080000" digits="4" decimals="1" color="#00F"/><timer box="0 80 70 16" font="31" vp="Timer0"/><timer box="80 80 60 16" font="31" vp="Timer0" format="mm:ss"/>
        <clock box="0 100 200 16" font="31" format="W YYYY-MM-dd HH:mm:ss"/><number box="0 120 172 80" vp="0x080000" decimals="1" font="46" align="center"/>)",
        "width='200' height='200'");
    bench.run(
        R"(set-vp 0x80 secret; set-vp 0x100 "one\ntwo that wraps"; set-vp 0x180 "i1.l!i"; command N16_write 0x080000 445; set-vp Timer0 3725; wait 1s; expect-screen texts.png; expect-no-diagnostics)");
    EXPECT_THAT(bench.texts(), ElementsAre("Größe", "####", "one\ntwo that wraps", "secret", "i1.l!i", "44.5",
                                           "01:02:05", "62:05", "MON 2024-01-01 12:00:01", "44.5"));
}

TEST(Elements, AScrollingStringMovesByItsCycle) {
    Bench bench(
        "<scrolling-string box='0 0 100 24' text='|Scrolling' pixels='3' "
        "cycle-vp='0x080000'/><scrolling-string box='0 40 100 24' text='Up' vertical='true'/>");
    const auto distance = [&] {
        return std::get<scene::Text>(bench.session().device().scene().items.at(1).content).scroll_x;
    };
    bench.run("expect-vp 0x080000 10; wait 599ms; expect-screen scrolling.png");
    EXPECT_EQ(distance(), 15);
    EXPECT_EQ(bench.session().device().next_change(), std::chrono::milliseconds(1));
    bench.run("set-vp 0x080000 1");
    EXPECT_EQ(distance(), 177);
}

TEST(Elements, PropertyVariablesStartAtTheirDesignValues) {
    Bench bench(with_icons(
        R"(<static-string box="0 0 60 32" text="A" font-vp="0x080000" color="#F00" color-vp="0x080002" back-color="#00F" back-color-vp="0x080004" transparent-vp="0x080006" enable-vp="0x080008"/>
        <static-icon box="100 0 16 16" icon="1" icon-vp="0x08000A"/>)"));
    bench.run(
        "expect-vp 0x080000 51; expect-vp 0x080002 0xF800; expect-vp 0x080004 0x001F; expect-vp 0x080006 1; "
        "expect-vp 0x080008 1; expect-vp 0x08000A 1; command Successive_write 0x080000 35 0x07E0 0xF800 0 1 "
        "2");
    EXPECT_EQ(bench.pixel(59, 0), red);
    EXPECT_EQ(bench.pixel(100, 0), blue);
    const auto text = std::get<scene::Text>(bench.session().device().scene().items.at(2).content);
    EXPECT_EQ(std::pair(text.font->cell.height, text.color), std::pair(32, green));
    bench.run("set-vp 0x080008 0; expect-no-text A");
}

TEST(Elements, Icons) {
    Bench bench(with_icons(
        R"(<static-icon box="0 0 16 16" icon="0"/><static-icon box="20 0 16 16" icon="0" transparent="true" key-color="white"/><static-icon box="40 0 16 16" icon="0" auto-key="true"/>
        <static-icon box="60 0 48 24" icon="1" resize="true"/><bit-icon box="0 30 16 16" vp="0x080000" mask="4" on="1" off="0"/><indexed-icon box="20 30 16 16" vp="0x080000" first="0" min="3" max="5"/>
        <switch box="40 30 16 16" vp="0x080000" bit="0" on="1" off="0"/><slider box="80 30 100 16" vp="0x080000" max="10" knob="2"/><decimal-icon box="0 60 200 16" vp="0x080002" decimals="1" first="0" align="right"/>)"));
    EXPECT_EQ(bench.pixel(0, 30), red);
    EXPECT_EQ(bench.pixel(20, 30), rgb(0x88, 0x88, 0x88));
    bench.run(
        "set-vp 0x080000 4; set-vp 0x080002 -120; tap key 0; expect AA 77 00 08 00 00 00 05 T; expect-screen "
        "icons.png");
    EXPECT_THAT(
        (std::array{bench.pixel(0, 30), bench.pixel(20, 30), bench.pixel(40, 30), bench.pixel(120, 60)}),
        ElementsAre(green, blue, green, blue));
}

TEST(Elements, AnAnimationRestsOrLoopsAndRestartsWhenEnabled) {
    Bench bench(
        with_icons("<animation box='0 0 16 16' animation='0' enable-vp='0x080000'/><animation box='20 0 16 "
                   "16' animation='0' loop='true'/>"));
    const auto colors = [&] { return std::pair(bench.pixel(0, 0), bench.pixel(20, 0)); };
    bench.run("wait 100ms");
    EXPECT_EQ(colors(), std::pair(green, green));
    bench.run("wait 200ms; expect-screen animation.png");
    EXPECT_EQ(colors(), std::pair(blue, red));
    bench.run("wait 100ms; set-vp 0x080000 0; set-vp 0x080000 1");
    EXPECT_EQ(colors(), std::pair(red, green));
}

TEST(Elements, Dials) {
    std::string dials =
        "<icon width='80' height='10'><polygon points='0,5 40,0 40,10' color='#00F'/></icon><icon "
        "width='100' height='100'><ellipse box='0 0 100 100' color='#0F0'/></icon><page>";
    int index = 0;
    for (const char* style :
         {"hand='line'><face color='#DDD' major-marks='4' label-font='31'/",
          "hand='triangle' clockwise='false'", "hand='quadrangle' center='50 70' start='0' sweep='180'",
          "mode='donut' track-color='#CCC'", "mode='donut-mix' end-color='#00F'",
          "mode='donut-discolor' end-color='#00F'", "mode='icon-rotation' icon='0'",
          "mode='icon-open' icon='1'"}) {
        dials += fmt::format("<tachometer box='{} {} 100 100' vp='0x080000' {}></tachometer>",
                             index % 5 * 100, index / 5 * 100, style);
        ++index;
    }
    Bench bench(dials +
                    "<round-clock box='300 100 100 100' second-color='#F00'><face color='#DDD' "
                    "major-marks='12'/></round-clock></page>",
                "width='500' height='200'", "rtc 2024-01-01T03:00:40");
    bench.run("set-vp 0x080000 75; expect-screen dials.png");
    // Three quarters of a turn clockwise from nine o'clock is six o'clock.
    EXPECT_THAT((std::array{bench.pixel(150, 170), bench.pixel(275, 175), bench.pixel(225, 175),
                            bench.pixel(365, 150)}),
                ElementsAre(blue, green, white, black));
    bench.run("set-vp 0x080000 999");
    EXPECT_EQ(bench.pixel(130, 150), blue);
}

TEST(Elements, ProgressBars) {
    Bench bench(
        R"(<progress-bar box="0 0 100 10" vp="0x080000" color="#F00" back-color="#CCC"/><progress-bar box="0 20 100 10" vp="0x080000" direction="left" back-color="#CCC"/>
        <progress-bar box="120 0 10 100" vp="0x080000" direction="up" back-color="#CCC"/><progress-bar box="140 0 10 100" vp="0x080000" direction="down" transparent="true"/>)");
    bench.run("set-vp 0x080000 30; expect-screen progress.png");
    EXPECT_THAT((std::array{bench.pixel(29, 0), bench.pixel(30, 0), bench.pixel(70, 20), bench.pixel(120, 70),
                            bench.pixel(140, 30)}),
                ElementsAre(red, rgb(0xCC, 0xCC, 0xCC), black, black, white));
}

TEST(Elements, Graphs) {
    std::string graphs;
    int x = -70;
    for (const char* style : {"dots", "line", "below", "above", "area"}) {
        graphs += fmt::format(
            "<rectangle box='{0} 0 60 61' color='#DDD'/><graph box='{0} 0 60 61' vp='0x060000' min='-20' "
            "max='40' dot-width='6' style='{1}'/>",
            x += 70, style);
    }
    Bench bench(graphs, "width='340' height='61'");
    bench.run("command G16_write 0x060000 40 30 10 -10 -21 -15 0 20 35 10; expect-screen graphs.png");
    EXPECT_EQ(bench.pixel(0, 0), black);
    EXPECT_EQ(bench.pixel(12, 30), black);
    EXPECT_NE(bench.pixel(24, 60), black);  // under the minimum
}

TEST(Elements, BitmapsAndDrawPads) {
    Bench bench(
        "<bitmap box='0 0 16 4' vp='0x040000' color='#F00' back-color='#00F'/><draw-pad box='20 0 60 60' "
        "vp='0x080000'/><draw-pad box='100 0 60 60' vp='0x080100'/>");
    bench.run(
        R"(command BP1_write 0x040000 80 01 FF 00 00 FF AA 55; command Successive_write 0x080000 1 3 30 10 0xF800 32 12 0x001F 90 10 0
        command Successive_write 0x080100 2 3 0x07E0 100 0 150 50 199 20; expect-screen drawings.png; expect-no-diagnostics; command N16_write 0x080000 3; expect-diagnostic not-emulated 0x0003; set-vp 0x080000 1)");
    EXPECT_THAT((std::array{bench.pixel(0, 0), bench.pixel(1, 0), bench.pixel(15, 0), bench.pixel(32, 12),
                            bench.pixel(90, 10), bench.pixel(125, 25), bench.pixel(199, 20)}),
                ElementsAre(red, blue, red, blue, white, green, white));
}

TEST(Elements, AQrCodeCanBeScanned) {
    Bench bench("<qr-code box='20 20 156 156' vp='0x80' version='5' scale='4'/>", "width='200' height='200'");
    bench.run("set-vp 0x80 https://example.com/a?b=1; expect-screen qr-code.png");
    Bytes grey;
    for (const Color color : bench.session().renderer().frame().pixels) grey.push_back(to_rgb888(color)[1]);
    zbar::Image image(200, 200, "Y800", grey.data(), grey.size());
    zbar::ImageScanner scanner;
    ASSERT_EQ(scanner.scan(image), 1);
    EXPECT_EQ(image.symbol_begin()->get_data(), "https://example.com/a?b=1");
}

}  // namespace smartlcd::test
