// What firmware gets wrong, and how it is told.
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

constexpr const char* readouts =
    "<string box='0 0 60 24' vp='0x380'/><string box='0 24 200 24' vp='0x100' length='3'/><number box='0 50 "
    "36 24' vp='0x080010'/><string box='0 70 200 24' vp='0x180' font='0'/>";

/// The steps must account for every warning.
void expect_mistake(const std::string& steps, const char* attributes = "") {
    SCOPED_TRACE(steps);
    Bench(readouts, attributes).run(steps + "; expect-no-diagnostics");
}

}  // namespace

TEST(Mistakes, FromPublicHostCode) {
    expect_mistake(
        R"(send AA E0 55 AA 5A A5 03 07 T; wait 50ms; expect "!>"; expect-diagnostic wrong-size "probably missing [AA E0 55 AA 5A A5 03 07 CC 33 C3 3C]")");
    expect_mistake(
        R"(send AA E0 55 AA 5A A5 07 00 00 T; expect ":>"; tap 1 1; expect-diagnostic touch-off "bit 7 must be set")");
    expect_mistake(
        R"(send AA 42 00 00 03 80 4F 4B T; expect ":>"; expect-vp 0x380 OK; expect-diagnostic missing-nul "send 00 after the text")");
    expect_mistake(
        R"(send AA 82 00 08 00 00 04 00 01 00 02 T; wait 50ms; expect "!>"; expect-diagnostic wrong-size "it counts variables")");
    expect_mistake(
        R"(send AA 4E 00 00 00 06 00 04 00 2A T; expect "!>"; expect-diagnostic bad-address "not in the G16 region")");
    expect_mistake(
        R"(send AA 44 00 00 00 80 32 35 2E 33 30 T; expect "!>"; expect-diagnostic wrong-size "STR_write")");
    expect_mistake(
        R"(send 5A A5 05 82 10 00 00 01; wait 50ms; expect-nothing; expect-diagnostic foreign-protocol DWIN)");
    expect_mistake(
        R"(send AA 00 05 30 T; expect-nothing; expect-diagnostic packet-format "--packet length")");
    expect_mistake(
        R"(send AA 00 05 30 CC 33 64 DA; expect-nothing; expect-diagnostic packet-format "--packet crc")");
    expect_mistake(
        R"(send AA 30 T; wait 50ms; expect-nothing; expect-diagnostic packet-format "--packet basic")",
        "packet='crc'");
    expect_mistake(
        R"(send AA 99 T; expect "!>"; expect-diagnostic unknown-command 0x99; send AA 3D 00 AA 32 T; wait 50ms; expect-diagnostic incomplete-packet)");
}

TEST(Mistakes, AnAddressInTheWrongByteOrder) {
    expect_mistake(
        R"(send AA 3D 10 00 08 00 00 01 T; expect-diagnostic bad-address "if 0x080010 was meant")");
    expect_mistake(
        R"(send AA 42 00 01 00 00 41 00 T; expect ":>"; expect-diagnostic unused-variable "if 0x000100 was meant")");
}

TEST(Mistakes, AVariableThatNothingUses) {
    expect_mistake(
        R"(command N16_write 0x080012 1; expect-diagnostic unused-variable "the nearest that it uses is 0x080010")");
    expect_mistake(
        "command N16_fill 0x080000 100 0; command N32_write Timer0 5; command STR_write BUFF \"\"");
}

TEST(Mistakes, TextThatDoesNotFit) {
    expect_mistake(R"(command STR_write 0x380 "12345   "; command N16_write 0x080010 -99)");
    expect_mistake(R"(command STR_write 0x380 "1234567"; expect-diagnostic clipped-text "loses 2 of its 7")");
    expect_mistake(R"(command STR_write 0x100 "1234"; expect-diagnostic clipped-text "whose length is 3")");
    expect_mistake(R"(command N16_write 0x080010 -100; expect-diagnostic clipped-text "number 0")");
    expect_mistake(
        fmt::format(R"(command STR_write BUFF "{0}y"; expect-diagnostic string-too-long; expect-vp BUFF {0})",
                    std::string(127, 'x')));
}

TEST(Mistakes, TextInTheWrongEncoding) {
    expect_mistake(R"(command STR_write 0x380 "5°C"; expect-diagnostic utf8-text "5┬░C")");
    expect_mistake(R"(command STR_write 0x180 "温度"; expect-diagnostic utf8-text)");
    expect_mistake(
        R"(command STR_write 0x380 "5\xF8C"; send-packet 42 00000180 C4 A3 CA BD 00; expect-text 模式)");
    expect_mistake(R"(command STR_write 0x380 "5\xB0"; expect-diagnostic missing-glyph 0xE7)",
                   "code-page='gb2312'");
}

TEST(Mistakes, FlashThatWouldWearOut) {
    const auto diagnostics = [](const char* pause) {
        Bench bench;
        for (int i = 0; i < 100; ++i)
            bench.run(
                fmt::format("command Flash_write 16 01; command Flash_write {} 01; wait {}", 100 + i, pause));
        return bench.diagnostics();
    };
    EXPECT_THAT(diagnostics("1s"),
                HasSubstr("[flash-wear]: flash offset 0x000010 was written 100 times in 99s"));
    EXPECT_EQ(diagnostics("1h"), "");
}

TEST(Mistakes, RepeatsAreCountedAndACodeCanBeSilenced) {
    Bench bench(readouts, "", "silence bad-parameter");
    for (int i = 0; i < 1000; ++i)
        bench.run(fmt::format(
            "command N16_write 0x080012 {0}; command backlight_ctrl 99; command N16_write {0} 0", i));
    EXPECT_EQ(words(bench.diagnostics(), "\n").size(), 2 + runner::DiagnosticLog::most_per_code);
    EXPECT_EQ(bench.session().log().summary(),
              "summary: 1000 errors (1000 bad-address), 1000 warnings (1000 unused-variable)");
}

}  // namespace smartlcd::test
