/* smartlcd's Arduino kit, for sketches that are written for the ESP32. Names, signatures and results are
 * those of Arduino's and Espressif's documentation. */
#pragma once

#include <ctype.h>
#include <driver/adc.h>
#include <driver/uart.h>
#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/event_groups.h>
#include <freertos/semphr.h>
#include <math.h>
#include <pgmspace.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>

#ifndef SMARTLCD_KIT_SOURCE
#include <binary.h>
#endif

#define ESP_ARDUINO_VERSION_MAJOR 3
#define LOW 0
#define HIGH 1
#define INPUT 0x01
#define OUTPUT 0x03
#define PULLUP 0x04
#define INPUT_PULLUP 0x05
#define PULLDOWN 0x08
#define INPUT_PULLDOWN 0x09
#define OPEN_DRAIN 0x10
#define OUTPUT_OPEN_DRAIN 0x13
#define ANALOG 0xC0
#define RISING 1
#define FALLING 2
#define CHANGE 3
#define ONLOW 4
#define ONHIGH 5
#define LSBFIRST 0
#define MSBFIRST 1
#define ARDUINO_ISR_ATTR
#ifndef LED_BUILTIN
#define LED_BUILTIN 2
#endif
#define BUILTIN_LED LED_BUILTIN

#define PI 3.1415926535897932384626433832795
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.718281828459045235360287471352
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))
#define lowByte(x) ((uint8_t)((x)&0xFF))
#define highByte(x) ((uint8_t)((x) >> 8))
#define bit(n) (1UL << (n))
#define _BV(n) (1UL << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, value) ((value) ? bitSet(x, n) : bitClear(x, n))
#define digitalPinToInterrupt(pin) (pin)
#define cli noInterrupts
#define sei interrupts
/* The core's own log, which is off unless the IDE's menu turns it on. */
#define log_e(...) ((void)0)
#define log_w log_e
#define log_i log_e
#define log_d log_e
#define log_v log_e

typedef uint8_t byte;
typedef bool boolean;
typedef unsigned int word;
typedef enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db } adc_attenuation_t;

static const uint8_t TX = 1, RX = 3, SDA = 21, SCL = 22, SS = 5, MOSI = 23, MISO = 19, SCK = 18, DAC1 = 25,
                     DAC2 = 26;
static const uint8_t RX2 = 16, TX2 = 17;
static const uint8_t A0 = 36, A3 = 39, A4 = 32, A5 = 33, A6 = 34, A7 = 35, A10 = 4, A11 = 0, A12 = 2,
                     A13 = 15, A14 = 13, A15 = 12, A16 = 14, A17 = 27, A18 = 25, A19 = 26;

#ifdef __cplusplus
extern "C" {
#endif

unsigned long millis(void);
unsigned long micros(void);
void delay(uint32_t milliseconds);
void delayMicroseconds(uint32_t microseconds);
void yield(void);
void interrupts(void);
void noInterrupts(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void attachInterruptArg(uint8_t pin, void (*handler)(void*), void* argument, int mode);
void detachInterrupt(uint8_t pin);
uint16_t analogRead(uint8_t pin);
uint32_t analogReadMilliVolts(uint8_t pin);
void analogReadResolution(uint8_t bits);
void analogSetAttenuation(adc_attenuation_t attenuation);
void analogSetPinAttenuation(uint8_t pin, adc_attenuation_t attenuation);
#define analogSetWidth analogReadResolution
/* The pin is high from half the range on. */
void analogWrite(uint8_t pin, int value);

char* itoa(int value, char* text, int base);
char* ltoa(long value, char* text, int base);
char* utoa(unsigned value, char* text, int base);
char* ultoa(unsigned long value, char* text, int base);
char* dtostrf(double value, signed char width, unsigned char decimals, char* text);
#if !defined(__GLIBC__) || !__GLIBC_PREREQ(2, 38)
size_t strlcpy(char* target, const char* source, size_t size);
#endif

#ifdef __cplusplus
}

#include <HardwareSerial.h>
#include <esp32-hal-timer.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

using std::abs;
using std::isinf;
using std::isnan;

// On the chip, int, long and size_t have one size, so sketches mix them here.
template <class A, class B>
constexpr std::common_type_t<A, B> min(A a, B b) {
    return b < a ? b : a;
}
template <class A, class B>
constexpr std::common_type_t<A, B> max(A a, B b) {
    return a < b ? b : a;
}

void setup();
void loop();

long map(long value, long from_low, long from_high, long to_low, long to_high);
long random(long end);
long random(long start, long end);
void randomSeed(unsigned long seed);
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000);
void tone(uint8_t pin, unsigned frequency, unsigned long duration = 0);
void noTone(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
/// False, after the timeout, until the firmware has set the calendar.
bool getLocalTime(struct tm* parts, uint32_t timeout = 5000);
inline uint16_t makeWord(uint16_t value) {
    return value;
}
inline uint16_t makeWord(uint8_t high, uint8_t low) {
    return high << 8 | low;
}
#define word(...) makeWord(__VA_ARGS__)

inline bool isAlpha(int c) {
    return isalpha(c) != 0;
}
inline bool isAlphaNumeric(int c) {
    return isalnum(c) != 0;
}
inline bool isAscii(int c) {
    return c >= 0 && c < 128;
}
inline bool isControl(int c) {
    return iscntrl(c) != 0;
}
inline bool isDigit(int c) {
    return isdigit(c) != 0;
}
inline bool isGraph(int c) {
    return isgraph(c) != 0;
}
inline bool isHexadecimalDigit(int c) {
    return isxdigit(c) != 0;
}
inline bool isLowerCase(int c) {
    return islower(c) != 0;
}
inline bool isPrintable(int c) {
    return isprint(c) != 0;
}
inline bool isPunct(int c) {
    return ispunct(c) != 0;
}
inline bool isSpace(int c) {
    return isspace(c) != 0;
}
inline bool isUpperCase(int c) {
    return isupper(c) != 0;
}
inline bool isWhitespace(int c) {
    return isblank(c) != 0;
}

struct EspClass {
    [[noreturn]] static void restart() { esp_restart(); }
    static uint32_t getFreeHeap() { return esp_get_free_heap_size(); }
    static uint64_t getEfuseMac() { return 0x010000000002; }
    static const char* getChipModel() { return "ESP32"; }
    static uint32_t getCpuFreqMHz() { return 240; }
};
extern EspClass ESP;
#endif
