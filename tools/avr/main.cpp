// smartlcd starts this as: smartlcd-avr CHIP HERTZ
#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_timer.h>
#include <sim_core.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "soft_serial.hpp"
#include "usart.hpp"

extern "C" avr_kind_t* avr_kind[];

namespace smartlcd::avr {
namespace {

using guest::Ending;

class Chip : public guest::Link::Chip {
public:
    Chip(avr_t& core, guest::Link& link, const std::string& name);
    [[noreturn]] void run();

private:
    void receive(const Message& byte) override;
    std::string set_pin(const std::string& name, int millivolts, bool is_analog) override {
        return pins_.set(name, millivolts, is_analog);
    }
    std::string get_pin(const std::string& name, bool& level) override { return pins_.get(name, level); }

    void list_pins() override { pins_.list(); }

    static void on_log(avr_t* core, int level, const char* format, va_list arguments);

    void run_to_limit();
    void keep_eeprom();
    unsigned word_at(avr_flashaddr_t address) const {
        return machine_.core.flash[address] | machine_.core.flash[address + 1] << 8;
    }
    [[noreturn]] void end(Ending ending, const std::string& what, std::uint64_t place);
    [[noreturn]] void end_at_start(avr_flashaddr_t from);

    Machine machine_;
    Pins pins_;
    SoftSerial soft_serial_{machine_, pins_};
    std::list<Usart> usarts_;
    std::string_view eeprom_;
    std::string kept_eeprom_;
    bool has_halted_ = false;
};

Chip::Chip(avr_t& core, guest::Link& link, const std::string& name)
    : machine_{core, link}, pins_(machine_, name) {
    if (link.flash.size() > core.flashend + 1)
        link.refuse("the program has " + std::to_string(link.flash.size()) + " bytes, but the flash of the " +
                    name + " has " + std::to_string(core.flashend + 1));
    std::ranges::copy(link.flash, core.flash);
    core.custom.data = this;

    avr_global_logger_set(on_log);
    // simavr would look at such a pin in every cycle for as long as it is low, even with the interrupt off.
    for (int i = 0; i < EXTINT_COUNT; ++i) avr_extint_set_strict_lvl_trig(&core, i, 0);

    // simavr does not run a timer that counts up and down to a fixed top, as analogWrite() has most of them
    // do. One
    // that counts up twice as far has its period.
    for (avr_timer_t* timer : machine_.all<avr_timer_t>("timer")) {
        for (std::uint32_t mode = 1; mode <= (timer->r_tcnth != 0 ? 3 : 1); ++mode) {
            if (timer->wgm_op[mode].kind == avr_timer_wgm_none)
                timer->wgm_op[mode] = {.size = 8 + mode, .kind = avr_timer_wgm_fast_pwm};
        }
    }

    std::string numbers;
    for (avr_uart_t* registers : machine_.all<avr_uart_t>("uart")) {
        usarts_.emplace_back(machine_, *registers);
        numbers += {' ', registers->name};
    }
    if (const auto number = guest::number_in(link.uart_option);
        number && std::ranges::count(usarts_, *number, &Usart::number) == 0)
        link.refuse("uart: the " + name + " has no UART" + link.uart_option +
                    (numbers.empty() ? "" : ", only" + numbers));

    for (avr_eeprom_t* eeprom : machine_.all<avr_eeprom_t>("eeprom")) {
        if (const auto kept = link.kept().find("eeprom"); kept != link.kept().end())
            std::copy_n(kept->second.begin(), std::min<std::size_t>(kept->second.size(), eeprom->size),
                        eeprom->eeprom);
        kept_eeprom_ = eeprom_ = {reinterpret_cast<const char*>(eeprom->eeprom), eeprom->size};
    }
    if (link.last_ending != Ending::none) avr_regbit_clear(&core, core.reset_flags.porf);
    if (link.last_ending == Ending::reset) avr_regbit_set(&core, core.reset_flags.extrf);
    if (link.last_ending == Ending::watchdog) avr_regbit_set(&core, core.reset_flags.wdrf);
}

void Chip::receive(const Message& byte) {
    if (byte.port >= SoftSerial::first_number) return soft_serial_.receive(byte);
    std::ranges::find(usarts_, byte.port, &Usart::number)->receive(byte);
}

/// simavr tells of a crash only in its log, and before the instruction does any harm.
void Chip::on_log(avr_t* core, int level, const char* format, va_list arguments) {
    if (level != LOG_ERROR || core == nullptr) return;
    std::array<char, 256> text{};
    std::vsnprintf(text.data(), text.size(), format, arguments);
    Chip& chip = *static_cast<Chip*>(core->custom.data);
    if (std::strstr(text.data(), "Invalid Opcode") != nullptr)
        chip.end(Ending::crash, "ran an illegal instruction", core->pc);
    const char* address = std::strstr(text.data(), " Address ");
    if (address == nullptr || std::strstr(text.data(), "CORE") == nullptr) return;
    chip.end(Ending::crash,
             (std::strstr(text.data(), "write") != nullptr ? "wrote to 0x" : "read from 0x") +
                 std::string(address + 9, 4) + ", which is not in its RAM,",
             core->pc);
}

void Chip::keep_eeprom() {
    if (eeprom_ != kept_eeprom_) machine_.link.keep("eeprom", kept_eeprom_ = eeprom_);
}

void Chip::end(Ending ending, const std::string& what, std::uint64_t place) {
    keep_eeprom();
    machine_.link.end(ending, machine_.now(), what, {&place, 1});
}

void Chip::end_at_start(avr_flashaddr_t from) {
    const avr_int_table_t& interrupts = machine_.core.interrupts;
    const bool is_direct = word_at(from) == 0x940C || word_at(from) >> 12 == 0xC;  // JMP or RJMP
    if (is_direct && interrupts.running_ptr > 0)
        end(Ending::jump_to_start,
            "has no handler for interrupt vector " +
                std::to_string(interrupts.running[interrupts.running_ptr - 1]->vector) +
                ", which it enabled,",
            from);
    if (is_direct) end(Ending::restart, "jumped to its start", from);
    end(Ending::jump_to_start, "jumped to address 0, through a null pointer or a damaged stack,", from);
}

/// In place of avr_run(), which sleeps in real time and past the limit.
void Chip::run_to_limit() {
    avr_t& core = machine_.core;
    const auto last_address = static_cast<avr_flashaddr_t>(machine_.link.flash.size() - 1);
    const auto next_timer = [&] {
        return core.cycle_timers.timer == nullptr ? UINT64_MAX : core.cycle_timers.timer->when;
    };
    for (machine_.update_limit(); core.cycle < machine_.limit;) {
        const avr_flashaddr_t from = core.pc;
        if (core.state == cpu_Running) {
            core.pc = avr_run_one(&core);
            if (core.pc == 0) end_at_start(from);
            if (core.pc > last_address) end(Ending::crash, "jumped past the end of its code", from);
        } else {
            core.cycle = std::clamp<Cycle>(next_timer(), core.cycle + 1, machine_.limit);
        }
        if (next_timer() <= core.cycle) {
            avr_cycle_timer_process(&core);
            if (core.run != avr_callback_run_raw) end(Ending::watchdog, "was reset by its watchdog", from);
        }
        if (core.interrupt_state != 0) avr_service_interrupts(&core);
    }
}

void Chip::run() {
    constexpr unsigned jump_to_itself = 0xCFFF;
    for (avr_t& core = machine_.core;; run_to_limit()) {
        for (Usart& usart : usarts_) usart.announce();
        keep_eeprom();
        if (!has_halted_ && core.sreg[S_I] == 0 &&
            (core.state == cpu_Sleeping || word_at(core.pc) == jump_to_itself)) {
            has_halted_ = true;
            machine_.link.note("the firmware has halted with its interrupts off");
        }
        machine_.link.stop(machine_.now(), *this);
    }
}

avr_t& make_core(guest::Link& link, std::string name, std::uint32_t hertz) {
    avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
    avr_t* core = avr_make_mcu_by_name(name.c_str());
    // The letters after the number mostly mark a newer process.
    if (std::string stem = name; core == nullptr && (stem.ends_with('a') || stem.ends_with('l'))) {
        stem.pop_back();
        core = avr_make_mcu_by_name(stem.c_str());
    }
    if (core == nullptr) {
        name = "the chip '" + name + "' is not simulated; these are:";
        for (avr_kind_t** kind = avr_kind; *kind != nullptr; ++kind)
            name.append(" ").append((*kind)->names[0]);
        link.refuse(name);
    }
    avr_init(core);
    core->frequency = hertz;
    return *core;
}

}  // namespace
}  // namespace smartlcd::avr

int main(int count, char** arguments) try {
    using namespace smartlcd;
    guest::Link link;
    if (count != 3) return 2;
    avr::Chip(avr::make_core(link, arguments[1], std::strtoul(arguments[2], nullptr, 10)), link, arguments[1])
        .run();
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
}
