#include "fes4335/link.hpp"

#include <utility>

#include "base/error.hpp"

namespace smartlcd::fes4335 {
namespace {

constexpr std::size_t longest_stream = 2048;

}  // namespace

void Link::receive(ByteView bytes) {
    if (bytes.empty()) return;
    buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(std::exchange(start_, 0)));
    append(buffer_, bytes);
    heard_at_ = now_;
    process();
}

void Link::end_input() {
    run_for(std::max(busy_until_ - now_, Duration::zero()));
    if (!waiting().empty()) time_out();
    if (transfer_) time_out();
}

void Link::reset() {
    start_ = buffer_.size();
    busy_until_ = {};
    has_said_wait_ = false;
    transfer_.reset();
    held_touch_.reset();
}

Duration Link::deadline() const {
    if (has_said_wait_) return busy_until_;
    if (!waiting().empty()) return heard_at_ + table_.timeout;
    return transfer_ ? heard_at_ + table_.bulk_timeout : never;
}

Duration Link::next_event() const {
    return deadline() == never ? never : deadline() - now_;
}

void Link::run_for(Duration time) {
    const Duration end = now_ + time;
    while (deadline() <= end) {
        now_ = deadline();
        if (std::exchange(has_said_wait_, false)) {
            send_message(Message::ready, stream_code());
            heard_at_ = now_;
            process();
        } else {
            time_out();
        }
    }
    now_ = end;
}

Bytes Link::stream_code() const {
    return transfer_ ? Bytes(block_mark.begin(), block_mark.end()) : Bytes{waiting()[0]};
}

void Link::process() {
    while (!waiting().empty()) {
        if (now_ < busy_until_) {
            if (!std::exchange(has_said_wait_, true)) send_message(Message::wait, stream_code());
            return;
        }
        if (!transfer_ ? take_command() : transfer_->write ? take_block() : take_confirmation()) continue;
        if (waiting().size() < longest_stream) return;
        take_stray_bytes(longest_stream);
    }
}

bool Link::take_command() {
    const auto found = table_.functions.find(waiting()[0]);
    const auto call = found == table_.functions.end() ? std::nullopt : table_.parse(found->second, waiting());
    if (!call) return false;
    const Function& function = found->second;
    const ByteView wire =
        consume(call->size, listener_.wants_packets ? describe(function, *call) : Description{});
    const std::string title = fmt::format("{} (0x{:02X})", function.name, function.code);
    if (const std::uint8_t right = table_.checksum_of(wire.first(wire.size() - 1)); right != wire.back()) {
        refuse(Message::wrong, wire.first(1),
               diagnose(codes::bad_checksum,
                        "{} has the checksum {:02X}, but the command table's rule gives {:02X}; if the "
                        "firmware is right, the table's rule or layout is not [{}]",
                        title, wire.back(), right, to_hex(wire, bytes_quoted))
                   .about(title));
        return true;
    }
    has_understood_ = true;
    try {
        Outcome outcome = execute_(function, *call);
        Description description = Description{"success"}.hex("function", function.code, 2);
        if (!outcome.reply.empty()) description.data("data", outcome.reply);
        outcome.reply.insert(outcome.reply.begin(), function.code);
        send(outcome.reply, description);
        if (takes_time_) busy_until_ = now_ + function.busy;
        transfer_ = std::move(outcome.transfer);
        transferred_ = 0;
        if (transfer_ && transfer_->read) send_block();
    } catch (const Error& error) {
        refuse(Message::wrong, wire.first(1),
               diagnose(codes::bad_parameter, "{} rejected: {} [{}]", title, error.what(),
                        to_hex(wire, bytes_quoted)));
    }
    return true;
}

bool Link::take_block() {
    constexpr std::size_t head_size = block_mark.size() + 1;
    const ByteView bytes = waiting();
    if (bytes.size() <= head_size || !text_of(bytes).starts_with(text_of(block_mark)) ||
        bytes.size() < head_size + bytes[2] + 2)
        return false;
    const ByteView data = bytes.subspan(head_size, bytes[2] + 1);
    const ByteView wire =
        consume(head_size + data.size() + 1, Description{"block"}.number("length", std::ssize(data)));
    if (const std::uint8_t right = table_.checksum_of(wire.first(wire.size() - 1)); right != wire.back()) {
        refuse(Message::wrong, block_mark,
               diagnose(codes::bad_checksum,
                        "a block has the checksum {:02X}, but the command table's rule gives {:02X} [{}]",
                        wire.back(), right, to_hex(wire, bytes_quoted))
                   .about("block"));
    } else if (data.size() > transfer_->size - transferred_) {
        refuse(Message::wrong, block_mark,
               diagnose(codes::bad_length,
                        "a block has {} bytes, but only {} of the {} announced are left; its length byte is "
                        "the count less 1",
                        data.size(), transfer_->size - transferred_, transfer_->size));
    } else {
        try {
            transfer_->write(transferred_, data);
            transferred_ += data.size();
            send(block_mark, {"block_success"});
            if (transferred_ == transfer_->size) end_stage();
        } catch (const Error& error) {
            refuse(Message::wrong, block_mark, {codes::storage_failed, error.what()});
        }
    }
    return true;
}

