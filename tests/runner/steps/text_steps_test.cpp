// Steps that go by words and colours, as a person does.
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

TEST(TextSteps, ATextIsLookedForInOneElement) {
    Bench bench(R"(<variable name='room' address='0x080000'/><variable name='far' address='0x080004'/>
        <page><number box='0 0 60 20' vp='room'/><number name='other' box='60 0 60 20' vp='0x080002' enable-vp='0x080006'/>
        <static-string box='0 30 200 20' text='Plug in cable'/><static-string box='0 60 200 20' text='Stay in room'/></page>)");
    bench.run(R"(set-vp room 21; set-vp 0x080002 7; set-vp 0x080006 1
        expect-text "21" in room; expect-text 21 in room; expect-text 7 in other; expect-text 7 in 0x080002 within 1s
        expect-no-text "7" in room; expect-no-text 7 in room; expect-text Plug in cable; expect-text Stay in room)");
    EXPECT_EQ(bench.failure_of("expect-text \"7\" in room"),
              "the text in room: expected \"7\", actual \"21\"");
    EXPECT_THAT(bench.failure_of("expect-no-text 21 in room"), HasSubstr("expected no \"21\""));
    EXPECT_THAT(bench.failure_of("expect-no-text Stay in room"), HasSubstr("Stay in room"));
    EXPECT_THAT(bench.failure_of("expect-text \"7\" in rom"), HasSubstr("did you mean 'room'?"));
    EXPECT_THAT(bench.failure_of("expect-text 7 in rom"), HasSubstr("did you mean 'room'?"));
    EXPECT_THAT(bench.failure_of("expect-text \"0\" in far"), HasSubstr("it is not on page 0"));
    bench.run("set-vp 0x080006 0");
    EXPECT_THAT(bench.failure_of("expect-text 7 in other"), HasSubstr("(other) is disabled"));
}

TEST(TextSteps, ATapLandsOnTheWordsThemselves) {
    Bench bench(R"(<static-string box='0 0 200 20' text='Save'/>
        <static-string box='0 30 200 20' text='Save'/><key id='1' box='0 30 50 20' report='release'/>
        <static-string box='100 30 100 20' text='Save all'/><key id='2' box='100 30 100 20' report='release'/>
        <static-string box='0 60 50 20' text='Set'/><key id='3' box='0 60 50 20' call='keyboard-number' vp='0x080000'/>
        <static-string box='100 60 100 20' text='Clear all'/><key id='4' box='100 60 100 20'/>)",
                "width='320' height='240'");
    bench.run("tap text Save; expect AA 78 00 00 01 T; tap text \"Save all\" 1s; expect AA 78 00 00 02 T");
    EXPECT_THAT(bench.failure_of("tap text all"), HasSubstr("2 times, so say which is meant: key 2 at "));
    EXPECT_THAT(bench.failure_of("tap text Load"),
                HasSubstr("does not show \"Load\"; its texts are \"Save\""));
    bench.run("press text Set; release");
    EXPECT_THAT(bench.failure_of("tap text Save"), HasSubstr("the open window does not show"));
    bench.run("tap text 7; tap text 7; tap text OK; expect-vp 0x080000 77");
}

TEST(TextSteps, WordsOfOneTextMayLieOnSeveralKeys) {
    Bench bench(
        R"(<static-string box='0 0 160 16' text='Save  Delete  Quit   Zed' font='32'/><key id='1' box='0 0 40 16' report='release'/>
        <key id='2' name='middle' box='40 0 64 16' report='release'/><key id='3' box='104 0 56 16' report='release'/>)");
    bench.run(
        "tap text Save; expect AA 78 00 00 01 T; tap text Quit; expect AA 78 00 00 03 T; expect-text "
        "\"Delete\" in middle");
    EXPECT_THAT(bench.failure_of("tap text Zed"), HasSubstr("cut off"));
}

TEST(TextSteps, ClippingAndSingleDiagnosticsCanBeRuledOut) {
    Bench bench("<number box='0 0 16 16' vp='0x080000' font='32'/>");
    bench.run(
        "set-vp 0x080000 99; expect-no-clipping; send AA 70 00 09 T; expect-no-diagnostics bad-address; "
        "expect-no-diagnostics no-such-page \"page 8\"; set-vp 0x080000 100");
    EXPECT_THAT(bench.failure_of("expect-no-clipping"),
                HasSubstr("\"100\" does not fit in page 0, number 0"));
    EXPECT_THAT(bench.failure_of("expect-no-diagnostics no-such-page \"page 9\""),
                HasSubstr("[no-such-page]"));
    EXPECT_THAT(bench.failure_of("expect-way-out"), HasSubstr("page 0 is never left"));
}

TEST(PictureSteps, ToleranceCountsStepsOfAChannel) {
    Bench bench("<page color='#808080'/>");
    const auto check = [&](Color color, const char* more) {
        Image golden = bench.session().renderer().frame();
        golden.at(5, 5) = color;
        return fmt::format("expect-screen {} {}",
                           bench.folder().write("g.png", text_of(render::encode_png(golden))), more);
    };
    EXPECT_THAT(bench.failure_of(check(rgb(136, 124, 120), "")),
                HasSubstr("dithered; `tolerance 1` allows that"));
    bench.run(check(rgb(136, 124, 120), "tolerance 1"));
    EXPECT_THAT(bench.failure_of(check(rgb(128, 136, 128), "tolerance 1")), Not(HasSubstr("dithered")));
    EXPECT_THAT(bench.failure_of(check(rgb(128, 136, 128), "")), Not(HasSubstr("dithered")));
    bench.run(check(rgb(128, 136, 128), "mask 0 0 2 2 tolerance 2 region 0 0 9 9"));
}

TEST(PictureSteps, AnUpdateWaitsOnlyUntilTheScreenHasSettled) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml("<number box='0 0 99 20' vp='0x080000'/><number box='0 50 99 20' vp='0x080002'/>",
                    "ack='off'"));
    folder.write("S/S.ino", R"(void setup() { Serial2.begin(115200); }
        void put(byte at, byte n) { const byte p[] = {0xAA, 0x3D, 0, 8, 0, at, 0, n, 0xCC, 0x33, 0xC3, 0x3C}; Serial2.write(p, 12); }
        void loop() { put(0, millis() < 3000 ? min(millis() / 300, 3UL) : 9); put(2, millis() / 100); delay(100); })");
    const auto update = [&](std::string_view steps) {
        folder.write("a.scenario", fmt::format("project p.xml\n{}", steps));
        const Outcome outcome = shell("smartlcd test a.scenario --update", folder);
        EXPECT_THAT(outcome.out, ::testing::AllOf(HasSubstr("updated"), HasSubstr("1 passed")));
    };
    update("firmware S\nboard esp32\nexpect-screen a.png mask 0 50 99 20\nexpect-vp 0x080000 3 within 0s");
    update(
        "firmware S\nboard esp32\nexpect-screen b.png mask 0 50 99 20 within 4s\nexpect-vp 0x080000 9 within "
        "0s");
    // Were it to wait for the timeout, the test would run out of time.
    update(
        "host sh -c 'exec 3<>{port}; printf \"\\252\\075\\0\\10\\0\\0\\0\\7\\314\\063\\303\\074\" >&3; exec "
        "sleep 999'\ntimeout 1h\nexpect-screen a.png\nexpect-text 7");
}

}  // namespace smartlcd::test
