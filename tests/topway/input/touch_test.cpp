#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

constexpr const char* two_keys =
    R"(<page><key id="1" box="0 0 50 50" report="both" call="add" vp="0x080000" value="2" pressed="invert"/>
    <key id="2" box="50 0 50 50" report="both" call="set" vp="0x80" value="Hi" target="1"/></page><page/>)";

/// Taps a key with that call on a variable that holds `before`.
void expect_call(const char* key, const char* address, const char* before, const char* after) {
    SCOPED_TRACE(key);
    Bench(fmt::format("<key box='0 0 9 9' vp='{}' {}/>", address, key))
        .run(fmt::format("set-vp {0} {1}; tap key 0; expect-vp {0} {2}", address, before, after));
}

}  // namespace

TEST(Touch, TheModeChoosesTheReports) {
    Bench(two_keys, "ack='off'")
        .run(
            R"(press 5 6; expect AA 79 00 00 01 T; expect-vp 0x080000 0; release; expect AA 77 00 08 00 00 00 02 T AA 78 00 00 01 T
        command set_sys_config 7 0x80; tap 5 6; expect AA 77 00 08 00 00 00 04 T
        command set_sys_config 7 0x81; tap 5 6; expect AA 73 00 05 00 06 T AA 77 00 08 00 00 00 06 T
        command set_sys_config 7 0x82; press 5 6; move 7 8; release; expect AA 72 00 07 00 08 T AA 77 00 08 00 00 00 08 T
        command set_sys_config 7 0x03; tap 5 6; expect-nothing; expect-vp 0x080000 8; expect-diagnostic touch-off "0x03")");
}

TEST(Touch, AKeyOperatesThenReportsThenJumps) {
    Bench(two_keys).run(
        R"(tap key 2; expect AA 79 00 00 02 T AA 77 00 00 00 80 "Hi" 00 T AA 78 00 00 02 T; expect-page 1; expect-nothing)");
}

TEST(Touch, TheKeyFollowsTheFingerUnlessLocked) {
    Bench(two_keys).run(
        "press 5 5; move 150 5; release; expect AA 79 00 00 01 T; expect-nothing; press 5 5; move 60 5; "
        "release; expect-page 1");
    Bench(two_keys, "key-lock='on'")
        .run("press 5 5; move 60 5; release; expect-page 0; expect-vp 0x080000 2");
}

TEST(Touch, AfterAPageChangeTheKeyUnderTheFingerReportsButDoesNotAct) {
    const char* pages =
        R"(<page><key id='1' box='0 0 200 50' report='both' call='set' vp='0x080000' value='1'/></page>
        <page><key id='7' box='0 0 50 50' report='both' call='set' vp='0x080000' value='2' target='0'/><key box='50 0 50 50'/>
        <slider box='100 0 50 50' vp='0x080000'/><long-press box='150 0 20 50' vp='0x080000' report='none'/></page>)";
    Bench bench(pages);
    bench.run(R"(press 5 5; expect AA 79 00 00 01 T; send AA 70 00 01 T; expect ":>" AA 79 00 01 07 T
        release; expect AA 78 00 01 07 T; expect-nothing; expect-page 1; expect-vp 0x080000 0
        press 5 5; forget; send AA 70 00 01 T; expect ":>" AA 79 00 01 07 T; release; expect-page 1
        tap 5 5; expect-page 0; expect-vp 0x080000 2; expect-diagnostic page-under-finger "page 1, key 7")");
    EXPECT_EQ(words(bench.diagnostics(), "\n").size(), 1);
    for (const int x : {60, 140, 160, 190}) {
        Bench quiet(pages, "ack='off'");
        quiet.run(
            fmt::format("press {0} 5; forget; command disp_page 1; move {0} 9; wait 2s; release; "
                        "expect-nothing; expect-vp 0x080000 0",
                        x));
        EXPECT_EQ(quiet.diagnostics(), "");
    }
    Bench(pages, "ack='off'")
        .run(R"(press 5 5; forget; command suspend_vp_refresh 1; command disp_page 1; expect-nothing
        command suspend_vp_refresh 0; expect AA 79 00 01 07 T)");
}

