// Every command, with bytes from the manual.
#include "protocol/commands.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

struct CommandCase {
    const char* name;
    const char* steps;
};

constexpr auto command_cases = std::to_array<CommandCase>({
    {"hand_shake",
     "expect-nothing; send AA 30 T; expect AA 30 54 6F 70 77 61 79 20 48 4D 54 20 52 65 61 64 79 00 T 3A 3E"},
    {"read_version", "send AA 31 T; expect AA 31 31 2E 30 36 00 T 3A 3E"},
    {"read_pg_id", "page 300; send AA 32 T; expect AA 32 01 2C T 3A 3E"},
    {"set_sys_config",
     "send AA E0 55 AA 5A A5 03 81 00 T; expect 3A 3E; tap 5 6; expect AA 73 00 05 00 06 T; send AA E0 55 AA "
     "5A A5 08 83 00 T; expect 21 3E; send AA E0 55 AA 5A A6 07 83 00 T; expect 21 3E"},
    {"sel_project",
     "set-vp 0x080000 1; send AA E1 02 T; expect 3A 3E; expect-text second; expect-vp 0x080000 0; send AA E1 "
     "03 T; expect 21 3E; expect-diagnostic no-such-file THMT03; power-cycle; expect-no-text second"},
    {"touch_calib", "send AA E4 55 AA 5A A5 T; expect 3A 3E; expect-no-text \"Touch the cross\""},
    {"screen_saver",
     "send AA 5E 00 0A 05 T; expect 3A 3E; wait 9999ms; expect-backlight 63; wait 1ms; expect-backlight 5; "
     "tap 1 1; expect-backlight 63; send AA 5E 00 00 05 T; wait 1h; expect-backlight 63"
     "; send AA 5F 04 T AA 5E 00 01 20 T; expect-diagnostic adjusted-parameter; wait 1s; expect-backlight 4"},
    {"backlight_ctrl",
     "send AA 5F 20 T; expect 3A 3E; expect-backlight 32; send AA 5F 40 T; expect 21 3E; expect-backlight "
     "32"},
    {"buzzer_touch_sound",
     "send AA 79 05 T; tap key 0; expect-buzzer on; wait 50ms; expect-buzzer off; send AA 79 00 T; tap key "
     "0; expect-buzzer off"},
    {"buzzer_ctrl",
     "send AA 7A 02 01 02 0A 00 T; expect 3A 3E; expect-buzzer 1000; wait 100ms; expect-buzzer off; wait "
     "200ms; expect-buzzer 1000; wait 300ms; expect-buzzer off; expect-buzzer played"
     "; send AA 7A FF 01 01 05 32 T; wait 24h; expect-buzzer 500; wait 100ms; expect-buzzer 5000; forget; "
     "send AA 7A 01 01 01 04 00 T; expect 21 3E"},
    {"Flash_write",
     "send AA 90 00 03 FF FE 00 02 0F 0F T AA 90 00 03 FF FE 00 01 F0 T; expect 3A 3E 3A 3E; power-cycle; "
     "expect-flash 0x3FFFD FF F0 0F; send AA 90 00 03 FF FF 00 02 01 02 T; expect 21 3E; expect-flash "
     "0x3FFFF 0F"},
    {"Flash_read",
     "set-flash 0xFFF 01 02; send AA 91 00 00 0F FE 00 04 T; expect AA 91 FF 01 02 FF T 3A 3E; send AA 91 00 "
     "00 00 00 04 01 T AA 91 00 00 00 00 00 00 T; expect 21 3E 21 3E"},
    {"USR_bin_read",
     "send AA 93 00 00 00 02 00 04 T; expect AA 93 \"cd\" FF FF T 3A 3E; send AA E1 02 T AA 93 00 00 00 00 "
     "00 01 T; expect 3A 3E 21 3E"},
    {"RTC_read",
     "wait 61s; send AA 9B T; expect AA 9B 18 01 01 0C 01 01 T 3A 3E; power-cycle; send AA 9B T; expect AA "
     "9B 18 01 01 0C 01 01 T"},
    {"RTC_set",
     "send AA 9C 18 02 1C 17 3B 3B T; wait 1s; send AA 9B T; expect 3A 3E AA 9B 18 02 1D 00 00 00 T 3A 3E; "
     "send AA 9C 17 02 1D 00 00 00 T; expect 21 3E"
     "; send AA 9C 19 00 00 00 00 00 T AA 9B T; expect 3A 3E AA 9B 19 01 01 00 00 00 T; expect-diagnostic "
     "adjusted-parameter"},
    {"U_drv_format",
     "send AA E2 55 AA 5A A5 T; expect 3A 3E; expect-diagnostic drive-erased; expect-no-text 0; power-cycle; "
     "send AA 70 00 00 T; expect 21 3E; download; expect-text 0"},
    {"U_drv_unlock",
     "send AA E3 \"shut\" 00 T; expect 21 3E; expect-diagnostic wrong-password; send AA E3 \"open\" 00 T; "
     "expect 3A 3E; download"},
    {"disp_page",
     "send AA 70 01 2C T; expect 3A 3E; expect-page 300; send AA 70 00 07 T; expect 21 3E; "
     "expect-diagnostic no-such-page; send AA 70 03 E8 T; expect 21 3E; expect-page 300"},
    {"set_element_fg",
     "set-vp 0x80 text; send AA 7E 00 00 00 00 00 F8 00 T AA 7E 01 00 00 00 00 00 1F T; expect 3A 3E 3A 3E; "
     "page 300; page 0; expect-screen element-fg.png; send AA 7E 01 00 00 05 00 00 00 T; expect 21 3E; "
     "expect-diagnostic no-such-element"},
    {"set_element_bg",
     "send AA 7F 00 00 00 00 00 07 E0 T AA 7F 01 00 00 00 00 F8 00 T AA 7F 01 00 00 00 01 F8 00 T; expect 3A "
     "3E 3A 3E 3A 3E; expect-screen element-bg.png"},
    {"set_codepage",
     "send AA E7 01 04 T AA 42 00 00 00 80 80 81 82 83 A0 A1 A2 A3 00 T; expect 3A 3E 3A 3E; expect-text "
     "\"Çüéâáíóú\"; send AA E7 0C 01 T AA E7 01 17 T; expect 21 3E 21 3E"},
    {"suspend_vp_refresh",
     "send AA E8 55 AA 5A A5 01 T AA 3D 00 08 00 00 00 09 T; forget; expect-vp 0x080000 9; expect-no-text 9; "
     "tap 190 90; expect-nothing; expect-diagnostic touch-ignored; send AA E8 55 AA 5A A5 00 T; expect-text "
     "9"},
    {"Successive_write",
     "send AA 82 00 08 00 00 02 00 01 FF FE T; expect 3A 3E; expect-vp 0x080002 -2; send AA 82 00 03 00 08 "
     "01 01 02 03 04 05 06 07 08 T; expect-vp 0x030008 0x0102030405060708; forget; send AA 82 00 08 FF FE 02 "
     "00 01 00 02 T; expect 21 3E; expect-vp 0x08FFFE 0"},
    {"Successive_read",
     "set-vp 0x020004 258; send AA 83 00 02 00 00 02 T; expect AA 83 00 02 00 00 02 00 00 00 00 00 00 01 02 "
     "T 3A 3E"},
    {"VP_Backup",
     "set-vp 0x080002 0x1234; set-vp 0x100 kept; send AA 94 00 00 3F FF FC 00 08 00 00 00 02 T AA 94 00 00 "
     "00 00 00 00 00 00 80 00 02 T; expect 3A 3E 3A 3E; expect-flash 0x3FFFFC 00 00 12 34; expect-flash 128 "
     "\"kept\" 00"
     "; power-cycle; send AA 94 01 00 3F FF FC 00 08 00 00 00 02 T; expect-vp 0x080002 0x1234"},
    {"VP_Preload",
     "send AA 95 01 00 00 00 02 00 08 00 00 00 02 T; expect 3A 3E; expect-vp 0x080000 0x6364; expect-vp "
     "0x080002 -1"},
    {"BP1_write", "send AA 4B 00 05 FF FE 00 00 00 02 T 12 34; expect 3A 3E; expect-vp 0x05FFFF 0x34"},
    {"BP1_write_compress",
     "set-vp 0x040007 9; send AA 4C 00 04 00 00 00 00 00 08 T 00 03 3C FF 02 81 00 01; expect 3A 3E; "
     "expect-vp 0x040003 0x3C; expect-vp 0x040005 0xFF; expect-vp 0x040006 0x81; expect-vp 0x040007 0"
     "; send AA 4C 00 05 FF FF 00 00 00 02 T FF 02; expect 21 3E"},
    {"G16_write", "send AA 4D 00 06 00 00 00 02 00 05 FF FF T; expect 3A 3E; expect-vp 0x060002 -1"},
    {"G16_write_rotate",
     "command G16_write 0x060000 1 2 3 4; send AA 4E 00 06 00 00 00 03 00 09 T; expect-vp 0x060000 2; "
     "expect-vp 0x060004 9; expect-vp 0x060006 4"},
    {"Reg_Write",
     "send AA 3B 00 FF FF 21 10 T; expect 3A 3E; expect-backlight 16; send AA 3B 00 FF FF 21 40 T AA 3B 00 "
     "FF FF 29 01 T; expect 21 3E 21 3E; send AA 3B 00 FF FF 80 07 T; expect 3A 3E; expect-diagnostic "
     "not-emulated; expect-vp 0xFFFF80 7"},
    {"Reg_Read", "send AA 3C 00 FF FF 13 T; expect AA 3C 00 FF FF 13 0C T 3A 3E"},
    {"STR_write",
     "send AA 42 00 00 00 80 \"Hello\" 00 T AA 42 00 00 00 80 \"Hi\" 00 \"junk\" T; expect 3A 3E 3A 3E; "
     "expect-text Hi; expect-no-diagnostics; send AA 42 00 00 00 81 41 00 T; expect 21 3E; expect-diagnostic "
     "bad-address misaligned"},
    {"STR_read", "set-vp 0x01FF80 Hi; send AA 43 00 01 FF 80 T; expect AA 43 48 69 00 T 3A 3E"},
    {"STR_fill",
     "send AA 46 00 00 00 80 00 02 \"x\" 00 T; expect 3A 3E; expect-vp 0x100 x; expect-vp 0x180 \"\""},
    {"N16_write",
     "send AA 3D 00 08 00 00 FF 85 T; expect 3A 3E; expect-text -123; send AA 3D 00 08 00 01 00 01 T AA 3D "
     "00 09 00 00 00 01 T; expect 21 3E 21 3E"},
    {"N16_read", "set-vp 0x08FFFE -2; send AA 3E 00 08 FF FE T; expect AA 3E FF FE T 3A 3E"},
    {"N16_fill",
     "send AA 3F 00 08 00 00 80 00 00 07 T; expect 3A 3E; expect-vp 0x08FFFE 7; send AA 3F 00 08 00 02 80 00 "
     "00 08 T; expect 21 3E"},
    {"N32_write", "send AA 44 00 02 00 00 44 49 88 F6 T; expect 3A 3E; expect-vp 0x020000 806.14"},
    {"N32_read", "set-vp 0x020004 0x01020304; send AA 45 00 02 00 04 T; expect AA 45 01 02 03 04 T 3A 3E"},
    {"N32_fill",
     "send AA 47 00 02 00 00 00 02 00 00 00 07 T; expect 3A 3E; expect-vp 0x020004 7; expect-vp 0x020008 0"},
    {"N64_write",
     "send AA 48 00 03 00 00 80 00 00 00 00 00 00 00 T; expect 3A 3E; expect-vp 0x030000 "
     "-9223372036854775808"},
    {"N64_read",
     "set-vp 0x030008 -1; send AA 49 00 03 00 08 T; expect AA 49 FF FF FF FF FF FF FF FF T 3A 3E"},
    {"N64_fill",
     "send AA 4A 00 03 00 00 00 02 00 00 00 00 00 00 00 07 T; expect 3A 3E; expect-vp 0x030008 7; expect-vp "
     "0x030010 0"},
    {"restart",
     "set-vp 0x080000 1; page 300; send AA EE AA 55 A5 5A T; expect 3A 3E; expect-page 0; expect-vp 0x080000 "
     "0"},
});

