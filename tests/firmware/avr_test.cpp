// Machine code for the AVR, from avr-gcc.
#include "firmware/cases.hpp"

namespace smartlcd::test {
namespace {

constexpr std::string_view avr_prelude = R"(#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>
#ifdef UDR
#define UDR0 UDR
#define UCSR0A UCSRA
#define UCSR0B UCSRB
#define UBRR0L UBRRL
#endif
static void start(void) { UBRR0L = F_CPU / 16 / 38400 - 1; UCSR0B = 0x18; }
static void put(char c) { while (!(UCSR0A & 0x20)) {} UDR0 = c; }
static char get(void) { while (!(UCSR0A & 0x80)) {} return UDR0; }
static void send(const char* s, int n) { while (n--) put(*s++); }
static void show(int n) { send("\xAA\x3D\0\x08\0\0", 6); put(n >> 8); put(n); send("\xCC\x33\xC3\x3C", 4); }
#line 1
)";

}  // namespace

class Avr : public ::testing::Test {
protected:
    void compile(std::string_view source, std::string_view chip = "atmega328p", int megahertz = 16) const {
        folder.write("main.c", std::string(avr_prelude).append(source));
        const Outcome outcome = shell(fmt::format("avr-gcc -mmcu={} -DF_CPU={}000000UL -Os -g main.c -o "
                                                  "main.elf && avr-objcopy -O ihex main.elf main.hex",
                                                  chip, megahertz),
                                      folder);
        ASSERT_EQ(outcome.status, 0) << outcome.err;
    }

    Bench start(std::string_view setup = "", std::string_view file = "main.elf") const {
        return Bench(number_and_key, "baud='38400' ack='off'",
                     fmt::format("firmware {}\n{}", folder / file, setup));
    }

    std::string refusal(std::string_view setup, std::string_view file) const {
        return error_of([&] { start(setup, file); });
    }

    TempDir folder;
};

TEST_F(Avr, EachChipSendsAndReceivesAtItsTrueRate) {
    for (const char* chip :
         {"atmega328p", "atmega2560", "atmega32", "atmega16", "atmega8", "atmega644p", "atmega32a"}) {
        SCOPED_TRACE(chip);
        compile(
            "int main(void) { start(); show(7); while (get() != 0x78) {} get(); get(); show(get()); for (;;) "
            "{} }",
            chip);
        Bench bench = start();
        // Twelve bytes take 3.12 ms.
        bench.run(
            "wait 3ms; expect-vp 0x080000 0 within 0s; wait 0.3ms; expect-vp 0x080000 7 within 0s; tap key "
            "1; expect-text 1; expect-no-diagnostics");
    }
}

TEST_F(Avr, AUartHoldsThreeBytesAndThenOverruns) {
    compile(R"(int main(void) { start(); send("\xAA\x30\xCC\x33\xC3\x3C", 6); _delay_ms(20);
        int seen = UCSR0A & _BV(DOR0) ? 100 : 0; while (UCSR0A & 0x80) { get(); ++seen; } show(seen); for (;;) {} })");
    start().run("expect-text 103");
}

TEST_F(Avr, AMismatchNamesTheClockThatWouldFit) {
    compile("int main(void) { start(); show(7); for (;;) {} }", "atmega328p", 8);
    start().run("expect-diagnostic baud-mismatch \"give --mcu-clock 8MHz\"");
    start("mcu-clock 8MHz")
        .run("expect-text 7; expect-diagnostic firmware-event halted; expect-no-diagnostics");
    start("mcu-clock 8000000\nboard nano", "main.hex").run("expect-text 7");
    compile("int main(void) { start(); UBRR0L = 207; show(7); for (;;) {} }");
    Bench bench = start();
    bench.run("expect-diagnostic baud-mismatch 4808");
    EXPECT_THAT(bench.diagnostics(), Not(HasSubstr("clock")));
}

TEST_F(Avr, PinsGoByArduinosNumbersOrTheirPort) {
    compile(R"(int main(void) { start(); DDRB = 0x20; PORTD = 0x04; ADMUX = 0x41; ADCSRA = 0x87;
        for (;;) { PORTB = PIND & 4 ? 0 : 0x20; ADCSRA |= 0x40; while (ADCSRA & 0x40) {} show(ADC); _delay_ms(5); } })");
    Bench bench = start();
    bench.run(
        "set-analog A1 2500; expect-text 511; expect-pin 13 0; expect-pin 2 1; set-pin PD2 0; expect-pin pb5 "
        "1;"
        "reset-firmware; expect-pin 13 1; set-analog 15 5000; expect-text 1023; expect-no-diagnostics");
    EXPECT_THAT(bench.failure_of("set-pin 20 1"), HasSubstr("no digital pin '20'; its pins are 0 to 19"));
    EXPECT_THAT(bench.failure_of("set-analog 13 1"), HasSubstr("no analog input '13'"));
    EXPECT_THAT(bench.failure_of("expect-pin 13 0 within 1s"),
                HasSubstr("pin 13: expected 0, actual 1 (after waiting 1s of module time)"));
}