TEST(Touch, TheLaterOfTwoKeysWinsIfItIsEnabled) {
    Bench bench(
        "<key box='0 0 50 50' report='release'/><key box='0 0 50 50' report='release' "
        "enable-vp='0x080000'/>");
    EXPECT_THAT(bench.failure_of("tap key 0"), HasSubstr("other keys cover it"));
    bench.run(
        "tap 5 5; expect AA 78 00 00 01 T; set-vp 0x080000 0; tap 5 5; expect AA 78 00 00 00 T; set-vp "
        "0xFFFF49 0; tap 5 5; expect-nothing");
}

TEST(Touch, PressedEffects) {
    Bench bench(
        R"(<icon width="9" height="9"><rectangle box="0 0 9 9" color="#F00"/></icon><background><rectangle box="0 0 200 100" color="#00F"/></background>
        <page><key box="0 0 20 20" pressed="invert"/><key box="20 0 20 20" pressed="icon" pressed-image="0"/><key box="40 0 20 20" pressed="background" pressed-image="0"/></page>)");
    for (const auto& [x, color] : {std::pair(0, black), {20, red}, {40, blue}}) {
        bench.run(fmt::format("press {} 5", x));
        EXPECT_EQ(bench.pixel(x, 0), color);
        EXPECT_EQ(bench.pixel(x + 20, 0), white);
        bench.run("release");
        EXPECT_EQ(bench.pixel(x, 0), white);
    }
}

TEST(Touch, FollowsEachRotation) {
    for (const auto& [degrees, corner] : {std::pair(90, Point{99, 0}), {180, {199, 99}}, {270, {0, 199}}}) {
        Bench bench("<rectangle box='0 0 1 1' color='#F00'/><key box='0 0 1 1' report='release'/>",
                    fmt::format("rotation='{}'", degrees));
        EXPECT_EQ(bench.pixel(corner.x, corner.y), red);
        bench.run(
            fmt::format("tap {0} {1}; expect AA 78 00 00 00 T; tap key 0; expect AA 78 00 00 00 T; command "
                        "set_sys_config 7 0x81; tap {0} {1}; expect \":>\" AA 73 00 00 00 00 T",
                        corner.x, corner.y));
    }
}

TEST(Calls, OperationsKeepToTheirLimits) {
    expect_call("call='add' value='10' max='15'", "0x080000", "9", "15");
    expect_call("call='add' value='10'", "0x080000", "32760", "32767");
    expect_call("call='add' value='10' type='unsigned'", "0x080000", "32760", "32770");
    expect_call("call='add' value='0.25' type='float'", "0x020000", "1.5", "1.75");
    expect_call("call='subtract' value='10' min='-3'", "0x020000", "1", "-3");
    expect_call("call='multiply' value='0x7FFFFFFFFFFFFFFF'", "0x030000", "-9", "-9223372036854775808");
    expect_call("call='divide' value='5'", "0x080000", "14", "2");
    expect_call("call='divide' value='0'", "0x080000", "14", "14");
    expect_call("call='add-loop' value='1' min='1' max='12'", "0x080000", "12", "1");
    expect_call("call='subtract-loop' value='1' min='1' max='12'", "0x080000", "1", "12");
    expect_call("call='set' value='99' max='5'", "0x080000", "1", "99");
    expect_call("call='set' value='0x10002' compile-as='n32'", "0x080000", "0", "1");
    expect_call("call='and' value='6'", "0x080000", "12", "4");
    expect_call("call='or' value='6'", "0x080000", "12", "14");
    expect_call("call='xor' value='6'", "0x080000", "12", "10");
    expect_call("call='set-bit' value='15'", "0x080000", "1", "0x8001");
    expect_call("call='clear-bit' value='0'", "0x080000", "3", "2");
    expect_call("call='toggle-bit' value='1'", "0x080000", "3", "1");
    expect_call("call='set-low-byte' value='0x56'", "0x080000", "0x1234", "0x1256");
    expect_call("call='set-high-byte' value='0x56'", "0x080000", "0x1234", "0x5634");
    expect_call("call='concatenate' value='c'", "0x80", "ab", "abc");
    expect_call("call='concatenate' value='c' max-length='2'", "0x80", "ab", "ab");
    expect_call("call='concatenate' value='3'", "0x080000", "12", "123");
    expect_call("call='delete-last'", "0x80", "abc", "ab");
    expect_call("call='set'", "0x80", "abc", "\"\"");
}

