#pragma once

#include <Arduino.h>

#define SPI_HAS_TRANSACTION
#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3
#define SPI_LSBFIRST LSBFIRST
#define SPI_MSBFIRST MSBFIRST
#define FSPI 1
#define HSPI 2
#define VSPI 3

struct SPISettings {
    constexpr SPISettings(uint32_t clock = 1000000, uint8_t /*order*/ = MSBFIRST,
                          uint8_t /*mode*/ = SPI_MODE0)
        : _clock(clock) {}
    uint32_t _clock;
};

/// A bus with nothing on it: every bit reads 1.
class SPIClass {
public:
    constexpr explicit SPIClass(uint8_t /*bus*/ = HSPI) {}
    void begin(int8_t /*sck*/ = -1, int8_t /*miso*/ = -1, int8_t /*mosi*/ = -1, int8_t /*ss*/ = -1) {}
    void end() {}
    void beginTransaction(SPISettings settings) { setFrequency(settings._clock); }
    void endTransaction() {}
    void setFrequency(uint32_t hertz) { hertz_ = hertz == 0 ? 1000000 : hertz; }
    void setBitOrder(uint8_t /*order*/) {}
    void setDataMode(uint8_t /*mode*/) {}

    void transfer(void* bytes, uint32_t size);
    uint8_t transfer(uint8_t value) { return exchanged(value); }
    uint16_t transfer16(uint16_t value) { return exchanged(value); }
    uint32_t transfer32(uint32_t value) { return exchanged(value); }
    void write(uint8_t value) { exchanged(value); }
    void write16(uint16_t value) { exchanged(value); }
    void writeBytes(const uint8_t* /*bytes*/, uint32_t size) { transfer(nullptr, size); }
    void transferBytes(const uint8_t* /*bytes*/, uint8_t* answer, uint32_t size) { transfer(answer, size); }

private:
    template <class T>
    T exchanged(T value) {
        transfer(&value, sizeof value);
        return value;
    }

    uint32_t hertz_ = 1000000;
};

extern SPIClass SPI;