constexpr const char* command_project =
    R"(<page><number box="0 0 100 24" vp="0x080000"/><string box="0 30 150 24" vp="0x80"/>
    <key box="180 80 20 20" report="release"/></page><page id="300"/>)";

}  // namespace

class CommandTest : public ::testing::TestWithParam<std::size_t> {};

TEST_P(CommandTest, DoesWhatTheManualSays) {
    Bench(
        command_project, "password='open' usr-bin='usr.bin'", "slot 2 second.xml",
        {{"usr.bin", "abcd"}, {"second.xml", project_xml("<static-string box='0 0 99 24' text='second'/>")}})
        .run(command_cases.at(GetParam()).steps);
}

INSTANTIATE_TEST_SUITE_P(Each, CommandTest, ::testing::Range<std::size_t>(0, command_cases.size()),
                         [](const auto& test) { return command_cases.at(test.param).name; });

TEST(Commands, EachRowOfTheTableHasACase) {
    for (const protocol::CommandSpec& spec : protocol::commands())
        EXPECT_EQ(std::ranges::count(command_cases, spec.name, &CommandCase::name), 1) << spec.name;
}

TEST(Commands, ALockedDriveRefusesADownloadUntilPowerOff) {
    Bench bench("", "password='open'");
    EXPECT_THAT(bench.failure_of("download"), HasSubstr("locked"));
    bench.run("command U_drv_unlock \"open\"; download; power-cycle");
    EXPECT_THAT(bench.failure_of("download"), HasSubstr("locked"));
    bench.run("command U_drv_format; download");
}