TEST(Calls, BuffIsEditedAtTheCursor) {
    Bench(
        R"(<key name="a" box="0 0 9 9" call="append" value="0x4161"/><key name="caps" box="10 0 9 9" call="caps-lock"/><key name="left" box="20 0 9 9" call="cursor-left"/>
        <key name="right" box="30 0 9 9" call="cursor-right"/><key name="del" box="40 0 9 9" call="delete-last" vp="BUFF"/>
        <key name="load" box="50 0 9 9" call="copy-to-buff" vp="0x080000"/><key name="store" box="60 0 9 9" call="copy-from-buff" vp="0x080002"/>)",
        "code-page='gb2312'")
        .run(
            R"(tap key a; expect AA 77 00 00 00 00 "a" 00 T; tap key left; tap key caps; tap key a; expect-vp BUFF Aa; tap key right; tap key del; expect-vp BUFF A
        set-vp BUFF 温度; tap key del; expect-vp BUFF 温; tap key store; expect-diagnostic input-refused; set-vp 0x080000 -42; tap key load; expect-vp BUFF -42; tap key store; expect-vp 0x080002 -42)");
}

TEST(Windows, APopUpIsModalAndItsKeysReportTheirOwnPage) {
    Bench(
        R"(<page><key box="0 0 20 20" call="pip-menu" vp="0x080000" target="2"><window box="100 50 60 40" page="1" source="10 10"/></key><key box="30 0 20 20" report="release"/></page>
        <page color="#0F0"><static-string box="10 10 60 24" text="seven"/><key id="4" box="10 10 60 20" call="choose" value="7" report="release"/><key box="10 30 60 20" call="escape"/></page><page/>)",
        "ack='off'")
        .run(
            R"(tap key 0; expect-page 0; expect-vp 0xFFFF41 1; expect-screen pip-menu.png; tap 35 5; expect-nothing; tap 110 80; expect-no-text seven; expect-nothing
        tap key 0; command disp_page 0; expect-no-text seven
        tap key 0; tap 110 55; expect AA 77 00 08 00 00 00 07 T AA 78 00 01 04 T; expect-page 2)");
}

TEST(Windows, APopUpKeyboardStartsEmptyAndShowsItsInputLine) {
    Bench(
        R"(<page><key box="0 0 20 20" call="pip-keyboard" vp="0x80" max-length="3"><window box="0 40 200 60" page="1"><input box="0 0 200 24" masked="true"/></window></key></page><page/>)")
        .run(
            R"(set-vp BUFF old; tap key 0; expect-vp BUFF ""; type abcd; expect-text "***"; forget; key enter; expect AA 77 00 00 00 80 "abc" 00 T)");
}

TEST(Windows, APopUpSetsTheClockFromTypedDigits) {
    Bench(
        R"(<page><clock box="0 50 200 16" font="31" format="YYYY-MM-dd HH:mm:ss"/><key box="0 0 20 20" call="pip-rtc"><window box="0 0 9 9" page="1"/></key></page><page/>)")
        .run(
            R"(tap key 0; type "20300607080910\n"; expect-text "2030-06-07 08:09:10"; tap key 0; type "2359\n"; expect-text "2030-06-07 23:59:00"
        tap key 0; type "20310230\n"; expect-diagnostic input-refused "does not exist"; key escape; expect-vp 0xFFFF10 30)");
}

