#include "support/bench.hpp"

namespace smartlcd::test {

TEST(RealTiming, TheModuleBootsAndTheWireTakesItsTime) {
    Bench bench("", "baud='1200' ack='off'", "timing real");
    EXPECT_TRUE(bench.session().line().is_busy());
    // Six bytes there and eight back, at 120 a second.
    bench.run("send AA 32 T; wait 1s; expect-nothing; expect-diagnostic not-ready; send AA 32 T; wait 116ms");
    EXPECT_EQ(bench.session().to_host().size(), 7);
    bench.run("wait 1ms");
    EXPECT_EQ(bench.session().to_host(), hex("AA 32 00 00 T"));
    EXPECT_FALSE(bench.session().line().is_busy());
}

TEST(RealTiming, ABusyModulesBufferOverflows) {
    Bench bench("", "", "timing real");
    bench.run("wait 1s; command Flash_write 0 01; wait 10ms; expect-nothing");
    EXPECT_TRUE(bench.session().line().is_busy());
    bench.run("expect \":>\" within 50ms; expect-no-diagnostics; command VP_Backup 0 0 0x080000 32768");
    bench.session().from_host(Bytes(5000, ' '));
    bench.run("wait 1s; expect-diagnostic buffer-overflow");
}

TEST(RealTiming, AHostAtTheWrongRateIsNotUnderstood) {
    Bench bench("", "", "timing real");
    bench.run("wait 1s");
    bench.session().from_host(hex("AA 32 T"), {9600});
    bench.run(
        "wait 1s; expect-nothing; expect-diagnostic baud-mismatch 9600; command set_sys_config 3 0x83; "
        "expect \":>\"");
    bench.session().from_host(hex("AA 32 T"), {9600});
    bench.run("expect AA 32 00 00 T");
}

TEST(RealTiming, OnlyEightNoneOneIsUnderstood) {
    for (const auto& [uart, name] : {std::pair(line::Uart{.data_bits = 7}, "7N1"),
                                     {{.parity = 'E'}, "8E1"},
                                     {{.stop_halves = 3}, "8N1.5"}}) {
        Bench bench("", "", "timing real");
        bench.run("wait 1s");
        bench.session().from_host(hex("AA 32 T"), uart);
        bench.run(fmt::format("wait 1s; expect-nothing; expect-diagnostic frame-mismatch {}", name));
    }
}

TEST(RealTiming, FlowControlHoldsTheHostsBytesWhileBusy) {
    Bench bench("", "ack='off'", "timing real");
    bench.session().from_host(
        hex("AA 94 00 00 00 00 00 00 08 00 00 80 00 T \"" + std::string(9000, ' ') + "\" AA 32 T"),
        {.obeys_busy = true});
    bench.run("wait 2600ms; expect-nothing; wait 100ms; expect AA 32 00 00 T; expect-no-diagnostics");
}

TEST(Faults, EachKindDoesWhatItSays) {
    Bench("", "ack='off'")
        .run(
            R"(fault drop byte 1; send AA 32 T AA 32 T; expect AA 32 00 00 T; expect-nothing; expect-diagnostic fault-injected
        fault drop-reply byte 2; send AA 32 T; expect AA 00 00 T
        fault delay 30ms; send AA 32 T; wait 29ms; expect-nothing; wait 1ms; expect AA 32 00 00 T
        fault off; fault split 5ms; send AA 32 T; expect AA; expect-nothing; wait 5ms; expect 32; expect-nothing; expect 00 00 T
        fault off; set-vp 0x080002 1; fault power-loss byte 5; command N16_write 0x080000 7; expect-vp 0x080000 0; expect-vp 0x080002 0; send AA 32 T; expect AA 32 00 00 T)");
    Bench bench;
    bench.run("fault corrupt-reply byte 1; send AA 5F 01 T");
    EXPECT_EQ(std::popcount(static_cast<unsigned>(bench.session().to_host().at(0) ^ ':')), 1);
    EXPECT_THAT(error_of([] { line::parse_fault("drop=3"); }), HasSubstr("drop=1%"));
}

TEST(Faults, TheSameSeedGivesTheSameRun) {
    const auto run = [](int seed) {
        Bench bench("", "packet='crc'", fmt::format("seed {}", seed));
        bench.run("fault corrupt 2%; fault drop-reply 2%");
        for (int i = 0; i < 200; ++i) bench.run("command read_pg_id; wait 60ms");
        return bench.session().to_host();
    };
    EXPECT_EQ(run(5), run(5));
    EXPECT_NE(run(5), run(6));
    EXPECT_THAT(run(5).size(), ::testing::AllOf(::testing::Gt(1800), ::testing::Lt(2300)));
}

}  // namespace smartlcd::test
