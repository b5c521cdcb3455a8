#include "tools/guest/link.hpp"

#include <charconv>

namespace smartlcd::guest {

Link::Link() {
    // smartlcd looks for this text in the file, so the optimiser must leave it whole.
    const char* volatile mark = talk::mark.data();
    outbox_.reserve(std::size_t{32} << 10);
    os::guest::open_channel(
        "This program is firmware for smartlcd. Run it with: smartlcd run PROJECT --firmware FILE\n(" +
        std::string(mark) + ")\n");
    serve(nullptr);
}

void Link::stop(Time now, Chip& chip) {
    send({.kind = Kind::stopped, .value = has_pin_changed_ ? 1 : 0, .time = now});
    has_pin_changed_ = false;
    flush();
    serve(&chip);
}

void Link::serve(Chip* chip) {
    for (Message message; message.kind != Kind::run;) {
        os::guest::receive({reinterpret_cast<char*>(&message), sizeof message});
        std::string text(message.size, '\0');
        os::guest::receive(text);
        std::string refusal;
        bool level = false;
        switch (message.kind) {
            case Kind::start:
                last_ending = static_cast<Ending>(message.value);
                uart_option = text;
                break;
            case Kind::flash: flash = text; break;
            case Kind::kept: kept_[text.substr(0, text.find('\0'))] = text.substr(text.find('\0') + 1); break;
            case Kind::display: display_ = message.port; break;
            case Kind::run: until_ = message.time; break;
            case Kind::byte: chip->receive(message); break;
            case Kind::list_pins: chip->list_pins(); break;
            case Kind::get_pin:
                refusal = chip->get_pin(text, level);
                watches_pin_ = true;
                send({.kind = Kind::level, .value = level ? 1 : 0});
                break;
            default: refusal = chip->set_pin(text, message.value, message.kind == Kind::set_analog);
        }
        if (!refusal.empty()) send({Kind::refusal}, refusal);
    }
}

void Link::send(Message message, std::string_view text) {
    message.size = static_cast<std::uint32_t>(text.size());
    put({reinterpret_cast<const char*>(&message), sizeof message});
    put(text);
}

void Link::put(std::string_view bytes) {
    if (outbox_.size() + bytes.size() > outbox_.capacity()) flush();
    if (bytes.size() > outbox_.capacity()) return os::guest::send(bytes);
    outbox_ += bytes;
}

void Link::flush() {
    os::guest::send(outbox_);
    outbox_.clear();
}

void Link::send_byte(int port, std::uint8_t value, Time arrival) {
    send({Kind::byte, static_cast<std::uint8_t>(port), value, arrival});
    if (display_.value_or(port) == port) until_ = std::min(until_, arrival + talk::latency);
}

void Link::pin_has_changed(Time now) {
    if (!watches_pin_) return;
    watches_pin_ = false;
    has_pin_changed_ = true;
    until_ = std::min(until_, now);
}

void Link::end(Ending ending, Time now, std::string_view what, os::guest::Places places) {
    send({.kind = Kind::ended, .value = static_cast<int>(ending), .time = now}, what);

    for (const std::uint64_t place : places) send({.kind = Kind::place, .time = static_cast<Time>(place)});
    flush();
    os::guest::leave();
}

void Link::refuse(std::string_view why) {
    send({Kind::refusal}, why);
    flush();
    os::guest::leave();
}

void Link::keep(const std::string& name, const std::optional<std::string>& contents) {
    const auto old = kept_.find(name);
    if (old == kept_.end() ? !contents : contents == old->second) return;
    if (contents) {
        kept_[name] = *contents;
    } else {
        kept_.erase(old);
    }
    send({Kind::kept}, contents ? name + '\0' + *contents : name);
}

std::optional<int> number_in(std::string_view text) {
    int number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() && number >= 0 ? std::optional(number)
                                                                                   : std::nullopt;
}

}  // namespace smartlcd::guest
