#include "fes4335/table.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

const runner::Setup fes{.model = "FES4335R1-35T"};
const runner::Setup other_fes{.model = "FES4335R1-35T",
                              .command_table = SMARTLCD_SOURCE "/tests/fes4335/other-table.xml"};

}  // namespace

TEST(Fes4335, EchoesSuccessAndReportsTouches) {
    Bench(fes).run(
        "send 03 03; expect 03 FF FF FF FF; press 300 20; expect 50 01 2C 00 14; move 5 6; send 03 03; "
        "expect 03 00 05 00 06; release; expect-nothing; expect-no-diagnostics");
}

TEST(Fes4335, StepsNameTheAbilityThatItDoesNotOffer) {
    for (const auto& [step, ability] : {std::pair("set-vp 0x80000 1", "variables"),
                                        {"get-vp 0x80000", "variables"},
                                        {"page 1", "pages"},
                                        {"tap key 1", "keys"},
                                        {"download", "projects"}})
        EXPECT_THAT(Bench(fes).failure_of(step),
                    HasSubstr(fmt::format("the FES4335R1-35T has no {}", ability)));
    EXPECT_THAT(Bench().failure_of("set-inputs 1"), HasSubstr("has no input pins"));
}

TEST(Fes4335, AnswersXToABadChecksumAndTToATimeout) {
    Bench(fes).run(
        R"(send 03 04; expect 58 03; expect-diagnostic bad-checksum "rule gives 03"; send 21 00; wait 99ms; expect-nothing; wait 1ms; expect 54 21; expect-diagnostic packet-timeout
        send 77 01 78; wait 100ms; expect 58 77; expect-diagnostic unknown-command --commands; send 21 7F FF FF 00 00 02 A0; expect 58 21; expect-diagnostic bad-parameter; send 03 03; expect 03)");
}

TEST(Fes4335, ABulkWriteIsRetriedAndHoldsTouchesBack) {
    Bench bench(fes);
    bench.run(R"(send 21 00 01 00 00 00 04 26; expect 21; tap 1 2; expect-nothing
        send 55 AA 02 F8 00 00 00; expect 58 55 AA; send 55 AA 02 F8; wait 100ms; expect 54 55 AA; send 55 AA 02 F8 00 00 F9; expect 55 AA
        send 55 AA 01 1F 00 1F; expect 58 55 AA; expect-diagnostic bad-length; send 55 AA 00 1F 1E; expect 55 AA 50 00 01 00 02
        power-cycle; expect-flash 0x100 F8 00 00 1F FF; send 22 00 01 00 00 0A 00 14 00 02 00 01 44; expect 22)");
    EXPECT_THAT((std::array{bench.pixel(9, 20), bench.pixel(10, 20), bench.pixel(11, 20)}),
                ElementsAre(black, red, blue));
    bench.run(
        "send 21 00 01 00 00 00 04 26; expect 21; wait 5s; expect-diagnostic packet-timeout \"given up\"; "
        "send 03 03; expect 03");
}

TEST(Fes4335, ABlockOfTheDisplayIsWrittenAndReadBack) {
    Bench bench(fes);
    bench.run(R"(send 24 00 00 01 00 02 00 01 00 02 2A; expect 24; send 55 AA 03 07 E0 F8 00 E1; expect 55 AA
        send 24 01 00 01 00 02 00 01 00 02 2B; expect 24 55 AA 03 07 E0 F8 00 E1; send 58 55 AA; expect 55 AA 03 07 E0 F8 00 E1; send 55 AA; expect-nothing
        command display-block 1 0 0 129 1; forget; send 55 AA; expect 55 AA 01 00 00 00; send 55 AA 03 03; expect 03 FF FF FF FF; expect-no-diagnostics)");
    EXPECT_EQ(bench.pixel(1, 3), red);
}

TEST(Fes4335, SaysWaitAndReadyWhenTimingIsReal) {
    Bench(runner::Setup{.model = "FES4335R1-35T", .has_real_timing = true})
        .run(
            R"(wait 1s; command show-picture 0 0 0 1 1; expect 22; send 03; expect 57 03; wait 10ms; expect-nothing; expect 53 03 within 20ms; send 03; expect 03 FF FF FF FF
        command write-flash 0 1; expect 21; send 55 AA; expect 57 55 AA; expect 53 55 AA within 50ms; send 00 01 00; expect 55 AA; expect-no-diagnostics)");
}

TEST(Fes4335, AnotherTableChangesChecksumOrderAndLayout) {
    Bench bench(other_fes);
    bench.run(
        R"(tap 300 20; expect 50 2C 01 14 00; send 21 02 00 00 00 00 01 00 00 22; expect 21; tap 1 1; send 55 AA 01 00 F8 F8; expect 55 AA; expect-nothing
        send 10 10; expect 10; send 22 05 00 06 00 05 00 06 00 00 01 00 00 23; expect 22; send 11 00; wait 30ms; expect 54 11; forget)");
    EXPECT_THAT((std::array{bench.pixel(5, 6), bench.pixel(6, 6)}), ElementsAre(red, blue));
    bench.run(
        R"(command fill 20 20 80 40 0x07E0; command line 0 239 319 120 0xFFFF; command rectangle 120 20 200 60 0xF800 0; command rectangle 220 20 300 60 0xFFE0 1
        command text 20 80 0xFFFF 32 "FES4335"; command label 20 130 "on black"; expect 11 12 13 13 14 15; expect-screen fes4335-drawing.png; expect-text FES4335; command fill 0 80 99 9 0; expect-no-text FES4335
        send 30 32 02; expect-backlight 32; send 31 05 34; command output 1 1; expect-outputs 7; set-inputs 9; forget; send 33 33; expect 33 09
        command circle; expect 40; expect-diagnostic not-emulated circle)");
}

TEST(Fes4335, ChecksumRules) {
    const auto checksum = [](const char* attributes) {
        return fes4335::read_table(bytes_of(fmt::format("<fes4335 format='1' {}/>", attributes)), "t")
            .checksum_of(bytes_of("123456789"));
    };
    EXPECT_THAT((std::array{checksum(""), checksum("checksum='negated-sum'"),
                            checksum("checksum='inverted-sum'"), checksum("checksum='xor'"),
                            checksum("checksum='crc8'"), checksum("checksum-covers='parameters'")}),
                ElementsAre(0xDD, 0x23, 0x22, 0x31, 0xF4, 0xAC));
}

TEST(Fes4335, MistakesInATableAreNamed) {
    const auto error = [](const char* function) {
        return error_of([&] {
            fes4335::read_table(
                bytes_of(fmt::format("<fes4335 format='1'>\n<function {}/></fes4335>", function)), "t.xml");
        });
    };
    EXPECT_THAT(error("code='0x55' operation='inputs'"), HasSubstr("t.xml:2:11: code=\"0x55\""));
    EXPECT_THAT(error("code='1' operation='fil'"), HasSubstr("did you mean 'fill'?"));
    EXPECT_THAT(error("code='1' operation='fill' parameters='colour:2'"), HasSubstr("did you mean 'color'?"));
    EXPECT_THAT(error("code='1' operation='line' parameters='x:2'"),
                HasSubstr("needs the parameters: x y x2 y2 color"));
}

}  // namespace smartlcd::test
