#include "soft_serial.hpp"

#include <bit>
#include <cmath>

namespace smartlcd::avr {
namespace {

/// A blinking light and a pulse of varying width are evenly written too.
bool may_begin_a_port(std::uint8_t byte, std::uint32_t baud) {
    const unsigned frame = 0x200U | byte << 1;
    const int low_runs = std::popcount(frame & ~(frame << 1) & 0x3FEU);
    return byte != 0x55 && low_runs > 1 &&
           std::ranges::any_of(std::array{300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600,
                                          76800, 115200, 230400},
                               [&](double usual) { return std::abs(baud - usual) < 0.1 * usual; });
}

}  // namespace

SoftSerial::SoftSerial(Machine& machine, const Pins& pins) : machine_(machine), pins_(pins) {
    for (avr_ioport_t* port : machine.all<avr_ioport_t>("port")) {
        auto& handler = machine.core.io[AVR_DATA_TO_IO(port->r_port)].w;
        watches_.push_back({this, port, handler.c, handler.param});
        handler = {&watches_.back(),
                   [](avr_t* core, avr_io_addr_t address, std::uint8_t value, void* parameter) {
                       Watch& watch = *static_cast<Watch*>(parameter);
                       const std::uint8_t before = core->data[address];
                       watch.write(core, address, value, watch.parameter);
                       watch.owner->on_write(watch, before, value);
                   }};
    }
    const std::string& option = machine.link.uart_option;
    const std::size_t comma = option.find(',');
    if (comma == std::string::npos) return;
    const auto named = [&](const std::string& name) {
        const auto pin = pins.digital(name);
        if (!pin) machine.link.refuse("uart: " + pins.refusal(name));
        return *pin;
    };
    const Pin in = named(option.substr(0, comma));
    ports_.push_back(
        {.out = named(option.substr(comma + 1)), .in = in, .is_named = true, .machine = &machine});
    in.drive(true);
    announce(0);
}

void SoftSerial::on_write(Watch& watch, std::uint8_t before, std::uint8_t after) {
    constexpr std::size_t size = std::tuple_size_v<decltype(watch.writes)>;
    watch.writes[watch.count++ % size] = {machine_.core.cycle, before, after};
    if (watch.count < size) return;
    const auto at = [&](std::size_t index) { return watch.writes[(watch.count + index) % size]; };
    const auto mask = static_cast<std::uint8_t>(at(0).before ^ at(0).after);
    const Cycle span = at(size - 1).cycle - at(0).cycle;
    const Cycle bit = span / (size - 1);
    if (!std::has_single_bit(mask) || (at(0).after & mask) != 0 || (after & mask) == 0 || bit < 32) return;
    unsigned bits = 0;
    for (std::size_t i = 1; i < size; ++i) {
        const Cycle gap = at(i).cycle - at(i - 1).cycle;
        if (4 * gap < 3 * bit || 4 * gap > 5 * bit || ((at(i).before ^ at(i).after) & ~mask) != 0) return;
        if ((at(i).after & mask) != 0) bits |= 1U << (i - 1);
    }
    watch.count = 0;
    if ((machine_.core.data[watch.port->r_ddr] & mask) == 0) return;
    on_byte({watch.port, std::countr_zero(mask)}, static_cast<std::uint8_t>(bits), bit,
            static_cast<std::uint32_t>(machine_.core.frequency * Cycle{size - 1} / span));
}

void SoftSerial::on_byte(Pin out, std::uint8_t byte, Cycle bit_cycles, std::uint32_t baud) {
    const int index = static_cast<int>(std::ranges::find(ports_, out, &Wires::out) - ports_.begin());
    if (index == std::ssize(ports_)) {
        if (!may_begin_a_port(byte, baud)) return;
        ports_.push_back({.out = out, .machine = &machine_});
    }
    Wires& wires = ports_[index];
    const std::optional<Pin> in = wires.in;
    find_input(wires);
    // The bits' values move the measurement by a cycle or two.
    if (in != wires.in || std::abs(static_cast<double>(baud) - wires.baud) > 0.01 * baud) {
        wires.baud = baud;
        announce(index);
    }
    machine_.link.send_byte(first_number + index, byte, machine_.time_of(machine_.core.cycle + bit_cycles));
    machine_.update_limit();
}

/// Of the pins that raise an interrupt when they change, the nearest.
void SoftSerial::find_input(Wires& wires) const {
    if (wires.is_named) return;
    const auto distance = [&](Pin pin) {
        return std::abs(pins_.position_of(pin) - pins_.position_of(wires.out));
    };
    for (const Watch& watch : watches_) {
        for (int bit = 0; bit < 8 && watch.port->r_pcint != 0; ++bit) {
            const Pin pin{watch.port, bit};
            if ((machine_.core.data[watch.port->r_pcint] >> bit & 1) != 0 &&
                (!wires.in || distance(pin) < distance(*wires.in)))
                wires.in = pin;
        }
    }
}

void SoftSerial::announce(int index) {
    const Wires& wires = ports_[index];
    machine_.link.send({Kind::port,
                        static_cast<std::uint8_t>(first_number + index),
                        (wires.in ? talk::listens : 0) | (wires.is_named ? talk::is_named : 0),
                        0,
                        {wires.baud}},
                       wires.in ? "pins " + pins_.name_of(*wires.in) + "," + pins_.name_of(wires.out)
                                : "pin " + pins_.name_of(wires.out));
}

void SoftSerial::receive(const Message& byte) {
    Wires& wires = ports_.at(byte.port - first_number);
    const bool was_idle = wires.edges.empty();
    const unsigned frame = 0x200U | byte.value << 1;
    for (int bit = 0; bit < 10; ++bit)
        wires.edges.emplace_back(machine_.cycle_at(byte.time + bit * talk::second / byte.framing.baud),
                                 (frame >> bit & 1) != 0);
    if (was_idle) machine_.schedule<&Wires::on_edge>(wires.edges.front().first, wires);
}

void SoftSerial::Wires::on_edge() {
    if (in) in->drive(edges.front().second);
    edges.pop_front();
    if (!edges.empty()) machine->schedule<&Wires::on_edge>(edges.front().first, *this);
}

}  // namespace smartlcd::avr
