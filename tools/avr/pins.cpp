#include "pins.hpp"

namespace smartlcd::avr {
namespace {

constexpr int supply_millivolts = 5000;

struct Family {
    std::string_view chips;
    std::string_view arduino_pins;
    std::string_view analog_pins;
};

constexpr Family families[] = {
    {" atmega8 atmega48 atmega88 atmega168 atmega328 ", "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5",
     "C0C1C2C3C4C5"},
    {" atmega1280 atmega2560 ",
     "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0L7L6L5L4L3L2L1L0B3B"
     "2B1B0"
     "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
     "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7"},
    {" atmega16 atmega32 atmega164 atmega324 atmega644 atmega1284 ", "", "A0A1A2A3A4A5A6A7"},
    {" atmega128 atmega1281 ", "", "F0F1F2F3F4F5F6F7"}};

std::string letters_of(Pin pin) {
    return {pin.port->name, static_cast<char>('0' + pin.bit)};
}

std::string entry_of(std::string_view list, std::optional<int> index) {
    return index && *index < std::ssize(list) / 2 ? std::string(list.substr(std::size_t{2} * *index, 2)) : "";
}

std::optional<int> number_after(std::string_view prefix, std::string_view name) {
    return name.starts_with(prefix) ? guest::number_in(name.substr(prefix.size())) : std::nullopt;
}

}  // namespace

void Pin::drive(bool level) const {
    port->external.pull_mask |= 1 << bit;
    port->external.pull_value = (port->external.pull_value & ~(1 << bit)) | (level ? 1 << bit : 0);
    if (!is_output()) avr_raise_irq(port->io.irq + bit, level ? 1 : 0);
}

Pins::Pins(Machine& machine, std::string chip) : machine_(machine), chip_(std::move(chip)) {
    avr_t& core = machine.core;
    core.vcc = core.avcc = core.aref = supply_millivolts;
    const std::string stem = " " + chip_.substr(0, chip_.find_last_of("0123456789") + 1) + " ";
    for (const Family& family : families) {
        if (family.chips.find(stem) == std::string_view::npos) continue;
        arduino_pins_ = family.arduino_pins;
        analog_pins_ = family.analog_pins;
        channels_ = std::max<int>(channels_, std::ssize(analog_pins_) / 2);
    }
    // simavr has room for the voltages of eight channels. The others become references, whose voltages we
    // set.
    for (avr_adc_t* converter : machine.all<avr_adc_t>("adc")) {
        for (avr_adc_mux_t& mux : converter->muxmode) {
            if (mux.kind != ADC_MUX_SINGLE || mux.src < std::size(converter->adc_values)) continue;
            upper_channels_.emplace(static_cast<int>(mux.src), &mux);
            mux = {.kind = ADC_MUX_REF};
        }
    }
    for (avr_ioport_t* port : machine.all<avr_ioport_t>("port")) {
        for (int bit = 0; bit < 8; ++bit) {
            avr_irq_register_notify(
                port->io.irq + bit,
                [](avr_irq_t* irq, std::uint32_t, void* pins) {
                    Pins& self = *static_cast<Pins*>(pins);
                    if (irq != self.watched_) return;
                    self.machine_.link.pin_has_changed(self.machine_.now());
                    self.machine_.update_limit();
                },
                this);
        }
    }
}

/// As in "B5"; empty if it has none.
std::string Pins::port_name(const std::string& name) const {
    if (name.size() == 3 && name[0] == 'P') return name.substr(1);
    if (name.starts_with('A')) return entry_of(analog_pins_, channel(name));
    return entry_of(arduino_pins_, number_after(name.starts_with('D') ? "D" : "", name));
}

std::optional<int> Pins::channel(const std::string& name) const {
    if (name.starts_with('A')) {
        const auto number = number_after(name.starts_with("ADC") ? "ADC" : "A", name);
        return number < channels_ ? number : std::nullopt;
    }
    const std::string letters = port_name(name);
    const std::size_t at = analog_pins_.find(letters);
    return letters.empty() || at == std::string_view::npos || at % 2 != 0 ? std::nullopt
                                                                          : std::optional<int>(at / 2);
}

std::optional<Pin> Pins::digital(const std::string& name) const {
    const std::string letters = port_name(name);
    for (avr_ioport_t* port : machine_.all<avr_ioport_t>("port")) {
        if (letters.starts_with(port->name) && letters[1] >= '0' && letters[1] <= '7')
            return Pin{port, letters[1] - '0'};
    }
    return std::nullopt;
}

int Pins::position_of(Pin pin) const {
    const std::size_t at = arduino_pins_.find(letters_of(pin));
    return at == std::string_view::npos ? 8 * pin.port->name + pin.bit : static_cast<int>(at / 2);
}

std::string Pins::name_of(Pin pin) const {
    return arduino_pins_.find(letters_of(pin)) == std::string_view::npos ? "P" + letters_of(pin)
                                                                         : std::to_string(position_of(pin));
}

std::string Pins::refusal(const std::string& name) const {
    const std::string numbers =
        "0 to " + std::to_string(arduino_pins_.size() / 2 - 1) + ", A0 and so on, or ";
    return "the " + chip_ + " has no digital pin '" + name + "'; its pins are " +
           (arduino_pins_.empty() ? "" : numbers) + "named as in PB5";
}

std::string Pins::set(const std::string& name, int millivolts, bool is_analog) {
    const auto pin = digital(name);
    const auto number = channel(name);
    avr_irq_t* input = number ? avr_io_getirq(&machine_.core, AVR_IOCTL_ADC_GETIRQ, *number) : nullptr;
    if (is_analog && input == nullptr)
        return "the " + chip_ + " has no analog input '" + name + "'; it has A0 to A" +
               std::to_string(channels_ - 1) + " at most";
    if (!is_analog && !pin) return refusal(name);
    if (millivolts > supply_millivolts)
        return std::to_string(millivolts) + " mV is more than the supply of 5000 mV";
    if (millivolts == talk::supply) millivolts = supply_millivolts;
    if (input != nullptr) avr_raise_irq(input, millivolts);
    for (const auto& [upper, mux] : upper_channels_) {
        if (upper == number) mux->src = millivolts;
    }
    if (pin) pin->drive(2 * millivolts >= supply_millivolts);
    return "";
}

void Pins::list() const {
    std::map<int, Pin> sorted;
    for (avr_ioport_t* port : machine_.all<avr_ioport_t>("port")) {
        for (int bit = 0; bit < 8; ++bit) {
            if (arduino_pins_.empty() ||
                arduino_pins_.find(letters_of({port, bit})) != std::string_view::npos)
                sorted[position_of({port, bit})] = {port, bit};
        }
    }
    for (const auto& [position, pin] : sorted) {
        const auto number = channel(name_of(pin));
        const avr_irq_t* input =
            number ? avr_io_getirq(&machine_.core, AVR_IOCTL_ADC_GETIRQ, *number) : nullptr;
        machine_.link.tell_pin(
            number && !arduino_pins_.empty() ? "A" + std::to_string(*number) : name_of(pin), pin.is_output(),
            pin.level(), input == nullptr ? -1 : static_cast<int>(input->value), supply_millivolts);
    }
}

std::string Pins::get(const std::string& name, bool& level) {
    const auto pin = digital(name);
    if (!pin) return refusal(name);
    level = pin->level();
    watched_ = pin->port->io.irq + pin->bit;
    return "";
}

}  // namespace smartlcd::avr
