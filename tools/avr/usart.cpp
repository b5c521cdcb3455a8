#include "usart.hpp"

namespace smartlcd::avr {
namespace {

/// simavr would keep the entry in its queue, which has room for 64.
void withdraw(avr_t& core, avr_int_vector_t& vector) {
    avr_int_pending_t& queue = core.interrupts.pending;
    const auto next = [&](unsigned at) { return (at + 1) % std::size(queue.buffer); };
    unsigned kept = queue.read;
    for (unsigned at = queue.read; at != queue.write; at = next(at)) {
        if (queue.buffer[at] == &vector) continue;
        queue.buffer[kept] = queue.buffer[at];
        kept = next(kept);
    }
    queue.write = kept;
    vector.pending = 0;
    if (queue.read == queue.write && core.interrupt_state > 0) core.interrupt_state = 0;
}

}  // namespace

Usart::Usart(Machine& machine, avr_uart_t& registers) : machine_(machine), registers_(registers) {
    avr_t& core = machine.core;
    for (const avr_io_addr_t address :
         {registers.r_udr, registers.r_ucsra, registers.r_ucsrb, registers.r_ucsrc,
          avr_io_addr_t(registers.ubrrl.reg), avr_io_addr_t(registers.ubrrh.reg)}) {
        if (address == 0) continue;
        core.io[AVR_DATA_TO_IO(address)].r = {};
        core.io[AVR_DATA_TO_IO(address)].w = {this,
                                              [](avr_t*, avr_io_addr_t at, std::uint8_t value, void* self) {
                                                  static_cast<Usart*>(self)->write(at, value);
                                              }};
    }
    core.io[AVR_DATA_TO_IO(registers.r_udr)].r = {
        this, [](avr_t*, avr_io_addr_t, void* self) { return static_cast<Usart*>(self)->read_data(); }};
    avr_regbit_clear(&core, registers.txen);
    // These two come again after their handler for as long as their cause lasts.
    for (avr_int_vector_t* vector : {&registers.rxc, &registers.udrc}) {
        vector->raise_sticky = 1;
        avr_irq_register_notify(
            vector->irq + AVR_INT_IRQ_RUNNING,
            [](avr_irq_t*, std::uint32_t is_running, void* self) {
                if (is_running == 0) static_cast<Usart*>(self)->update_interrupts();
            },
            this);
    }
}

unsigned Usart::bit_cycles() const {
    return ((rate_high_ << 8 | machine_.core.data[registers_.ubrrl.reg]) + 1) *
           (is_set(registers_.u2x) ? 8 : 16);
}

talk::Framing Usart::framing() const {
    return {std::max(1U, (machine_.core.frequency + bit_cycles() / 2) / bit_cycles()),
            static_cast<std::uint8_t>(is_set(registers_.ucsz2) ? 9 : 5 + (frame_bits_ >> 1 & 3)),
            "NNEO"[frame_bits_ >> 4 & 3], static_cast<std::uint8_t>((frame_bits_ & 8) != 0 ? 4 : 2)};
}

Cycle Usart::frame_cycles() const {
    const talk::Framing frame = framing();
    return Cycle{bit_cycles()} *
           (1 + frame.data_bits + (frame.parity == 'N' ? 0 : 1) + frame.stop_halves / 2);
}

void Usart::announce() {
    if (announced_.first.baud == 0 && !is_set(registers_.rxen) && !is_set(registers_.txen)) return;
    const std::pair settings(
        framing(), (is_set(registers_.rxen) ? talk::listens : 0) |
                       (guest::number_in(machine_.link.uart_option) == number() ? talk::is_named : 0));
    if (settings == announced_) return;
    announced_ = settings;
    machine_.link.send({Kind::port, static_cast<std::uint8_t>(number()), settings.second, 0, settings.first},
                       "UART" + std::to_string(number()));
}

void Usart::write(avr_io_addr_t address, std::uint8_t value) {
    avr_t& core = machine_.core;
    const bool is_shared = registers_.ubrrh.reg == registers_.r_ucsrc;
    if (address == registers_.r_udr) {
        if (!is_set(registers_.txen)) return machine_.link.tell_of_closed_port(number());
        if (!sent_at_) {
            shift_out(core.cycle, value);
        } else if (!next_out_) {
            next_out_ = value;
        }
    } else if (address == registers_.r_ucsra) {
        avr_regbit_setto_raw(&core, registers_.u2x, value);
        if (avr_regbit_from_value(&core, registers_.txc.raised, value) != 0)
            avr_regbit_clear(&core, registers_.txc.raised);
    } else {
        core.data[address] = value;
        if (address == registers_.r_ucsrc && (!is_shared || value >= 0x80)) {
            frame_bits_ = value;
        } else if (address == registers_.ubrrh.reg) {
            rate_high_ = value & 0x0F;
        }
        if (!is_set(registers_.rxen)) received_.clear();
    }
    update_interrupts();
}

std::uint8_t Usart::read_data() {
    if (received_.empty()) return machine_.core.data[registers_.r_udr];
    const std::uint8_t byte = received_.front();
    received_.pop_front();
    avr_regbit_clear(&machine_.core, registers_.dor);
    update_interrupts();
    return byte;
}

void Usart::shift_out(Cycle start, std::uint8_t byte) {
    announce();
    sent_at_ = start + frame_cycles();
    machine_.link.send_byte(number(), byte, machine_.time_of(*sent_at_));
    machine_.update_limit();
    machine_.schedule<&Usart::on_sent>(*sent_at_, *this);
}

void Usart::on_sent() {
    if (next_out_) {
        shift_out(sent_at_.value_or(0), *next_out_);
        next_out_.reset();
    } else {
        sent_at_.reset();
        avr_regbit_set(&machine_.core, registers_.txc.raised);
    }
    update_interrupts();
}

void Usart::receive(const Message& byte) {
    coming_.push_back(byte);
    if (coming_.size() == 1) await_arrival();
}

void Usart::await_arrival() {
    machine_.schedule<&Usart::on_arrival>(
        machine_.cycle_at(coming_.front().time + coming_.front().framing.byte_time()), *this);
}

void Usart::on_arrival() {
    constexpr std::size_t capacity = 3;  // two in the buffer, and one in the shift register
    if (is_set(registers_.rxen)) {
        if (received_.size() == capacity) {
            received_.pop_back();
            avr_regbit_set(&machine_.core, registers_.dor);
        }
        received_.push_back(talk::as_heard(coming_.front(), framing()));
        update_interrupts();
    }
    coming_.pop_front();
    if (!coming_.empty()) await_arrival();
}

void Usart::update_interrupts() {
    avr_t& core = machine_.core;
    avr_regbit_setto(&core, registers_.rxc.raised, received_.empty() ? 0 : 1);
    avr_regbit_setto(&core, registers_.udrc.raised, next_out_ ? 0 : 1);
    for (avr_int_vector_t* vector : {&registers_.rxc, &registers_.udrc, &registers_.txc}) {
        if (is_set(vector->raised) && is_set(vector->enable)) {
            avr_raise_interrupt(&core, vector);
        } else if (vector->pending) {
            withdraw(core, *vector);
        }
    }
}

}  // namespace smartlcd::avr
