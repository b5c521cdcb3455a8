#include "firmware/wiring.hpp"

#include <bit>

#include "base/text.hpp"
#include "firmware/options.hpp"
#include "line/uart.hpp"

namespace smartlcd::firmware {

void Wiring::restart(std::optional<std::uint32_t> guessed_hertz) {
    guessed_hertz_ = guessed_hertz;
    ports_.clear();
    display_.reset();
    is_proven_ = false;
}

void Wiring::on_port(const talk::Message& settings, std::string_view name) {
    Port& port = ports_[settings.port];
    port.name = name;
    port.was_written_closed = (settings.value & talk::was_written_closed) != 0;
    if (port.was_written_closed) return;
    port.framing = settings.framing;
    port.listens = (settings.value & talk::listens) != 0;
    if ((settings.value & talk::is_named) != 0) display_ = settings.port;
}

bool Wiring::follow(Port& port, std::uint8_t byte) const {
    constexpr std::size_t longest_packet = 4096;
    const std::uint8_t last = std::exchange(port.last, byte);
    const bool continues_character = port.left_of_character > 0 && byte >> 6 == 2;
    port.left_of_character = continues_character            ? port.left_of_character - 1
                             : byte >= 0xC2 && byte <= 0xF4 ? std::countl_one(byte) - 1
                                                            : 0;
    const bool is_control =
        (byte < ' ' &&
         std::string_view("\a\b\t\n\f\r\033").find(static_cast<char>(byte)) == std::string_view::npos) ||
        byte == 0xFF;
    port.is_binary |= is_control;
    if (!marks_) return port.has_shown_packet = port.is_binary;

    if (port.packet_size == 0 && (byte != marks_->header || continues_character)) return false;
    port.is_binary = true;
    if (port.left_of_packet > 0) {
        --port.left_of_packet;
    } else if (std::array{last, byte} == marks_->tail) {
        port.left_of_packet = marks_->after_tail;
        port.has_shown_packet = true;
    }
    if (++port.packet_size == longest_packet || port.left_of_packet == 0) {
        port.packet_size = port.left_of_character = 0;
        port.left_of_packet = -1;
    }
    return true;
}

void Wiring::on_byte(int number, std::uint8_t byte, Duration arrival) {
    constexpr std::size_t most_quoted = 32, most_held = 4096;
    Port& port = ports_[number];
    if (++port.count <= most_quoted) port.first.push_back(byte);
    const bool is_ruled_out = settled().value_or(number) != number;
    if (!follow(port, byte) || is_ruled_out) print_(byte);
    if (display_ == number) {
        is_proven_ |= port.has_shown_packet;
        wire_.push_back({std::max(arrival, last_arrival()), byte, port.framing});
    } else if (!is_ruled_out) {
        if (port.held.size() == most_held) port.held.pop_front();
        port.held.push_back({arrival, byte, port.framing});
        if (uart_.empty() && (marks_ ? port.left_of_packet > 0 : port.has_shown_packet))
            choose(number, arrival);
    }
}

void Wiring::choose(int number, Duration now) {
    Port& port = ports_.at(number);
    display_ = number;
    is_proven_ = port.has_shown_packet;
    // What was held back arrives now, all at once.
    for (const Travelling& held : std::exchange(port.held, {}))
        wire_.push_back({std::max(now, last_arrival()), held.byte, held.framing});
    if (is_proven_) report_(diagnose(codes::firmware_event, "the display is on {}", port.name));
}

std::string Wiring::describe_display() const {
    return display_
               ? fmt::format("{} at {} baud", ports_.at(*display_).name, ports_.at(*display_).framing.baud)
               : "";
}

std::vector<int> Wiring::listeners(int baud) const {
    std::vector<int> found;
    const bool is_known = is_proven_ || !uart_.empty();
    for (const auto& [number, port] : ports_) {
        if (port.listens && (is_known ? number == display_ : talk::do_rates_agree(port.framing.baud, baud)))
            found.push_back(number);
    }
    // Port 0 is the usual one for a terminal, which would take a report for typing.
    if (found.size() > 1 && found[0] == 0) found.erase(found.begin());
    return found;
}

std::string Wiring::clock_hint(std::uint32_t baud) const {
    if (!guessed_hertz_) return "";
    const double ideal = static_cast<double>(*guessed_hertz_) * device_.baud() / baud;
    constexpr std::array crystals{1'000'000,  1'843'200,  2'000'000,  3'686'400,  4'000'000,
                                  6'000'000,  7'372'800,  8'000'000,  10'000'000, 11'059'200,
                                  12'000'000, 14'745'600, 16'000'000, 18'432'000, 20'000'000};
    const std::uint32_t nearest = *std::ranges::min_element(
        crystals, {}, [&](std::uint32_t crystal) { return std::abs(crystal - ideal); });
    if (!talk::do_rates_agree(nearest, ideal)) return "";
    return fmt::format(
        "if the chip's clock is {0} and not {1}, the rates fit, so give --mcu-clock {0}; otherwise ",
        hertz_text(nearest), hertz_text(*guessed_hertz_));
}

std::optional<std::uint8_t> Wiring::take() {
    const auto [arrival, byte, framing] = wire_.front();
    wire_.pop_front();
    if (!talk::do_rates_agree(framing.baud, device_.baud())) {
        report_(diagnose(codes::baud_mismatch,
                         "the firmware sends at {} baud, but the module is at {}, so it understands nothing; "
                         "{}change the firmware's rate or the project's",
                         framing.baud, device_.baud(), clock_hint(framing.baud)));
        return std::nullopt;
    }
    if (const auto mismatch =
            line::Uart{{}, framing.data_bits, framing.parity, framing.stop_halves}.mismatch(0))
        report_(*mismatch);
    // A second stop bit is only a pause.
    return framing.data_bits == 8 && framing.parity == 'N' ? std::optional(byte) : std::nullopt;
}

void Wiring::guess(Duration now) {
    if (display_ || !uart_.empty()) return;
    const auto binary =
        std::ranges::find_if(ports_, [](const auto& entry) { return entry.second.is_binary; });
    // Text at another rate is meant for a terminal.
    if (binary != ports_.end() ||
        (ports_.size() == 1 && talk::do_rates_agree(ports_.begin()->second.framing.baud, device_.baud())))
        choose((binary != ports_.end() ? binary : ports_.begin())->first, now);
}

bool Wiring::has_tried() const {
    return std::ranges::any_of(ports_, [](const auto& entry) { return entry.second.is_binary; });
}

std::string Wiring::survey() const {
    std::vector<std::string> told;
    if (!uart_.empty() && !display_)
        told.push_back(fmt::format("it has not opened the port that --uart {} names", uart_));
    for (const auto& [number, port] : ports_) {
        if (port.was_written_closed) {
            told.push_back(port.name + " is written to, but was not opened, as with begin()");
            continue;
        }
        told.push_back(fmt::format(
            "{}{} has sent {}", port.name,
            port.framing.baud == 0 ? "" : fmt::format(" at {} baud", port.framing.baud),
            port.count == 0 ? "nothing"
            : port.has_shown_packet && number != display_
                ? "packets, but --uart names another port"
                : fmt::format("{} byte{}, starting with {}", port.count, port.count == 1 ? "" : "s",
                              port.is_binary ? "[" + to_hex(port.first) + "]" : quote(text_of(port.first)))));
    }
    return told.empty() ? "it has opened no serial port" : join(told, "; ");
}

}  // namespace smartlcd::firmware