TEST(Models, TheOlderProtocolLacksCommandsFormatsAndABattery) {
    Bench bench("", "width='320' height='240' packet='crc'");
    EXPECT_EQ(bench.session().device().model(), "HMT035ATA-1C");
    bench.run(
        R"(expect-diagnostic bad-setting; send AA 94 00 00 00 00 00 00 08 00 00 00 01 T; expect "!>"; expect-diagnostic newer-command V6.12
        send AA 3B 00 FF FF 21 01 T; expect "!>"; power-cycle; send AA 9B T; expect AA 9B 00 01 01 00 00 00 T)");
}

TEST(Models, AProjectChoosesItsModelAndMustFitAGivenOne) {
    EXPECT_EQ(Bench("", "width='320' height='240' model='HMT028ATB-C'").session().device().model(),
              "HMT028ATB-C");
    EXPECT_EQ(Bench("", "width='800' height='480' model='HMT070DTA-D'").session().device().panel(),
              (Size{800, 480}));
    EXPECT_EQ(Bench("", "width='480' height='1920'", "model hmt088ata-d").session().device().scene().rotation,
              Rotation::quarter);
    EXPECT_THAT(error_of([] { Bench("", "", "model HMT040ATA-D"); }),
                ::testing::AllOf(HasSubstr("200x100"), HasSubstr("480x480")));
}

