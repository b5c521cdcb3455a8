#include "firmware/firmware.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::firmware {

using namespace std::chrono_literals;
using talk::Ending;
using talk::Kind;

namespace {

constexpr Duration latency = std::chrono::ceil<Duration>(std::chrono::nanoseconds(talk::latency));
/// Assumed. It also keeps a firmware that restarts at once from holding time still.
constexpr Duration restart_time = 100ms;

}  // namespace

Firmware::Firmware(const Options& options, Module module)
    : options_(options),
      module_(std::move(module)),
      program_(prepare(options, sources_)),
      wiring_(module_.device, options.uart, module_.report, [this](std::uint8_t byte) { print(byte); }),
      judged_at_(now() + patience) {
    start(now());
    if (end_) fail("{} {}", options.path, end_->what);
}

void Firmware::start(Duration origin) {
    child_.reset();
    end_.reset();
    origin_ = std::max(origin, wiring_.last_arrival());
    reached_ = origin_ - 1us;
    told_display_.reset();
    wiring_.restart(program_.guessed_hertz);
    child_.emplace(program_.command);
    child_->send({Kind::start, 0, static_cast<int>(ending_)}, options_.uart);
    child_->send({Kind::flash}, program_.flash);
    if (!program_.eeprom.empty()) child_->send({Kind::kept}, std::string("eeprom") + '\0' + program_.eeprom);
    for (const auto& [name, contents] : module_.storage.kept())
        child_->send({Kind::kept}, fmt::format("{}{}{}", name, '\0', contents));
    exchange(reached_);
    if (!refusal_.empty()) {
        child_.reset();
        end_.reset();
        ending_ = Ending::exit;
        fail("{}: {}", options_.path, std::exchange(refusal_, {}));
    }
    for (const auto& [request, pin] : pins_) child_->send(request, pin);
}

void Firmware::exchange(Duration until) {
    if (end_) return;
    refusal_.clear();
    if (const auto display = wiring_.settled(); display && display != told_display_) {
        told_display_ = display;
        child_->send({Kind::display, static_cast<std::uint8_t>(*display)});
    }
    child_->send({.kind = Kind::run, .time = std::chrono::nanoseconds(until - origin_).count()});
    std::vector<std::uint64_t> places;
    while (const auto received = child_->receive()) {
        const talk::Message& message = received->message;
        if (message.kind == Kind::place) places.push_back(message.time);
        if (message.kind == Kind::ended)
            end_ = {static_cast<Ending>(message.value), std::string(received->text)};
        if (message.kind == Kind::ended || message.kind == Kind::stopped)
            reached_ =
                std::clamp(origin_ + std::chrono::floor<Duration>(std::chrono::nanoseconds(message.time)),
                           reached_, until);
        if (!take(*received)) return;
    }
    if (end_) {
        const std::string place = end_->ending == Ending::restart || end_->ending == Ending::exit
                                      ? ""
                                      : describe_place(program_, places);
        if (place.empty() && end_->what.ends_with(',')) end_->what.pop_back();
        if (!place.empty()) end_->what += " " + place;
    } else {
        end_ =
            child_->is_stuck() ? End{Ending::stall, "does not answer"} : End{Ending::crash, child_->finish()};
    }
}

/// False at the end of an exchange.
bool Firmware::take(const Child::Received& received) {
    const auto& [message, text] = received;
    switch (message.kind) {
        case Kind::byte:
            wiring_.on_byte(message.port, static_cast<std::uint8_t>(message.value),
                            module_time(message.time));
            break;
        case Kind::port: wiring_.on_port(message, text); break;
        case Kind::print:
            for (const char c : text) print(c);
            break;
        case Kind::note: module_.report({codes::firmware_event, std::string(text)}); break;
        case Kind::level: level_ = message.value != 0; break;
        case Kind::pin:
            listed_pins_.push_back({printable(text), (message.port & talk::is_output) != 0,
                                    (message.port & talk::is_high) != 0,
                                    message.value < 0 ? std::nullopt : std::optional(message.value),
                                    static_cast<int>(message.time)});
            break;
        case Kind::refusal: refusal_ = printable(text); break;
        case Kind::stopped: has_pin_changed_ |= message.value != 0; return false;
        case Kind::kept:
            try {
                const std::size_t end = text.find('\0');
                module_.storage.keep(std::string(text.substr(0, end)),
                                     end == std::string_view::npos
                                         ? std::nullopt
                                         : std::optional<std::string>(text.substr(end + 1)));
            } catch (const Error& error) {
                module_.report({codes::storage_failed, error.what()});
            }
            break;
        default: break;
    }
    return true;
}

void Firmware::print(std::uint8_t byte) {
    constexpr std::size_t most_kept = 65536;
    if (output_.size() == 2 * most_kept) {
        output_dropped_ += most_kept;
        output_.erase(0, most_kept);
    }
    output_ += static_cast<char>(byte);
    if (!options_.show_output) return;
    unshown_ += static_cast<char>(byte);
    if (unshown_.size() == most_kept) options_.show_output(std::exchange(unshown_, {}));
}

