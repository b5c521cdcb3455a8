#include "render/image_codec.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

TEST(Steps, MistakesSayHowTheStepIsWritten) {
    const auto error = [](const char* line) { return error_of([&] { runner::parse_step(line, ""); }); };
    EXPECT_THAT(error("tpa 1 2"), HasSubstr("did you mean 'tap'?"));
    EXPECT_THAT(error("tap 1"), HasSubstr("Y is missing; usage: tap X Y"));
    EXPECT_THAT(error("wait 500"), HasSubstr("'500' is not a time"));
    EXPECT_THAT(error("release now"), HasSubstr("'now' is too much"));
    EXPECT_THAT(error("expect-diagnostic bad-adress"), HasSubstr("did you mean 'bad-address'?"));
    EXPECT_THAT(error("model HMT040ATA-D"), HasSubstr("top of a scenario"));
}

TEST(Steps, FailingChecksGiveExpectedAndActual) {
    Bench bench(
        "<number box='0 0 99 24' vp='0x080000' decimals='1'/><static-string box='0 30 199 24' text='Tank 3 "
        "is full.'/>");
    bench.run("set-vp 0x080000 -445; send AA 32 T; expect-text -44.5; expect-text full; expect-text Tank 3");
    for (const char* part : {"4.5", "44.5", "-44", "5", "ull"})
        EXPECT_THAT(bench.failure_of(fmt::format("expect-text {}", part)), HasSubstr("actual \"-44.5\""))
            << part;
    EXPECT_EQ(bench.failure_of("expect-page 2"), "the page: expected 2, actual 0");
    EXPECT_EQ(bench.failure_of("expect-vp 0x080000 7"), "variable 0x080000: expected 7, actual -445");
    EXPECT_THAT(bench.failure_of("expect AA 31"), HasSubstr("byte 2 is 32, not 31"));
    for (const char* step : {"expect-nothing", "expect-sent AA 30", "expect-command hand_shake",
                             "expect-buzzer on", "expect-buzzer played", "expect-backlight 1",
                             "expect-flash 0 00", "expect-no-text full", "expect-file disk2/x y",
                             "expect-diagnostic bad-crc", "expect-outputs 0", "expect-vp 0x080000 0..9"}) {
        EXPECT_THAT(bench.failure_of(step), HasSubstr("actual")) << step;
    }
    bench.run("expect-sent AA 32; send AA 99 T");
    EXPECT_THAT(bench.failure_of("expect-no-diagnostics"), HasSubstr("unknown-command"));
    EXPECT_THAT(bench.failure_of("tap 200 0"), HasSubstr("outside the panel"));
    EXPECT_THAT(bench.failure_of("type 1"), HasSubstr("no keyboard is open"));
}

TEST(Steps, APictureCheckSaysHowToLeaveOutAClock) {
    Bench bench("<clock box='0 10 200 24'/>");
    const std::string golden = bench.folder() / "g.png";
    bench.run(fmt::format("screenshot {0}; wait 61s; expect-screen {0} mask 0 10 200 24", golden));
    EXPECT_THAT(bench.failure_of("expect-screen " + golden), HasSubstr("`mask 0 10 200 24` leaves it out"));
}

TEST(Steps, APictureCheckTakesRegionsAndMasksAndBlamesAnotherFont) {
    Bench bench("<number box='0 0 50 24' vp='0x080000'/><number id='7' box='100 0 50 24' vp='0x080002'/>");
    const std::string golden = bench.folder() / "g.png";
    bench.run(
        fmt::format("screenshot {0}; set-vp 0x080002 1; expect-screen {0} region 0 0 99 99; expect-screen "
                    "{0} mask 100 0 12 24",
                    golden));
    EXPECT_THAT(bench.failure_of("expect-screen " + golden),
                ::testing::EndsWith("changed: number 7 (0x080002)"));
    bench.folder().write("g.png",
                         text_of(render::encode_png(Image({200, 100}),
                                                    {{render::Renderer::fonts_note, "Terminus 00000000"}})));
    EXPECT_THAT(bench.failure_of("expect-screen " + golden),
                HasSubstr("another version of a substitute font"));
}

TEST(Steps, ANoBreakSpaceSeparatesUnlessItIsQuoted) {
    Bench("", "code-page='1252'")
        .run(
            "send\u00A0AA\u00A032\u00A0CC 33 C3 3C; expect AA 32 00 00 T \":>\"; "
            "set-vp\u00A00x80\u00A0\"a\u00A0b\"; "
            "send AA 43 00 00 00 80 T; expect AA 43 61 A0 62 00 T");
}

}  // namespace smartlcd::test