TEST_F(Avr, AMegaHasSixteenAnalogInputsAndATimerDrivesItsPin) {
    compile(
        R"(int main(void) { start(); DDRB = 0xA0; OCR0A = 99; TCCR0A = 0x83; TCCR0B = 3; OCR1A = 99; TCCR1A = 0x81; TCCR1B = 3;
        ADMUX = 0x47; ADCSRB = 8; ADCSRA = 0xC7; while (ADCSRA & 0x40) {} show(ADC); for (;;) {} })",
        "atmega2560");
    start().run(
        "set-analog A7 5000; set-analog A15 2500; expect-text 511; expect-pin 13 1; expect-pin 13 0; "
        "expect-pin 13 1; expect-pin 11 1; expect-pin 11 0; expect-pin 11 1");
}

TEST_F(Avr, TheEepromStartsAsTheFileHasItAndOutlastsAReset) {
    compile(
        "uint8_t EEMEM n = 40; int main(void) { start(); eeprom_write_byte(&n, eeprom_read_byte(&n) + 1); "
        "show(eeprom_read_byte(&n) + 100 * MCUSR); for (;;) {} }");
    start().run("expect-text 141; reset-firmware; expect-text 242");
}

TEST_F(Avr, ItSleepsUntilAByteComes) {
    compile(R"(volatile int count; ISR(USART_RX_vect) { (void)UDR0; ++count; }
        int main(void) { start(); UCSR0B |= 0x80; sei(); for (;;) { show(count); for (int n = count + 9; count < n;) sleep_mode(); } })");
    start().run("wait 10min; tap key 1; wait 20ms; expect-text 9 within 0s");
}

TEST_F(Avr, ACrashAndAWatchdogHaveTheirPlace) {
    for (const auto& [body, what] :
         {std::pair("*(volatile char*)0x4000 = 1;",
                    "[firmware-crash]: at 0s the firmware wrote to 0x4000, which is not in its RAM, in fault "
                    "(main.c:2)"),
          {"void (*volatile f)(void) = 0; f(); f();",
           "jumped to address 0, through a null pointer or a damaged stack, in fault (main.c:2), and starts "
           "again"},
          {"void (*volatile f)(void) = (void (*)(void))0x3000; f(); f();",
           "jumped past the end of its code in fault (main.c:2)"},
          {"TIMSK0 = 1; TCCR0B = 1; sei(); for (;;) {}",
           "has no handler for interrupt vector 16, which it enabled"},
          {"wdt_enable(WDTO_250MS); for (;;) PORTB = 0;",
           "[watchdog-reset]: at 256ms the firmware was reset by its watchdog in fault (main.c:2)"}}) {
        compile(fmt::format(
            "__attribute__((noinline)) void fault(void) {{\n{} }}\nint main(void) {{ fault(); }}", body));
        Bench bench = start();
        bench.run("wait 300ms");
        EXPECT_THAT(bench.diagnostics(), HasSubstr(what));
    }
}

TEST_F(Avr, WhatCannotRunIsRefusedWithTheReason) {
    compile("const __flash char big[9000] = {1}; int main(void) { return big[PINB]; }");
    const std::string elf = contents_of(folder / "main.elf");
    folder.write("cut.elf", elf.substr(0, 200));
    folder.write("arm.elf", elf.substr(0, 18) + '\x28' + elf.substr(19));
    folder.write("sum.hex", ":0100000001FD\n");
    folder.write("open.hex", ":0100000001FE\r\n");
    folder.write("stm32.hex", ":020000040800F2\n:0100000001FE\n");
    for (const auto& [setup, file, why] :
         {std::tuple("", "main.hex", "does not name its chip; give it as in --mcu"),
          {"mcu atmega9", "main.hex", "'atmega9' is not simulated; these are: "},
          {"mcu atmega8", "main.hex", "but the flash of the atmega8 has 8192"},
          {"board mega", "main.elf", "which the board mega does not have"},
          {"uart 1", "main.elf", "has no UART1, only 0"},
          {"uart 8,77", "main.elf", "no digital pin '77'"},
          {"mcu-clock 8", "main.elf", "'8' is not a clock"},
          {"", "cut.elf", "is cut short"},
          {"", "arm.elf", "code for an ARM chip"},
          {"", "sum.hex", "sum.hex:1: the record's checksum"},
          {"", "open.hex", "no end record"},
          {"", "stm32.hex", "code at 0x8000000"},
          {"", "main.c", "is not firmware"},
          {"", "/bin/true", "is a host"},
          {"", "none.elf", "none.elf: No such file"}})
        EXPECT_THAT(refusal(setup, file), HasSubstr(why));
}

}  // namespace smartlcd::test
