#include "port/rfc2217.hpp"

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
    modem_state = 7,
    suspend = 8,
    resume = 9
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
    transmit_(Bytes{iac, is_about_us ? (agree ? will : wont) : (agree ? do_ : dont), option});
    if (option == com_port && agree) notify_modem_state(false);
}

void Rfc2217::answer_request() {
    if (request_.size() < 2 || request_[0] != com_port) return;
    const int request = request_[1];
    Bytes value(request_.begin() + 2, request_.end());
    const bool is_query = value.size() <= 4 && read_big_endian(value) == 0;
    if (request == modem_state) {
        notify_modem_state(false);
        return;
    }
    if (request == suspend || request == resume) return;
    if (request == signature) value = Bytes(bytes_of("smartlcd").begin(), bytes_of("smartlcd").end());
    if (request == set_baud && value.size() == 4) {
        if (!is_query)
            client_baud_ = static_cast<int>(std::min<std::uint64_t>(read_big_endian(value), INT32_MAX));
        write_big_endian(value, client_baud_.value_or(module_baud_));
    }
    // 8 data bits; for parity, stop bits and flow control, 1 stands for none, one and none.
    if (is_query && request >= set_data_size && request <= set_control)
        value = {static_cast<std::uint8_t>(request == set_data_size ? 8 : 1)};
    answer(request, value);
}

void Rfc2217::answer(int request, ByteView value) const {
    constexpr int from_server = 100;
    Bytes bytes{iac, sb, com_port, static_cast<std::uint8_t>(request + from_server)};
    append_escaped(bytes, value);
    append(bytes, Bytes{iac, se});
    transmit_(bytes);
}

void Rfc2217::notify_modem_state(bool has_changed) const {
    constexpr int cts_changed = 0x01;
    constexpr int cts = 0x10;
    constexpr int dsr_and_carrier = 0xA0;
    answer(modem_state, Bytes{static_cast<std::uint8_t>(dsr_and_carrier | (busy_ ? 0 : cts) |
                                                        (has_changed ? cts_changed : 0))});
}

void Rfc2217::send(ByteView data) const {
    Bytes bytes;
    append_escaped(bytes, data);
    transmit_(bytes);
}

void Rfc2217::set_line(int baud, bool busy) {
    module_baud_ = baud;
    if (busy == busy_) return;
    busy_ = busy;
    if (ours_[com_port] || theirs_[com_port]) notify_modem_state(true);
}

}  // namespace smartlcd::port
