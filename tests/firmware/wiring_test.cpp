// Which of a firmware's ports is the display's, and what goes over it.
#include "firmware/cases.hpp"
#include "session/wire_log.hpp"

namespace smartlcd::test {

TEST(Wiring, TheDisplayIsWherePacketsAppearAndTheRestIsOutput) {
    Bench bench = kit_case("arduino", "second_port");
    bench.run(fmt::format("expect {}; expect-diagnostic firmware-event UART2; expect-no-diagnostics",
                          handshake_reply));
    EXPECT_EQ(bench.session().firmware()->output(), "h\xC2\xAAllo\r\npassed\n");
}

TEST(Wiring, TextOnTheDisplaysPortReachesTheModuleAndIsOutputToo) {
    Bench bench = kit_case("arduino", "shared_port");
    bench.run(
        "expect-sent \"after\"; expect-output \"llo\\r\\nafter\"; expect-diagnostic baud-mismatch 9600");
}

TEST(Wiring, TheUsersChoiceOverrides) {
    for (const char* choice : {"uart 2", "uart 16,17"})
        kit_case("arduino", "second_port", choice).run(fmt::format("expect {}", handshake_reply));
    kit_case("arduino", "second_port", "uart 1")
        .run(
            "expect-diagnostic no-packets \"UART2 at 115200 baud has sent packets, but --uart names "
            "another\" within 6s");
    kit_case("arduino", "second_port", "uart 4,5")
        .run("expect-diagnostic no-packets \"not opened the port that --uart 4,5 names\" within 6s");
    EXPECT_THAT(error_of([] { kit_case("arduino", "second_port", "uart Serial2"); }),
                HasSubstr("'Serial2' is neither the number"));
}

TEST(Wiring, RateAndFrameAreComparedWithTheModules) {
    kit_case("arduino", "slow_port")
        .run(
            "expect-diagnostic baud-mismatch \"at 9600 baud, but the module is at 115200\"; wait 1s; "
            "expect-nothing");
    kit_case("arduino", "even_parity").run("expect-diagnostic frame-mismatch 8E1; wait 1s; expect-nothing");
    kit_case("arduino", "two_stop_bits")
        .run(fmt::format("expect-diagnostic frame-mismatch 8N2; expect {}", handshake_reply));
    kit_case("arduino", "new_rate", "ack on").run("expect-output passed; expect-no-diagnostics");
}

TEST(Wiring, SilenceAndWrongTalkAreExplainedButAListenerAndALateOneAreNot) {
    kit_case("arduino", "strings")
        .run("wait 5s; expect-diagnostic no-packets \"UART1 at 115200 baud has sent nothing\"");
    kit_case("arduino", "not_opened")
        .run(
            "wait 5s; expect-diagnostic no-packets \"UART2 is written to, but was not opened\"; "
            "expect-no-diagnostics");
    kit_case("arduino", "nextion").run("wait 6s; expect-diagnostic foreign-protocol Nextion");
    kit_case("arduino", "listener").run("tap key 1; expect-output passed; wait 10s; expect-no-diagnostics");
    kit_case("arduino", "late").run("wait 8s; expect-no-diagnostics");
}

TEST(Wiring, WithRealTimingTheFirmwareStartsOnceTheModuleIsReady) {
    kit_case("arduino", "wire_time", "timing real").run("expect-output passed; expect-no-diagnostics");
    kit_case("arduino", "second_port", "timing real\nhost-start together").run("expect-diagnostic not-ready");
}

TEST(Wiring, HowTimeIsSplitChangesNothing) {
    const auto trace = [](Duration piece) {
        runner::WireLog log(10000);
        Bench bench = kit_case("arduino", "chatter", "ack on");
        bench.session().observe(log);
        for (const TouchPhase phase : {TouchPhase::press, TouchPhase::release, TouchPhase::press}) {
            for (Duration left = std::chrono::milliseconds(300); left > Duration(); left -= piece)
                bench.session().run_for(std::min(left, piece));
            bench.session().touch(phase, {9, 60});
        }
        std::string text;
        for (const runner::LoggedPacket& packet : log.packets())
            text += fmt::format("{} {}\n", packet.time.count(), packet.hex);
        return text;
    };
    const std::string whole = trace(std::chrono::seconds(1));
    EXPECT_GT(lines(whole).size(), 800U);
    EXPECT_TRUE(whole == trace(Duration(137)));
    EXPECT_TRUE(whole == trace(Duration(7001)));
}

TEST(Wiring, AResetTearsNoPacket) {
    kit_case("arduino", "chatter")
        .run("wait 100ms; reset-firmware; wait 33ms; reset-firmware; wait 1s; expect-no-diagnostics");
}

}  // namespace smartlcd::test
