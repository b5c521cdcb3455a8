#include "port/rfc2217.hpp"

#include <utility>

#include "base/os/stream.hpp"

namespace smartlcd::port {
namespace {

enum Telnet : std::uint8_t { se = 240, sb = 250, will = 251, wont = 252, do_ = 253, dont = 254, iac = 255 };
enum TelnetOption : std::uint8_t { binary = 0, suppress_go_ahead = 3, com_port = 44 };
enum Request {
    signature = 0,
    set_baud = 1,
    set_data_size = 2,
    set_parity = 3,
    set_stop_size = 4,
    set_control = 5,
    line_state = 6,
    modem_state = 7,
    suspend = 8,
    resume = 9,
    set_line_mask = 10,
    set_modem_mask = 11,
    purge = 12
};

void append_escaped(Bytes& out, ByteView bytes) {
    for (const std::uint8_t byte : bytes) out.insert(out.end(), byte == iac ? 2 : 1, byte);
}

}  // namespace

void Rfc2217::decode(ByteView bytes, const Sink& receiver) {
    constexpr std::size_t longest_request = 256;
    Bytes data;
    const auto hand_over = [&] {
        if (!data.empty()) receiver(data);
        data.clear();
    };
    for (const std::uint8_t byte : bytes) {
        const State state = state_;
        state_ = State::data;
        if (state == State::option) {
            negotiate(verb_, byte);
        } else if (state == State::subnegotiation_command && byte == se) {
            hand_over();
            answer_request();
        } else if (state == State::subnegotiation && byte == iac) {
            state_ = State::subnegotiation_command;
        } else if (state == State::subnegotiation || state == State::subnegotiation_command) {
            if (request_.size() < longest_request) request_.push_back(byte);
            state_ = State::subnegotiation;
        } else if ((state == State::command) == (byte == iac)) {
            data.push_back(byte);
        } else if (state == State::data) {
            state_ = State::command;
        } else if (byte >= sb) {
            verb_ = byte;
            request_.clear();
            state_ = byte == sb ? State::subnegotiation : State::option;
        }
    }
    hand_over();
}

void Rfc2217::negotiate(std::uint8_t verb, std::uint8_t option) {
    const bool is_about_us = verb == do_ || verb == dont;
    const bool is_wanted = verb == do_ || verb == will;
    const bool agree = is_wanted && (option == binary || option == suppress_go_ahead || option == com_port);
    bool& is_on = (is_about_us ? ours_ : theirs_)[option];
    if (is_on == is_wanted) return;  // answering a confirmation would never end
    is_on = agree;
    transmit_or_hold(held_commands_,
                     Bytes{iac, is_about_us ? (agree ? will : wont) : (agree ? do_ : dont), option});
    if (option == com_port && agree && modem_lines() != 0) answer(modem_state, Bytes{modem_lines()});
}

void Rfc2217::answer_request() {
    if (request_.size() < 2 || request_[0] != com_port) return;
    const int request = request_[1];
    Bytes value(request_.begin() + 2, request_.end());
    if (request == suspend || request == resume) {
        is_suspended_ = request == suspend;
        transmit_or_hold(held_commands_, std::exchange(held_commands_, {}));
        transmit_or_hold(held_data_, std::exchange(held_data_, {}));
    } else if (request == signature) {
        // With a text it is the client's own, and asks for nothing.
        if (value.empty()) answer(request, bytes_of("smartlcd"));
    } else if (request == modem_state || request == line_state) {
        answer(request, Bytes{request == modem_state ? modem_lines() : std::uint8_t{0}});
    } else if (request == set_baud && value.size() == 4) {
        if (const std::uint64_t baud = read_big_endian(value); baud > 0)
            uart_.baud = static_cast<int>(std::min<std::uint64_t>(baud, INT32_MAX));
        write_big_endian(value, uart_.baud.value_or(module_baud_));
        answer(request, value);
    } else if (request > set_baud && request <= purge && value.size() == 1) {
        answer(request, Bytes{set_or_ask(request, value[0])});
    }
}

std::uint8_t Rfc2217::set_or_ask(int request, std::uint8_t value) {
    constexpr std::string_view parities = "NOEMS";
    constexpr std::string_view stop_halves = "\2\4\3";
    switch (request) {
        case set_data_size:
            if (value >= 5 && value <= 8) uart_.data_bits = value;
            return uart_.data_bits;
        case set_parity:
            if (value >= 1 && value <= parities.size()) uart_.parity = parities[value - 1];
            return parities.find(uart_.parity) + 1;
        case set_stop_size:
            if (value >= 1 && value <= stop_halves.size()) uart_.stop_halves = stop_halves[value - 1];
            return stop_halves.find(static_cast<char>(uart_.stop_halves)) + 1;
        case set_control: return control(value);
        case set_modem_mask: return modem_mask_ = value;
        case purge:
            if (value == 1 || value == 3) held_data_.clear();
            return value;
        default: return value;
    }
}

std::uint8_t Rfc2217::control(std::uint8_t value) {
    enum : std::uint8_t { xon_xoff = 2, hardware = 3, ask_inbound = 13, inbound_xon_xoff = 15 };
    // Which of `controls_` each value is about. The first value of each group asks.
    constexpr std::array<std::uint8_t, 20> groups{0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4, 0, 4, 0};
    if (value >= groups.size()) return controls_[0];
    if (value > 0 && (value > ask_inbound || groups[value] == groups[value - 1]))
        controls_[groups[value]] = value;
    if (value > 0 && value <= hardware)
        controls_.back() = ask_inbound + value;  // these hold for both directions
    uart_.obeys_busy = controls_[0] == hardware;
    if (value == xon_xoff || value == inbound_xon_xoff)
        report_(diagnose(codes::port_not_raw,
                         "the host asks for XON/XOFF flow control, with which a real port would lose the "
                         "bytes 0x11 and 0x13; choose none, or RTS/CTS"));
    return controls_[groups[value]];
}

void Rfc2217::transmit_or_hold(Bytes& held, ByteView bytes) {
    if (!is_suspended_) {
        transmit_(bytes);
    } else if (held.size() < os::Backlog::capacity) {
        append(held, bytes);
    } else {
        report_(diagnose(codes::host_not_reading,
                         "the host has suspended us with {} MiB waiting, so further replies are dropped",
                         os::Backlog::capacity >> 20));
    }
}

void Rfc2217::answer(int request, ByteView value) {
    constexpr int from_server = 100;
    Bytes bytes{iac, sb, com_port, static_cast<std::uint8_t>(request + from_server)};
    append_escaped(bytes, value);
    append(bytes, Bytes{iac, se});
    transmit_or_hold(held_commands_, bytes);
}

std::uint8_t Rfc2217::modem_lines() const {
    constexpr int cts = 0x10;
    constexpr int dsr_and_carrier = 0xA0;
    return (dsr_and_carrier | (busy_ ? 0 : cts)) & modem_mask_;
}

void Rfc2217::send(ByteView data) {
    Bytes bytes;
    append_escaped(bytes, data);
    transmit_or_hold(held_data_, bytes);
}

void Rfc2217::set_line(int baud, bool busy) {
    constexpr int cts_changed = 0x01;
    module_baud_ = baud;
    if (std::exchange(busy_, busy) == busy || !(ours_[com_port] || theirs_[com_port])) return;
    if (const std::uint8_t state = modem_lines() | (cts_changed & modem_mask_); state != 0)
        answer(modem_state, Bytes{state});
}

}  // namespace smartlcd::port
