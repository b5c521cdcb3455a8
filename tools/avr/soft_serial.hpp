#pragma once

#include <array>
#include <deque>
#include <list>

#include "pins.hpp"

namespace smartlcd::avr {

/// Serial ports that the firmware makes of plain pins. A byte shows as ten writes to a port at even
/// intervals, in which only one pin moves. That gives the pin and the rate without knowing either.
class SoftSerial {
public:
    /// Lower ones are those of the UARTs.
    static constexpr int first_number = 16;

    SoftSerial(Machine& machine, const Pins& pins);
    SoftSerial(const SoftSerial&) = delete;
    SoftSerial& operator=(const SoftSerial&) = delete;

    void receive(const Message& byte);

private:
    struct Write {
        Cycle cycle;
        std::uint8_t before;
        std::uint8_t after;
    };
    struct Watch {
        SoftSerial* owner;
        avr_ioport_t* port;
        avr_io_write_t write;
        void* parameter;
        std::array<Write, 10> writes{};  ///< A ring.
        std::size_t count = 0;
    };
    struct Wires {
        Pin out;
        std::optional<Pin> in;
        bool is_named = false;
        std::uint32_t baud = 0;
        std::deque<std::pair<Cycle, bool>> edges;
        Machine* machine;

        void on_edge();
    };

    void on_write(Watch& watch, std::uint8_t before, std::uint8_t after);
    void on_byte(Pin out, std::uint8_t byte, Cycle bit_cycles, std::uint32_t baud);
    void find_input(Wires& wires) const;
    void announce(int index);

    Machine& machine_;
    const Pins& pins_;
    std::list<Watch> watches_;
    std::deque<Wires> ports_;
};

}  // namespace smartlcd::avr