/// The host answers each block of a read as the module answers those of a write.
bool Link::take_confirmation() {
    const std::string_view bytes = text_of(waiting());
    const bool wants_it_again = waiting()[0] == static_cast<int>(Message::wrong) ||
                                waiting()[0] == static_cast<int>(Message::timeout);
    if (!bytes.substr(wants_it_again ? 1 : 0).starts_with(text_of(block_mark))) return false;
    consume(block_mark.size() + (wants_it_again ? 1 : 0), {wants_it_again ? "block_again" : "block_success"});
    if (!wants_it_again) transferred_ += std::min(max_block_size, transfer_->size - transferred_);
    if (transferred_ == transfer_->size) {
        end_stage();
    } else {
        send_block();
    }
    return true;
}

void Link::send_block() {
    const Bytes data =
        transfer_->read(transferred_, std::min(max_block_size, transfer_->size - transferred_));
    send(table_.block(data), Description{"block"}.number("length", std::ssize(data)));
}

/// Their length cannot be known, so they end with a pause.
void Link::take_stray_bytes(std::size_t count) {
    const Bytes code = stream_code();
    const ByteView wire = consume(count, Description{"dropped"}.data("data", waiting().first(count)));
    refuse(Message::wrong, code,
           transfer_ ? diagnose(codes::incomplete_packet,
                                "bytes that do not start with 55 AA came in a bulk stage, with {} of its {} "
                                "bytes done [{}]",
                                transferred_, transfer_->size, to_hex(wire, bytes_quoted))
                     : diagnose(codes::unknown_command,
                                "function 0x{:02X} is not in the command table; add it to a table of your "
                                "own, and run with --commands FILE [{}]",
                                wire[0], to_hex(wire, bytes_quoted))
                           .about(to_hex(code)));
}

void Link::time_out() {
    if (waiting().empty()) {
        listener_.on_diagnostic(
            diagnose(codes::packet_timeout,
                     "a bulk stage is given up after {} of its {} bytes, as the host fell silent",
                     transferred_, transfer_->size));
        end_stage();
    } else if (transfer_ ? text_of(waiting()).starts_with(text_of(block_mark).substr(0, waiting().size()))
                         : table_.functions.contains(waiting()[0])) {
        const Bytes code = stream_code();
        const ByteView wire = consume(waiting().size(), Description{"incomplete"}.data("data", waiting()));
        refuse(Message::timeout, code,
               diagnose(codes::packet_timeout,
                        "a stream is incomplete after {} of silence; if the firmware sent all of it, the "
                        "command table's layout is too long [{}]",
                        to_string(table_.timeout), to_hex(wire, bytes_quoted))
                   .about(to_hex(code)));
    } else {
        take_stray_bytes(waiting().size());
    }
    heard_at_ = now_;
}

void Link::end_stage() {
    transfer_.reset();
    if (const auto touch = std::exchange(held_touch_, std::nullopt); touch && table_.sends_held_touch)
        send_touch(*touch);
}

void Link::send_touch(Point at) {
    if (transfer_) {
        held_touch_ = at;
        return;
    }
    Bytes bytes{static_cast<std::uint8_t>(Message::touch)};
    table_.append_number(bytes, at.x, 2);
    table_.append_number(bytes, at.y, 2);
    send(bytes, Description{"touch"}.number("x", at.x).number("y", at.y));
}

ByteView Link::consume(std::size_t size, const Description& description) {
    const ByteView wire = waiting().first(size);
    start_ += size;
    if (listener_.wants_packets) listener_.on_packet({Way::to_module, wire, {}, [&] { return description; }});
    return wire;
}

void Link::refuse(Message message, ByteView code, const Diagnostic& why) {
    listener_.on_diagnostic(why);
    send_message(message, code);
}

void Link::send_message(Message message, ByteView code) {
    static const std::map<Message, const char*> names{{Message::ready, "ready"},
                                                      {Message::timeout, "timeout"},
                                                      {Message::wait, "wait"},
                                                      {Message::wrong, "wrong"}};
    Bytes bytes{static_cast<std::uint8_t>(message)};
    append(bytes, code);
    send(bytes, Description{names.at(message)}.data("function", code));
}

void Link::send(ByteView bytes, const Description& description) {
    append(output_, bytes);
    if (listener_.wants_packets) listener_.on_packet({Way::to_host, bytes, {}, [&] { return description; }});
}

}  // namespace smartlcd::fes4335
