#pragma once

#include <avr_uart.h>

#include <deque>

#include "machine.hpp"

namespace smartlcd::avr {

/// Takes over the registers of one of simavr's UARTs, which has no true timing, a receive buffer of 64 bytes,
/// and a wrong rate on the ATmega16 and 32.
class Usart {
public:
    Usart(Machine& machine, avr_uart_t& registers);
    Usart(const Usart&) = delete;
    Usart& operator=(const Usart&) = delete;

    int number() const { return registers_.name - '0'; }
    void receive(const Message& byte);
    /// Tells smartlcd the settings, if they have changed.
    void announce();

private:
    talk::Framing framing() const;
    Cycle frame_cycles() const;
    unsigned bit_cycles() const;
    bool is_set(avr_regbit_t bit) const { return avr_regbit_get(&machine_.core, bit) != 0; }
    void write(avr_io_addr_t address, std::uint8_t value);
    std::uint8_t read_data();
    void shift_out(Cycle start, std::uint8_t byte);
    void on_sent();
    void on_arrival();
    void await_arrival();
    void update_interrupts();

    Machine& machine_;
    avr_uart_t& registers_;
    std::uint8_t frame_bits_ = 0x06;  ///< UCSRC, which on older chips shares its address with UBRRH.
    std::uint8_t rate_high_ = 0;
    std::optional<Cycle> sent_at_;  ///< While a byte is shifted out.
    std::optional<std::uint8_t> next_out_;
    std::deque<Message> coming_;
    std::deque<std::uint8_t> received_;
    std::pair<talk::Framing, int> announced_;
};

}  // namespace smartlcd::avr
