// Time, pins, numbers and the empty buses.
#include <SPI.h>
#include <Wire.h>

#include <array>
#include <random>

#include "tools/kits/core/pins.hpp"
#include "tools/kits/esp-idf/idf.hpp"

namespace kit = smartlcd::kit;

namespace {

int analog_bits = 12;
constinit std::array<std::optional<adc_atten_t>, 256> pin_attenuations;
adc_atten_t usual_attenuation = ADC_ATTEN_DB_11;
constinit std::optional<std::minstd_rand> seeded;

adc_atten_t attenuation_of(uint8_t pin) {
    return pin_attenuations.at(pin).value_or(usual_attenuation);
}

void attach(uint8_t pin, kit::Action handler, int mode) {
    gpio_set_intr_type(static_cast<gpio_num_t>(pin & 63), static_cast<gpio_int_type_t>(mode & 7));
    kit::change_pin(pin, [&](kit::Pin& it) { it.handler = handler; });
}

char* copy_text(const String& from, char* text) {
    return static_cast<char*>(memcpy(text, from.c_str(), from.length() + 1));
}

}  // namespace

constinit EspClass ESP;
constinit TwoWire Wire;
constinit TwoWire Wire1;
constinit SPIClass SPI;

// Both clocks wrap at 32 bits, as on the chip.
unsigned long millis() {
    return esp_log_timestamp();
}
unsigned long micros() {
    return static_cast<uint32_t>(esp_timer_get_time());
}

void delay(uint32_t milliseconds) {
    if (milliseconds == 0) return kit::yield();
    kit::sleep_for(milliseconds * kit::millisecond);
}

void delayMicroseconds(uint32_t microseconds) {
    esp_rom_delay_us(microseconds);
}
void yield() {
    kit::yield();
}
void interrupts() {
    kit::enable_interrupts(true);
}
void noInterrupts() {
    kit::enable_interrupts(false);
}

void pinMode(uint8_t pin, uint8_t mode) {
    kit::change_pin(pin, [=](kit::Pin& it) {
        it.is_output = (mode & OUTPUT) == OUTPUT;
        it.is_open_drain = (mode & OPEN_DRAIN) != 0;
        it.has_pull_up = (mode & PULLUP) != 0;
    });
}

void digitalWrite(uint8_t pin, uint8_t level) {
    kit::change_pin(pin, [=](kit::Pin& it) { it.output = level != LOW; });
}

int digitalRead(uint8_t pin) {
    return kit::read_pin(pin).level() ? HIGH : LOW;
}
void attachInterrupt(uint8_t pin, void (*handler)(), int mode) {
    attach(pin, handler, mode);
}
void attachInterruptArg(uint8_t pin, void (*handler)(void*), void* argument, int mode) {
    attach(
        pin, [=] { handler(argument); }, mode);
}
void detachInterrupt(uint8_t pin) {
    attach(pin, {}, 0);
}

uint16_t analogRead(uint8_t pin) {
    return kit::convert(pin, attenuation_of(pin), analog_bits);
}

uint32_t analogReadMilliVolts(uint8_t pin) {
    return (kit::convert(pin, attenuation_of(pin), 12) * kit::full_scale_millivolts(attenuation_of(pin)) +
            2047) /
           4095;
}

void analogReadResolution(uint8_t bits) {
    analog_bits = std::clamp<int>(bits, 1, 16);
}

void analogSetAttenuation(adc_attenuation_t attenuation) {
    usual_attenuation = static_cast<adc_atten_t>(attenuation);
    pin_attenuations = {};
}

void analogSetPinAttenuation(uint8_t pin, adc_attenuation_t attenuation) {
    pin_attenuations.at(pin) = static_cast<adc_atten_t>(attenuation);
}

void analogWrite(uint8_t pin, int value) {
    kit::change_pin(pin, [=](kit::Pin& it) {
        it.is_output = true;
        it.output = value >= 128;
    });
}

void tone(uint8_t pin, unsigned /*frequency*/, unsigned long duration) {
    analogWrite(pin, 255);
    if (duration != 0)
        kit::at(kit::now() + static_cast<uint32_t>(duration) * kit::millisecond,
                [=] { kit::interrupt([=] { noTone(pin); }); });
}

void noTone(uint8_t pin) {
    analogWrite(pin, 0);
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
    for (int i = 0; i < 8; ++i) {
        digitalWrite(data_pin, value >> (order == LSBFIRST ? i : 7 - i) & 1);
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

bool getLocalTime(struct tm* parts, uint32_t timeout) {
    const time_t now = time(nullptr);
    *parts = *localtime(&now);
    if (parts->tm_year <= 2016 - 1900) delay(timeout);
    return parts->tm_year > 2016 - 1900;
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout) {
    const kit::Pin& input = kit::read_pin(pin);
    const kit::Time deadline = kit::now() + static_cast<uint32_t>(timeout) * kit::microsecond;
    const auto await = [&](bool wanted) {
        return kit::wait_until(deadline, [&] { return input.level() == wanted; });
    };
    if (!await(level == LOW) || !await(level != LOW)) return 0;
    const kit::Time start = kit::now();
    return await(level == LOW) ? (kit::now() - start) / kit::microsecond : 0;
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return from_high == from_low ? -1
                                 : (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

long random(long end) {
    return end <= 0 ? 0 : static_cast<long>((seeded ? (*seeded)() : esp_random()) % end);
}
long random(long start, long end) {
    return start + random(end - start);
}

void randomSeed(unsigned long seed) {
    if (seed != 0) seeded.emplace(seed);
}

char* itoa(int value, char* text, int base) {
    return copy_text(String(value, base), text);
}
char* ltoa(long value, char* text, int base) {
    return copy_text(String(value, base), text);
}
char* utoa(unsigned value, char* text, int base) {
    return copy_text(String(value, base), text);
}
char* ultoa(unsigned long value, char* text, int base) {
    return copy_text(String(value, base), text);
}

char* dtostrf(double value, signed char width, unsigned char decimals, char* text) {
    snprintf(text, snprintf(nullptr, 0, "%*.*f", width, decimals, value) + 1, "%*.*f", width, decimals,
             value);
    return text;
}

#if !defined(__GLIBC__) || !__GLIBC_PREREQ(2, 38)
size_t strlcpy(char* target, const char* source, size_t size) {
    return snprintf(target, size, "%s", source);
}
#endif

void TwoWire::call(int address) {
    if (!has_called_)
        kit::link().note(std::string("nothing is attached to I2C, so address 0x") +
                         String(address, HEX).c_str() + " does not answer");
    has_called_ = true;
    kit::sleep_for(10'000 * kit::millisecond / hertz_);
}

void SPIClass::transfer(void* bytes, uint32_t size) {
    if (bytes != nullptr) memset(bytes, 0xFF, size);
    kit::sleep_for(size * (8'000 * kit::millisecond / hertz_));
}
