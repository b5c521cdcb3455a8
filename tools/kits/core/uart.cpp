#include "tools/kits/core/uart.hpp"

#include <utility>

namespace smartlcd::kit {

Uart& uart(int number) {
    static auto& all = *new std::map<int, Uart>;
    Uart& port = all[number];
    port.number = number;
    return port;
}

void Uart::open(talk::Framing framing, const std::string& pins) {
    if (sent_at_ > now()) wait_until(sent_at_);
    framing_ = framing;
    framing_.baud = std::max(framing.baud, 1U);
    if (!pins.empty()) pins_ = pins;
    is_open_ = true;
    announce();
}

void Uart::close() {
    if (!std::exchange(is_open_, false)) return;
    received_.clear();
    announce();
}

void Uart::announce() {
    const std::string& choice = link().uart_option;
    const bool is_named = choice == std::to_string(number) || (!pins_.empty() && choice == pins_);
    link().send({talk::Kind::port, static_cast<std::uint8_t>(number),
                 (is_open_ ? talk::listens : 0) | (is_named ? talk::is_named : 0), 0, framing_},
                "UART" + std::to_string(number));
}

std::size_t Uart::unsent() const {
    const Time each = framing_.byte_time();
    return (std::max<Time>(sent_at_ - now(), 0) + each - 1) / each;
}

void Uart::write(std::span<const std::uint8_t> bytes, std::size_t room) {
    const Time each = framing_.byte_time();
    if (is_writing_ && !is_in_interrupt()) wait_until(forever, [this] { return !is_writing_; });
    is_writing_ = true;
    for (const std::uint8_t byte : bytes) {
        while (unsent() >= room) wait_until(sent_at_ - static_cast<Time>(room - 1) * each);
        sent_at_ = std::max(sent_at_, now()) + each;
        link().send_byte(number, byte, sent_at_);
        note_work();
    }
    is_writing_ = false;
}

std::size_t Uart::available() const {
    poll(received_.empty() ? Poll::question : Poll::access);
    return received_.size();
}

std::optional<std::uint8_t> Uart::peek() const {
    return available() == 0 ? std::nullopt : std::optional(received_.front());
}

std::optional<std::uint8_t> Uart::read() {
    if (received_.empty()) return std::nullopt;
    const std::uint8_t byte = received_.front();
    received_.pop_front();
    note_work();
    return byte;
}

std::size_t Uart::read(std::span<std::uint8_t> buffer, Time deadline) {
    std::size_t count = 0;
    while (count < buffer.size() && wait_until(deadline, [this] { return !received_.empty(); }))
        buffer[count++] = read().value_or(0);
    return count;
}

void Uart::receive(const talk::Message& byte) {
    at(byte.time + byte.framing.byte_time(), [this, byte] {
        if (!is_open_) return;
        const bool is_lost = received_.size() >= capacity;
        if (!is_lost) received_.push_back(talk::as_heard(byte, framing_));
        note_news();
        if (on_byte) on_byte(is_lost);
        if (is_lost && !std::exchange(has_lost_, true))
            link().note("UART" + std::to_string(number) +
                        " loses bytes from the module, as the firmware has not read the " +
                        (capacity == 1 ? "one" : std::to_string(capacity)) + " before");
        heard_at_ = now();
        if (!on_pause) return;
        at(now() + (2 * idle_bytes + 1) * framing_.byte_time() / 2, [this, heard = now()] {
            if (heard == heard_at_ && on_pause) on_pause();
        });
    });
}

}  // namespace smartlcd::kit