TEST(Dialogs, WorkOnEveryPanel) {
    for (const char* size :
         {"width='320' height='240'", "width='240' height='320'", "width='480' height='272'",
          "width='480' height='480'", "width='1920' height='480'"}) {
        SCOPED_TRACE(size);
        Bench(
            R"(<key box="0 0 9 9" call="keyboard-number" vp="0x080000" decimals="1" min="-50" max="50"/><key box="10 0 9 9" call="keyboard-english" vp="0x80"/>
            <key box="20 0 9 9" call="keyboard-password" vp="0x100"/><key box="30 0 9 9" call="adjust-backlight"/><key box="40 0 9 9" call="adjust-rtc"/>)",
            size)
            .run(
                R"(tap key 0; tap key 9; tap key OK; expect-diagnostic input-refused "-5.0 to 5.0"; tap key Del; tap key -; tap key 4; tap key .; tap key 5; tap key OK; expect AA 77 00 08 00 00 FF D3 T
            tap key 1; tap key Caps; tap key H; tap key Caps; tap key i; tap key Left; tap key Space; tap key OK; expect AA 77 00 00 00 80 "H i" 00 T
            tap key 2; tap key 4; tap key 2; expect-text "**"; tap key OK; expect AA 77 00 00 01 00 "42" 00 T
            tap key 3; tap key Level; expect-vp 0xFFFF21 31..33; tap key Esc; expect-backlight 63
            tap key 4; tap key Month-; tap key Hour+; tap key OK; expect-vp 0xFFFF11 12; expect-vp 0xFFFF13 13; expect-nothing)");
    }
}

TEST(Dialogs, LookRightOnTheSmallestPanel) {
    Bench(
        R"(<key box="0 0 9 9" call="keyboard-english" vp="0x80"/><key box="10 0 9 9" call="adjust-rtc"/><key box="20 0 9 9" call="adjust-backlight"/><key box="30 0 9 9" call="keyboard-password"/>)",
        "width='320' height='240'")
        .run(
            R"(tap key 0; type "The quick brown fox jumps over it"; key left; expect-screen dialog-english.png; key escape; tap key 1; expect-screen dialog-clock.png; key escape
        tap key 2; tap key Level; expect-screen dialog-backlight.png; key escape; tap key 3; type 123; expect-screen dialog-password.png)");
}

TEST(Actions, ALongPressRepeats) {
    Bench("<long-press box='0 0 50 50' vp='0x080000' step='-2' min='-9'/>")
        .run(R"(tap key 0; expect AA 77 00 08 00 00 FF FE T AA 78 00 00 00 T
        press key 0; wait 499ms; expect-nothing; wait 101ms; expect-vp 0x080000 -6; wait 1min; expect-vp 0x080000 -9; forget; release; expect AA 78 00 00 00 T; expect-nothing)");
}

TEST(Actions, AVirtualKeyFiresSilentlyOnItsOwnPage) {
    Bench(
        R"(<page/><page><virtual-key monitor="0x080000" monitor-value="3" call="add" vp="0x080002" value="1" target="0"/></page>)",
        "ack='off'")
        .run(
            "command N16_write 0x080000 3; expect-vp 0x080002 0; command disp_page 1; expect-page 0; "
            "expect-vp 0x080000 0; expect-vp 0x080002 1; expect-nothing");
    Bench("<virtual-key monitor='0x080000' call='set' vp='0x080000' value='1'/>")
        .run("set-vp 0x080000 1; expect-diagnostic bad-element \"in a row\"");
}

TEST(Actions, ASwipeStartsOnNoKey) {
    Bench(R"(<page><swipe left="1"/><key box="180 0 20 20"/></page><page><swipe right="0"/></page>)")
        .run(
            "drag 190 5 20 5; drag 100 50 70 50; drag 100 0 50 90; drag 20 50 150 50; expect-page 0; drag "
            "100 50 60 50; expect AA 32 00 01 T; expect-page 1; drag 20 50 150 50; expect-page 0");
}

