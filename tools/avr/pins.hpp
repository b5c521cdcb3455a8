#pragma once

#include <avr_adc.h>
#include <avr_ioport.h>

#include "machine.hpp"

namespace smartlcd::avr {

struct Pin {
    avr_ioport_t* port = nullptr;  ///< Null for an input that is only analog.
    int bit = 0;

    bool operator==(const Pin&) const = default;
    bool is_output() const { return (port->io.avr->data[port->r_ddr] >> bit & 1) != 0; }
    /// A timer drives a pin without changing its PORT register.
    bool level() const {
        return ((is_output() ? port->io.irq[bit].value : port->io.avr->data[port->r_pin] >> bit) & 1) != 0;
    }
    /// From outside, whatever its pull-up.
    void drive(bool level) const;
};

/// The pins by their names, as in 13, A0, PB5 and ADC0.
class Pins {
public:
    Pins(Machine& machine, std::string chip);
    Pins(const Pins&) = delete;
    Pins& operator=(const Pins&) = delete;

    std::optional<Pin> digital(const std::string& name) const;
    std::string name_of(Pin pin) const;
    /// Its place in Arduino's order if the chip has one, else in the order of the ports.
    int position_of(Pin pin) const;
    std::string refusal(const std::string& name) const;

    // As those of guest::Link::Chip.
    std::string set(const std::string& name, int millivolts, bool is_analog);
    std::string get(const std::string& name, bool& level);
    void list() const;

private:
    std::optional<int> channel(const std::string& name) const;
    std::string port_name(const std::string& name) const;

    Machine& machine_;
    std::string chip_;
    std::string_view arduino_pins_;  ///< Two letters each, as in "D0D1".
    std::string_view analog_pins_;
    int channels_ = 8;
    avr_irq_t* watched_ = nullptr;
    std::multimap<int, avr_adc_mux_t*> upper_channels_;
};

}  // namespace smartlcd::avr