TEST(Models, AResistivePanelReportsNoTouchUntilCalibrated) {
    Bench("<key box='0 0 320 240' report='release'/>", "width='320' height='240' ack='off'")
        .run(R"(command touch_calib; expect-screen calibration.png
        tap 160 120; expect-diagnostic touch-ignored "32 24"; tap 32 24; tap 288 120; tap 160 216; expect-nothing; tap 1 1; expect AA 78 00 00 00 T)");
}

TEST(Timers, CountOnceASecondAndReportTheirEndOnce) {
    Bench("", "ack='off'")
        .run(
            R"(send AA 44 00 02 FF E4 00 00 00 03 T AA 3B 00 FF FF 01 01 T; wait 2999ms; expect-vp Timer1 1; expect-nothing
        wait 1ms; expect AA 77 00 02 FF E4 00 00 00 00 T; wait 1h; expect-nothing; expect-vp Timer1 0
        set-vp Timer7 0x7FFFFFFD; set-vp 0xFFFF07 3; wait 24h; expect AA 77 00 02 FF FC 7F FF FF FF T; expect-nothing
        set-vp 0xFFFF00 3; wait 600ms; set-vp 0xFFFF00 3; wait 400ms; expect-vp Timer0 1; set-vp 0xFFFF00 0; wait 9s; expect-vp Timer0 1)");
}

