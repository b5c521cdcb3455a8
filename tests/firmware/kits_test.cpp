// What the kits' functions do. The checks are in the folder programs.
#include "firmware/cases.hpp"

namespace smartlcd::test {

TEST(Kits, FunctionsFollowTheVendorsDocumentation) {
    for (const auto& [kit, names] : {std::pair("arduino", "strings printing wire_time timers empty_buses"),
                                     {"esp-idf", "priorities queues driver"},
                                     {"stm32-hal", "blocking overrun interrupts dma"}}) {
        for (const std::string_view name : words(names)) {
            SCOPED_TRACE(name);
            kit_case(kit, std::string(name).c_str()).run("expect-output passed");
        }
    }
}

TEST(Kits, ALoopThatPollsAClockLetsTimePass) {
    kit_case("arduino", "clocks").run("expect-output \"from cout\\npassed\" within 4s");
}

TEST(Kits, TimersCallBackAndTheLogHasItsForm) {
    kit_case("esp-idf", "timers").run("expect-output \"W (50) app: 1 shown\\nI (50) app: aa 30 \\npassed\"");
}

TEST(Kits, PinsAreSetSeenAndInterrupt) {
    // The pulse on pin 5 lasts ten microseconds.
    kit_case("arduino", "pins")
        .run("set-analog A0 1650; expect-pin 5 1; expect-pin GPIO5 0; set-pin 4 0; expect-output passed");
    kit_case("esp-idf", "edge").run("wait 1s; set-pin 4 1; expect-output passed");
    Bench stm32 = kit_case("stm32-hal", "pins");
    stm32.run("expect-pin PA5 1; expect-pin pc13 1; set-pin PC13 0; expect-output passed");
    EXPECT_THAT(kit_case("stm32-hal", "pins").failure_of("set-pin 13 1"),
                HasSubstr("no pin '13'; its pins are PA0"));
    EXPECT_THAT(kit_case("arduino", "strings").failure_of("expect-pin PB5 1"),
                HasSubstr("an ESP32 has no pin 'PB5'"));
    EXPECT_THAT(kit_case("arduino", "strings").failure_of("set-analog 36 5000"),
                HasSubstr("more than the supply of 3300"));
}

TEST(Kits, EepromAndPreferencesOutlastAResetAndWithStateTheRun) {
    Bench bench = kit_case("arduino", "storage");
    bench.run(
        "expect-output \"start 1, byte 255, name 'none'\"; expect-output passed; expect-diagnostic "
        "firmware-event \"1 to 15 characters\";"
        "reset-firmware; expect-output \"start 2, byte 1, name 'Ada'\"");
    const std::string command =
        "smartlcd render --firmware $BUILD/cases-arduino --state state --wait 1s -o a.png";
    EXPECT_THAT(shell(command + "; " + command, bench.folder()).out,
                HasSubstr("start 2, byte 1, name 'Ada'"));

    // As the first release that had the file wrote it.
    bench.folder().write("state/firmware.json",
                         R"({"format": 1, "kept": [{"name": "45 45 50 52 4F 4D", "contents": "07"},
        {"name": "6E 76 73 2F 61 70 70 2F", "contents": ""},
        {"name": "6E 76 73 2F 61 70 70 2F 73 74 61 72 74 73", "contents": "14 29 00 00 00"}]})");
    EXPECT_THAT(shell(command, bench.folder()).out, HasSubstr("start 42, byte 7"));
    bench.folder().write("state/firmware.json", R"({"format": 1})");
    EXPECT_THAT(shell(command, bench.folder()).err, HasSubstr("state/firmware.json is damaged"));
}

