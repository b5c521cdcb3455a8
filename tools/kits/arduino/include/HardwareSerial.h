#pragma once

#include <Stream.h>

#include <functional>

/* The bits are those of the chip's register: parity, data bits and stop bits. */
/* clang-format off */
enum SerialConfig : uint32_t {
    SERIAL_5N1 = 0x8000010, SERIAL_6N1 = 0x8000014, SERIAL_7N1 = 0x8000018, SERIAL_8N1 = 0x800001c,
    SERIAL_5E1 = 0x8000012, SERIAL_6E1 = 0x8000016, SERIAL_7E1 = 0x800001a, SERIAL_8E1 = 0x800001e,
    SERIAL_5O1 = 0x8000013, SERIAL_6O1 = 0x8000017, SERIAL_7O1 = 0x800001b, SERIAL_8O1 = 0x800001f,
    SERIAL_5N2 = 0x8000030, SERIAL_6N2 = 0x8000034, SERIAL_7N2 = 0x8000038, SERIAL_8N2 = 0x800003c,
    SERIAL_5E2 = 0x8000032, SERIAL_6E2 = 0x8000036, SERIAL_7E2 = 0x800003a, SERIAL_8E2 = 0x800003e,
    SERIAL_5O2 = 0x8000033, SERIAL_6O2 = 0x8000037, SERIAL_7O2 = 0x800003b, SERIAL_8O2 = 0x800003f,
};
/* clang-format on */

class HardwareSerial : public Stream {
public:
    /// Objects of one number are the same port.
    constexpr explicit HardwareSerial(int number) : number_(number) {}

    void begin(unsigned long baud, uint32_t config = SERIAL_8N1, int8_t rx = -1, int8_t tx = -1,
               bool is_inverted = false, unsigned long timeout = 20000, uint8_t threshold = 112);
    void end(bool is_whole = true);
    bool setPins(int8_t rx, int8_t tx, int8_t cts = -1, int8_t rts = -1);
    void updateBaudRate(unsigned long baud);
    uint32_t baudRate();
    size_t setRxBufferSize(size_t size);
    size_t setTxBufferSize(size_t size);
    bool setRxTimeout(uint8_t symbols);
    bool setRxFIFOFull(uint8_t /*size*/) { return true; }
    void setDebugOutput(bool /*is_on*/) {}
    void onReceive(std::function<void()> callback, bool only_on_timeout = false);
    operator bool() const;

    int available() override;
    int availableForWrite() override;
    int peek() override;
    int read() override;
    size_t read(uint8_t* buffer, size_t size);
    size_t read(char* buffer, size_t size) { return read(reinterpret_cast<uint8_t*>(buffer), size); }
    void flush() override { flush(true); }
    void flush(bool only_output);

    using Print::write;
    size_t write(const uint8_t* bytes, size_t size) override;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

private:
    int number_;
    size_t rx_size_ = 256;
    size_t tx_size_ = 0;
    int8_t rx_ = -1;
    int8_t tx_ = -1;
};

extern HardwareSerial Serial, Serial1, Serial2;
#define Serial0 Serial

/* Libraries include this header alone, and get the rest with it. */
#include <Arduino.h>