TEST(Actions, SlidersFollowTheFinger) {
    Bench(
        R"(<slider box="0 0 101 20" vp="0x080000"/><slider box="0 30 20 51" vp="0x080002" direction="up" min="-5" max="5"/>
        <ring-slider box="100 20 80 80" vp="0x080004" start="315" sweep="270" inner-radius="20"/>)")
        .run(
            R"(press 25 5; expect AA 77 00 08 00 00 00 19 T; move 25 9; expect-nothing; move 199 90; expect-vp 0x080000 100; release; tap 5 80; expect-vp 0x080002 -5
        tap 140 60; expect-vp 0x080004 0; press 140 25; expect-vp 0x080004 50; move 150 99; expect-vp 0x080004 100; move 130 99; expect-vp 0x080004 0)");
}

TEST(Pages, FunctionsRunOnEveryEntryAndATouchRestartsTheTimeout) {
    Bench(
        R"(<page timeout="2s" timeout-page="1"><function call="add" vp="0x080000" value="1"/></page><page/>)",
        "ack='off'")
        .run(
            "expect-vp 0x080000 1; command disp_page 0; expect-vp 0x080000 2; wait 1s; tap 1 1; wait 1999ms; "
            "expect-page 0; wait 1ms; expect-page 1; expect-nothing");
}

TEST(Pages, TheTouchThatWakesADarkScreenReachesNoKey) {
    const char* body = "<page><key box='0 0 9 9' report='release'/></page><page/>";
    Bench(body, "saver-time='9s' saver-page='1'")
        .run("wait 9s; expect-page 1; tap 1 1; expect-page 0; expect-nothing");
    Bench(body, "dim-time='9s' dim-level='0'").run("wait 9s; tap 1 1; expect-nothing; expect-backlight 63");
    Bench(body, "dim-time='9s' dim-level='9'").run("wait 9s; tap 1 1; expect AA 78 00 00 00 T");
}

TEST(Touch, AVariableReportHasTheSizeOfItsRegion) {
    Bench(R"(<key box="0 0 9 9" call="set" vp="0x080000" compile-as="n32" value="0x10005"/>
        <key box="10 0 9 9" call="set" vp="0x020000" compile-as="n16" value="7"/>
        <key box="20 0 9 9" call="set" vp="0xFFFF21" value="9"/><key box="30 0 9 9" call="set" vp="0xFFFF2D" value="1"/>)")
        .run(R"(tap key 0; expect AA 77 00 08 00 00 00 01 T AA 77 00 08 00 02 00 05 T
            tap key 1; expect AA 77 00 02 00 00 00 07 00 00 T
            tap key 2; expect-nothing; expect-backlight 9; expect-no-diagnostics
            tap key 3; expect-diagnostic not-emulated 0xFFFF2D)");
}

TEST(Touch, AKeyThatTheFingerLeavesReportsNoRelease) {
    Bench("<key box='0 0 9 9' report='both'/>")
        .run("drag 5 5 50 50; expect AA 79 00 00 00 T; expect-nothing");
}

TEST(Touch, AKeyboardThatStandsInForAPipReportsItsBuffer) {
    Bench("<key box='0 0 9 9' call='keyboard-english' vp='0x80' report-typing='true'/>")
        .run(R"(tap key 0; tap key a; type b; expect AA 77 00 00 00 00 "a" 00 T AA 77 00 00 00 00 "ab" 00 T
            tap key OK; expect AA 77 00 00 00 80 "ab" 00 T; expect-nothing)");
}

TEST(Touch, AFingerInTheTopRightCornerAtPowerOnStartsTheCalibrationOfAResistivePanel) {
    const char* steps = "press 280 29; power-cycle; power-cycle; release";
    for (const char* elsewhere : {"279 0", "319 30", "0 0", "160 120"}) {
        Bench bench("", "width='320' height='240'", "model HMT028ATB-C");
        bench.run(fmt::format("press {}; power-cycle; release; expect-no-text cross", elsewhere));
    }
    Bench resistive("", "width='320' height='240'", "model HMT028ATB-C");
    resistive.run(steps);
    EXPECT_THAT(resistive.texts(), ElementsAre("Touch the cross"));
    Bench capacitive("", "width='320' height='240' model='HMT035ATA-C'");
    capacitive.run(steps);
    EXPECT_THAT(capacitive.texts(), ElementsAre());
}

}  // namespace smartlcd::test