TEST(Kits, ACrashAStallAndAWatchdogHaveTheirPlace) {
    const auto expect_end = [](const char* kit, const char* name, const std::string& what) {
        Bench bench = kit_case(kit, name);
        bench.run("wait 4s");
        EXPECT_THAT(bench.diagnostics(), HasSubstr(what));
        return bench.diagnostics();
    };
    EXPECT_THAT(
        expect_end("arduino", "null_pointer", "[firmware-crash]: at 0s the firmware used a null pointer in "),
        HasSubstr("write_through " + place_of("arduino.cpp", "null_pointer") + ", called from"));
    expect_end("arduino", "null_function", place_of("arduino.cpp", "null_function"));
    // The frames above it are gone, and Clang gives the check no line.
    expect_end("arduino", "overflow", "overflowed a local buffer in overflow (arduino.cpp");
    expect_end("arduino", "recursion", "overflowed its stack in ");
    EXPECT_THAT(expect_end("arduino", "spin", "[firmware-stall]: at 0s the firmware never lets time pass"),
                HasSubstr(place_of("arduino.cpp", "spin")));
    EXPECT_THAT(expect_end("arduino", "watchdog", "[watchdog-reset]: at 3500ms"),
                HasSubstr(place_of("arduino.cpp", "watchdog")));
    expect_end("esp-idf", "task_returns", "returned from its task 'brief'");
    expect_end("esp-idf", "failed_check",
               "ESP_FAIL in failed_check " + place_of("esp-idf.c", "failed_check"));
    expect_end("stm32-hal", "watchdog", "[watchdog-reset]: at 500ms");
}

TEST(Kits, WithoutDebugInformationACrashHasItsOwnAddressAndFunction) {
    const TempDir folder;
    folder.write("a.c", "int main(void) { __builtin_trap(); }");
    const Outcome built = shell(
        "cc -O2 a.c -Wl,-u,HAL_Init $BUILD/kits/libsmartlcd-stm32-hal.a -lstdc++ && nm a.out | grep ' T "
        "main$'",
        folder);
    ASSERT_EQ(built.status, 0) << built.err;
    Bench bench("", "", "firmware " + (folder / "a.out"));
    bench.run("wait 1s");
    EXPECT_THAT(bench.diagnostics(), HasSubstr(fmt::format("illegal instruction at address 0x{:X}, in main",
                                                           std::stoul(built.out, nullptr, 16))));
}

TEST(Kits, ALoopThatCallsNothingLetsOtherTasksRunForFiveSeconds) {
    kit_case("esp-idf", "starves")
        .run("expect-output \"the other ran\"; wait 5s; expect-diagnostic firmware-stall " +
             quote(place_of("esp-idf.c", "starves")));
}

TEST(Kits, PrintfGoesWhereTheFirmwareLeadsIt) {
    const TempDir folder;
    folder.write("a.c", R"(#include <stdio.h>
        #include <stm32f1xx_hal.h>
        UART_HandleTypeDef uart = {USART1, {115200}};
        int __io_putchar(int c) { return HAL_UART_Transmit(&uart, (uint8_t*)&c, 1, 10); }
        int main(void) { HAL_UART_Init(&uart); printf("\xAA%c\xCC\x33\xC3\x3C", 0x30); })");
    ASSERT_EQ(
        shell("cc a.c -I $BUILD/kits/stm32-hal $BUILD/kits/libsmartlcd-stm32-hal.a -lstdc++", folder).status,
        0);
    Bench("", "ack='off'", "firmware " + (folder / "a.out")).run(fmt::format("expect {}", handshake_reply));
}

TEST(Kits, ARestartTellsItsReasonAndTakesAnAssumedTenthOfASecond) {
    Bench bench = kit_case("arduino", "restart");
    bench.run("wait 99ms; expect-output \"reason 1\"");
    EXPECT_NE(bench.failure_of("expect-output reason within 0s"), "");
    bench.run("wait 1ms; expect-output \"reason 3\\npassed\" within 0s; expect-no-diagnostics");
    kit_case("arduino", "watchdog").run("expect-output \"reason 6\" within 4s");
}

TEST(Kits, AProgramThatIsStartedAloneSaysHowToRunIt) {
    const Outcome outcome = shell("cases-arduino", TempDir());
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("smartlcd run PROJECT --firmware"));
}

}  // namespace smartlcd::test
