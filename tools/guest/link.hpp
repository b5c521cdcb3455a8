// The guest's end of the talk with smartlcd, which the AVR helper and the kits share.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "base/os/guest.hpp"
#include "emulator/firmware/talk.hpp"

namespace smartlcd::guest {

using talk::Ending;
using talk::Kind;
using talk::Message;
using talk::Time;

class Link {
public:
    /// The firmware's chip. Each request for a pin gives why it is wrong, or nothing.
    class Chip {
    public:
        virtual ~Chip() = default;
        virtual void receive(const Message& byte) = 0;
        virtual std::string set_pin(const std::string& name, int millivolts, bool is_analog) = 0;
        /// It calls pin_has_changed() when that pin does.
        virtual std::string get_pin(const std::string& name, bool& level) = 0;
        /// It calls tell_pin() for each.
        virtual void list_pins() = 0;
    };

    /// Reads what smartlcd says before it first asks for a run.
    Link();

    Ending last_ending = Ending::none;
    std::string uart_option;
    std::string flash;

    /// The firmware must not run past this. It is negative before the start.
    Time until() const { return until_; }
    /// Tells smartlcd how far the firmware is, and serves it until it asks for the next run.
    void stop(Time now, Chip& chip);

    void send(Message message, std::string_view text = {});
    void send_byte(int port, std::uint8_t value, Time arrival);
    /// Once for each: a byte was written to it in vain.
    void tell_of_closed_port(int uart) {
        if (closed_ports_.insert(uart).second)
            send({Kind::port, static_cast<std::uint8_t>(uart), talk::was_written_closed},
                 "UART" + std::to_string(uart));
    }
    void note(std::string_view text) { send({Kind::note}, text); }
    void tell_pin(std::string_view name, bool is_output, bool level, int millivolts, int supply) {
        send({Kind::pin,
              static_cast<std::uint8_t>((is_output ? talk::is_output : 0) | (level ? talk::is_high : 0)),
              millivolts, supply},
             name);
    }
    void pin_has_changed(Time now);
    /// Uses no heap.
    [[noreturn]] void end(Ending ending, Time now, std::string_view what, os::guest::Places places);
    [[noreturn]] void refuse(std::string_view why);

    /// What survives a reset.
    const std::map<std::string, std::string>& kept() const { return kept_; }
    void keep(const std::string& name, const std::optional<std::string>& contents);

private:
    void serve(Chip* chip);
    void put(std::string_view bytes);
    void flush();

    Time until_ = -1;
    std::optional<int> display_;
    std::set<int> closed_ports_;
    bool watches_pin_ = false;
    bool has_pin_changed_ = false;
    std::map<std::string, std::string> kept_;
    std::string outbox_;
};

/// A whole number that is all of `text`.
std::optional<int> number_in(std::string_view text);

}  // namespace smartlcd::guest
