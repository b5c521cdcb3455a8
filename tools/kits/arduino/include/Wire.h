#pragma once

#include <Arduino.h>

/// An I2C bus with nothing on it: no address is acknowledged.
class TwoWire : public Stream {
public:
    constexpr explicit TwoWire(uint8_t /*bus*/ = 0) {}
    bool begin(int /*sda*/ = -1, int /*scl*/ = -1, uint32_t /*hertz*/ = 0) { return true; }
    bool end() { return true; }
    bool setPins(int /*sda*/, int /*scl*/) { return true; }
    bool setClock(uint32_t hertz) {
        hertz_ = hertz == 0 ? 100000 : hertz;
        return true;
    }
    uint32_t getClock() const { return hertz_; }
    void setTimeOut(uint16_t /*milliseconds*/) {}

    void beginTransmission(int address) { address_ = address; }
    uint8_t endTransmission(bool /*stops*/ = true) {
        call(address_);
        return 2;
    }
    size_t requestFrom(int address, size_t /*size*/, bool /*stops*/ = true) {
        call(address);
        return 0;
    }
    using Print::write;
    size_t write(uint8_t /*value*/) override { return 1; }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    int available() override {
        yield();
        return 0;
    }
    int read() override { return available() - 1; }
    int peek() override { return read(); }

private:
    void call(int address);

    int address_ = 0;
    uint32_t hertz_ = 100000;
    bool has_called_ = false;
};

extern TwoWire Wire, Wire1;
