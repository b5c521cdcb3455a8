// Firmware under `run` and `test`.
#include <csignal>

#include "firmware/cases.hpp"

namespace smartlcd::test {

using ::testing::AllOf;

TEST(FirmwareRun, ACrashFailsAScenarioAtOnceUnlessItIsExpected) {
    const TempDir folder;
    const auto outcome_of = [&](const char* steps) {
        folder.write("a.scenario", fmt::format("firmware ${{BUILD}}/cases-arduino\n{}", steps));
        return shell("CASE=watchdog smartlcd test a.scenario", folder);
    };
    const Outcome failed = outcome_of("wait 1s\nwait 24h\nscreen");
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.out, AllOf(HasSubstr("a.scenario:3: wait 24h"), HasSubstr("[watchdog-reset]"),
                                  HasSubstr("the firmware's output"), HasSubstr("reason 1")));
    EXPECT_EQ(outcome_of("wait 4s\nexpect-diagnostic watchdog-reset").status, 0);
    EXPECT_EQ(outcome_of("wait 4s\nexpect-diagnostic watchdog-reset\nwait 4s").status, 1);
    EXPECT_EQ(outcome_of("silence watchdog-reset\nwait 20s").status, 0);
}

TEST(FirmwareRun, WhatDoesNotFitIsRefusedBeforeAnythingRuns) {
    const TempDir folder;
    for (const auto& [text, why] : {std::pair("firmware x.elf\nhost true\nwait 1s", "exclude each other"),
                                    {"board mega\nwait 1s", "`firmware` names none"},
                                    {"set-pin 1 1", "a.scenario:1: set-pin: this step needs `firmware`"},
                                    {"firmware x.elf\nwait 1s", "x.elf: No such file"},
                                    {"board due", "'due' is not known"},
                                    {"device /dev/ttyLCD0\nwait 1s", "there is no host command"}}) {
        folder.write("a.scenario", text);
        const Outcome outcome = shell("smartlcd test a.scenario", folder);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(why));
    }
}

TEST(FirmwareRun, AStrictScenarioWaitsForTheFirstPacket) {
    const TempDir folder;
    folder.write("a.scenario", "firmware ${BUILD}/cases-arduino\nexpect-output passed");
    EXPECT_EQ(shell("CASE=strings smartlcd test a.scenario", folder).status, 0);
    EXPECT_THAT(shell("CASE=strings smartlcd test a.scenario --strict", folder).out,
                HasSubstr("[no-packets]"));
}

TEST(FirmwareRun, AHeadlessRunEndsWithItsFirmware) {
    const TempDir folder;
    const Outcome crashed =
        shell("CASE=null_pointer smartlcd run --headless --firmware $BUILD/cases-arduino", folder);
    EXPECT_EQ(crashed.status, 1);
    EXPECT_THAT(crashed.err, HasSubstr("[firmware-crash]"));
    const Outcome ended =
        shell("CASE=interrupts smartlcd run --headless --firmware $BUILD/cases-stm32-hal --ack off", folder);
    EXPECT_EQ(ended.status, 0) << ended.err;
    EXPECT_THAT(ended.out, HasSubstr("passed\n"));
}

TEST(FirmwareRun, ItIsPacedToRealTimeAndAReplacedFileRestartsIt) {
    const TempDir folder;
    shell("cp $BUILD/counter.elf a.elf", folder);
    const Duration start = os::real_now();
    LiveModule module(folder, "--headless $SOURCE/tools/examples/avr   --firmware a.elf");
    module.ctl("wait 1s");
    EXPECT_GE(os::real_now() - start, std::chrono::seconds(1));
    module.ctl("tap key up");
    module.ctl("expect-text 21");
    shell("cp $BUILD/counter-changed.elf a.elf", folder);
    module.ctl("expect-text 28");
}

TEST(FirmwareRun, ASignalToTheWholeJobIsNoCrash) {
    const TempDir folder;
    // `timeout` passes a signal on to its process group.
    Process job(
        "timeout --preserve-status 100 smartlcd run --headless --trace $SOURCE/tools/examples/avr --firmware "
        "$BUILD/counter.elf",
        folder);
    ASSERT_TRUE(eventually([&] { return (job.out() + job.err()).find("N16_write") != std::string::npos; }));
    EXPECT_EQ(job.stop(SIGTERM), 0);
    EXPECT_THAT(job.err(), Not(HasSubstr("firmware-crash")));
}

TEST(FirmwareRun, ARecordingReplaysWithTheFirmwareOrIfItCannotWithItsBytes) {
    for (const std::string_view fault : {"", "--fault drop=byte=9"}) {
        const TempDir folder;
        LiveModule module(
            folder,
            fmt::format(
                "--headless $SOURCE/tools/examples/avr --firmware $BUILD/counter.elf --record a.scenario {}",
                fault));
        for (const char* step : {"expect-text 20", "tap key up", "set-pin 2 1", "reset-firmware",
                                 "wait 300ms", "tap key down", "expect-text 19"})
            module.ctl(step);
        EXPECT_EQ(module.process.stop(SIGINT), 0);
        EXPECT_THAT(contents_of(folder / "a.scenario"),
                    HasSubstr(fault.empty() ? "\nreset-firmware\n" : "\nsend AA"));
        const Outcome replay = shell("smartlcd test a.scenario", folder);
        EXPECT_EQ(replay.status, 0) << replay.out << replay.err;
    }
}

TEST(FirmwareRun, NoChildOutlivesAKill) {
    const TempDir folder;
    shell("cp $BUILD/cases-arduino spinner", folder);
    const auto is_running = [&] {
        return shell("grep -qs \"$PWD/[s]pinner\" /proc/[0-9]*/maps", folder).status == 0;
    };
    LiveModule module(folder, "--headless --firmware spinner", "CASE=spin");
    EXPECT_TRUE(is_running());
    module.process.stop(SIGKILL);
    EXPECT_TRUE(eventually([&] { return !is_running(); }));
}

TEST(FirmwareRun, TheTraceIsTheSameHoweverBusyTheMachineIs) {
    const TempDir folder;
    const char* runs = std::getenv("SMARTLCD_RUNS");
    const Process first("while :; do :; done", folder);
    const Process second("while :; do :; done", folder);
    // The report has the last 500 packets with their times, and only the seconds that a run took may differ.
    const Outcome outcome =
        shell(fmt::format("for i in $(seq {}); do smartlcd test "
                          "$SOURCE/tools/examples/{{avr,lamp/{{uno,esp32,esp-idf,stm32}}.scenario}} --report "
                          "r >/dev/null || echo failed; "
                          "sed -E 's/[0-9.]+ s\\b//g' r/index.html | md5sum; done | sort -u",
                          runs == nullptr ? "3" : runs),
              folder);
    EXPECT_EQ(lines(trim(outcome.out)).size(), 1U) << outcome.out << outcome.err;
    EXPECT_THAT(contents_of(folder / "r/index.html"), HasSubstr("N16_read"));
}

}  // namespace smartlcd::test