void Firmware::from_module(ByteView bytes, int baud) {
    const talk::Framing framing{static_cast<std::uint32_t>(baud)};
    const std::vector<int> listeners = wiring_.listeners(baud);
    was_told_ |= !listeners.empty();
    for (const std::uint8_t byte : bytes) {
        const std::chrono::nanoseconds start =
            std::max<std::chrono::nanoseconds>(wire_free_at_, now() + latency);
        if (start > now() + 1min) {
            return module_.report(
                diagnose(codes::buffer_overflow,
                         "replies are lost, as the host asks for more than the wire can carry back"));
        }
        wire_free_at_ = start + std::chrono::nanoseconds(framing.byte_time());
        for (const int port : listeners) {
            if (child_)
                child_->send(
                    {Kind::byte, static_cast<std::uint8_t>(port), byte, (start - origin_).count(), framing});
        }
    }
}

/// As far as the firmware's bytes are known. One port's come in order, so those on the wire are all until
/// then.
void Firmware::advance_module(Duration& end, const std::function<bool()>& has_news) {
    const Duration known = !child_                      ? never
                           : wiring_.settled() && !end_ ? std::max(reached_, wiring_.last_arrival())
                                                        : reached_;
    for (;;) {
        while (wiring_.next_arrival() <= now()) {
            if (const auto byte = wiring_.take()) module_.receive({&*byte, 1});
        }
        if (has_news && has_news()) end = std::min(end, now());
        const Duration stop = std::min(
            {known, end, wiring_.next_arrival(), is_in_doubt() ? std::max(judged_at_, now()) : never});
        if (is_in_doubt() && now() >= judged_at_) {
            judge();
        } else if (now() < stop) {
            module_.run_for(std::min(stop - now(), module_.line.next_event()));
        } else {
            return;
        }
    }
}

void Firmware::run_for(Duration time, const std::function<bool()>& has_news) {
    has_pin_changed_ = false;
    for (Duration end = now() + time;;) {
        advance_module(end, has_news);
        if (end_) {
            conclude();
            continue;
        }
        if (!child_ || reached_ >= end) break;
        const Duration cause =
            std::min(now() + std::min<Duration>(module_.line.next_event(), 1s), wiring_.next_arrival());
        exchange(std::min(end, std::max(cause, reached_) + latency));
        if (has_news && has_pin_changed_) end = std::min(end, std::max(now(), reached_));
    }
    if (has_warned_ && is_cleared()) {
        has_warned_ = false;
        module_.withdraw(codes::no_packets, "the firmware was only late");
    }
    if (!unshown_.empty()) options_.show_output(std::exchange(unshown_, {}));
}

void Firmware::conclude() {
    const auto [ending, what] = *std::exchange(end_, {});
    const bool restarts =
        ending == Ending::restart || ending == Ending::watchdog || ending == Ending::jump_to_start;
    const Code& code = ending == Ending::crash || ending == Ending::jump_to_start ? codes::firmware_crash
                       : ending == Ending::watchdog                               ? codes::watchdog_reset
                       : ending == Ending::stall                                  ? codes::firmware_stall
                                                                                  : codes::firmware_event;
    if (!unshown_.empty()) options_.show_output(std::exchange(unshown_, {}));
    module_.report(
        diagnose(code, "at {} the firmware {}{}",
                 to_string(std::chrono::floor<std::chrono::milliseconds>(std::max(reached_, origin_))), what,
                 restarts                  ? ", and starts again"
                 : ending == Ending::stall ? "; code takes no time here, so a loop that waits must read the "
                                             "clock or a port, or call yield() or __NOP()"
                                           : "")
            .about(what));
    ending_ = ending;
    child_.reset();
    try {
        if (restarts) start(std::max(now(), reached_) + restart_time);
    } catch (const Error& error) {
        ending_ = Ending::crash;
        module_.report({codes::firmware_crash, error.what()});
    }
}

void Firmware::judge() {
    if (!is_in_doubt()) return;
    has_warned_ = true;
    wiring_.guess(now());
    Duration end = now();
    advance_module(end, {});
    // What has stopped it was reported, and says more.
    if (child_ || ending_ == Ending::exit)
        module_.report(
            diagnose(codes::no_packets, "the firmware has not sent one valid packet: {}", wiring_.survey()));
}

void Firmware::ask(const talk::Message& request, const std::string& pin) {
    if (!child_) fail("the firmware has stopped; `reset-firmware` starts it again");
    child_->send(request, upper(pin));
    exchange(reached_);
    if (!refusal_.empty()) fail("{}", std::exchange(refusal_, {}));
    if (end_) run_for({});
}

void Firmware::set_pin(const talk::Message& request, const std::string& pin) {
    if (child_) ask(request, pin);
    std::erase_if(pins_, [&](const auto& entry) { return entry.second == upper(pin); });
    pins_.emplace_back(request, upper(pin));
}

bool Firmware::level_of(const std::string& pin) {
    ask({Kind::get_pin}, pin);
    return level_;
}

std::vector<Firmware::Pin> Firmware::list_pins() {
    if (child_) ask({Kind::list_pins}, "");
    return std::exchange(listed_pins_, {});
}

void Firmware::finish_packet() {
    for (const Duration end = now() + 100ms; child_ && wiring_.is_in_packet() && now() < end;) run_for(20us);
}

void Firmware::reset() {
    ending_ = Ending::reset;
    start(now());
}

bool Firmware::replace(Program program) {
    if (program.stamp == program_.stamp) return false;
    finish_packet();
    program_ = std::move(program);
    reset();
    return true;
}

}  // namespace smartlcd::firmware
