#include <Arduino.h>

#include "tools/kits/core/uart.hpp"

namespace kit = smartlcd::kit;

namespace {

constexpr size_t fifo_size = 128;

}  // namespace

constinit HardwareSerial Serial(0);
constinit HardwareSerial Serial1(1);
constinit HardwareSerial Serial2(2);

void HardwareSerial::begin(unsigned long baud, uint32_t config, int8_t rx, int8_t tx, bool is_inverted,
                           unsigned long /*timeout*/, uint8_t /*threshold*/) {
    if (number_ < 0 || number_ > 2)
        return kit::link().note("an ESP32 has no UART" + std::to_string(number_) +
                                ", so begin() does nothing");
    if (is_inverted)
        kit::link().note("UART" + std::to_string(number_) +
                         " is inverted; the board is taken to invert it back");
    setPins(rx, tx);
    kit::uart(number_).capacity = rx_size_ + fifo_size;
    kit::uart(number_).idle_bytes = 2;
    kit::uart(number_).open({static_cast<uint32_t>(baud), static_cast<uint8_t>(5 + (config >> 2 & 3)),
                             "NNEO"[config & 3], static_cast<uint8_t>(1 + (config >> 4 & 3))},
                            std::to_string(rx_) + "," + std::to_string(tx_));
}

void HardwareSerial::end(bool /*is_whole*/) {
    kit::uart(number_).close();
}

bool HardwareSerial::setPins(int8_t rx, int8_t tx, int8_t /*cts*/, int8_t /*rts*/) {
    if (rx >= 0) rx_ = rx;
    if (tx >= 0) tx_ = tx;
    return true;
}

void HardwareSerial::updateBaudRate(unsigned long baud) {
    smartlcd::talk::Framing framing = kit::uart(number_).framing();
    framing.baud = static_cast<uint32_t>(baud);
    if (kit::uart(number_).is_open()) kit::uart(number_).open(framing);
}

uint32_t HardwareSerial::baudRate() {
    return kit::uart(number_).is_open() ? kit::uart(number_).framing().baud : 0;
}

size_t HardwareSerial::setRxBufferSize(size_t size) {
    return kit::uart(number_).is_open() ? 0 : rx_size_ = std::max(size, fifo_size + 1);
}
size_t HardwareSerial::setTxBufferSize(size_t size) {
    return kit::uart(number_).is_open() ? 0 : tx_size_ = size;
}

bool HardwareSerial::setRxTimeout(uint8_t symbols) {
    kit::uart(number_).idle_bytes = std::max<int>(symbols, 1);
    return true;
}

void HardwareSerial::onReceive(std::function<void()> callback, bool /*only_on_timeout*/) {
    // It is called in a task of the highest priority, which may wait.
    const auto pauses = std::make_shared<int>();
    kit::uart(number_).on_pause = [pauses] { ++*pauses; };
    if (!callback) return;
    kit::start_task("uart_event_task", configMAX_PRIORITIES - 1, [pauses, callback = std::move(callback)] {
        for (int served = 0; kit::wait_until(kit::forever, [&] { return served != *pauses; });
             kit::note_news()) {
            served = *pauses;
            callback();
        }
    });
}

HardwareSerial::operator bool() const {
    kit::poll(kit::Poll::access);
    return kit::uart(number_).is_open();
}

int HardwareSerial::available() {
    return static_cast<int>(kit::uart(number_).available());
}

int HardwareSerial::availableForWrite() {
    const size_t room = fifo_size + tx_size_;
    const kit::Uart& port = kit::uart(number_);
    // A byte's time may be less than a poll's step.
    if (port.unsent() >= room) kit::sleep_for(port.framing().byte_time());
    kit::poll(kit::Poll::access);
    return port.is_open() ? static_cast<int>(room - std::min(room, port.unsent())) : 0;
}

int HardwareSerial::peek() {
    const auto value = kit::uart(number_).peek();
    return value ? *value : -1;
}

int HardwareSerial::read() {
    uint8_t value = 0;
    return read(&value, 1) == 1 ? value : -1;
}

size_t HardwareSerial::read(uint8_t* buffer, size_t size) {
    return kit::uart(number_).read({buffer, size}, 0);
}

void HardwareSerial::flush(bool only_output) {
    kit::wait_until(kit::uart(number_).sent_at());
    if (!only_output) kit::uart(number_).discard_input();
}

size_t HardwareSerial::write(const uint8_t* bytes, size_t size) {
    kit::poll(kit::Poll::access);
    if (!kit::uart(number_).is_open()) {
        kit::link().tell_of_closed_port(number_);
        return 0;
    }

    kit::uart(number_).write({bytes, size}, fifo_size + tx_size_);

    return size;
}