TEST(Timers, OneLongWaitEqualsManyShortOnes) {
    const auto outcome = [](int pieces) {
        Bench bench(
            R"(<page timeout="700ms" timeout-page="1"><function call="add" vp="0x080000" value="1"/><virtual-key monitor="Timer0" monitor-value="2" call="add" vp="0x080002" value="1"/></page>
                       <page timeout="1300ms" timeout-page="0"/>)",
            "dim-time='5s'");
        bench.run("set-vp 0xFFFF00 3; set-vp Timer1 7; set-vp 0xFFFF01 1; send AA 3D 00 T");
        for (int i = 0; i < pieces; ++i) bench.session().run_for(Duration(std::chrono::seconds(10)) / pieces);
        const Device& device = bench.session().device();
        return std::tuple(bench.session().to_host(), ability<Variables>(device)->peek(0x080000, 4),
                          ability<Variables>(device)->peek(timer_address(0), 8), device.status());
    };
    EXPECT_EQ(outcome(1), outcome(10'000));
    EXPECT_EQ(std::get<1>(outcome(1)), hex("00 06 00 05"));
}

TEST(Registers, TheClockIsSetWhenItsWritesAreCommitted) {
    Bench().run(
        R"(set-vp 0xFFFF13 7; send AA 9B T; expect AA 9B 18 01 01 0C 00 00 T ":>"; set-vp 0xFFFF16 1; send AA 9B T; expect AA 9B 18 01 01 07 00 00 T
        press 150 20; expect-vp 0xFFFF42 1; expect-vp 0xFFFF43 150; expect-vp 0xFFFF45 20; release
        set-vp 0xFFFF26 2; set-vp 0xFFFF22 3; wait 2s; expect-vp 0xFFFF29 3; expect-vp 0xFFFF21 63)");
}

TEST(Module, ClockRegistersThatWereNotWrittenKeepRunning) {
    Bench().run(R"(command Reg_Write 0xFFFF13 7; wait 10min; expect-vp 0xFFFF13 7; expect-vp 0xFFFF14 10
        command Reg_Write 0xFFFF16 1; forget; send AA 9B T; expect AA 9B 18 01 01 07 0A 00 T)");
}

TEST(Module, TheDimmedLevelIsCappedOnlyWhileTheBacklightIsLower) {
    Bench().run(
        "command backlight_ctrl 0; command screen_saver 1 25; command backlight_ctrl 63; wait 1s; "
        "expect-backlight 25");
}

TEST(Module, ATimerThatCountsUpFromBelowZeroReportsZeroAndGoesOn) {
    Bench("", "ack='off'").run(R"(set-vp Timer0 -3; command Reg_Write 0xFFFF00 3; wait 10s
        expect AA 77 00 02 FF E0 00 00 00 00 T; expect-nothing; expect-vp Timer0 7)");
}

TEST(Module, ANumberInTheWrongByteOrderIsRecognised) {
    Bench().run(R"(send AA 70 04 00 T; expect-diagnostic bad-parameter "if 4 was meant"
        send AA 91 00 00 00 00 10 00 T; expect-diagnostic bad-parameter "if 16 was meant")");
}

}  // namespace smartlcd::test
