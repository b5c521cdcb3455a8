#include "protocol/framer.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "protocol/decoder.hpp"
#include "protocol/foreign.hpp"
#include "protocol/tail.hpp"

namespace smartlcd::protocol {
namespace {

constexpr std::size_t longest_stray_frame = 256;

}  // namespace

void Framer::push(ByteView bytes) {
    if (bytes.empty()) return;
    buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(start_));
    start_ = 0;
    append(buffer_, bytes);
    silence_ = {};
    closed_ = false;
}

void Framer::run_for(Duration time) {
    if (waiting().empty()) return;
    silence_ += time;
    age_ += time;
}

void Framer::close() {
    closed_ = true;
}

void Framer::clear() {
    pass_over(waiting().size());
}

void Framer::pass_over(std::size_t count) {
    start_ += count;
    age_ = waiting().empty() ? Duration() : silence_;
    has_told_ = false;
}

Duration Framer::next_event() const {
    if (waiting().empty()) return never;
    Duration soonest = framing_.timeout == never ? never : std::max(framing_.timeout - silence_, Duration(1));
    for (const Duration left : {pause - silence_, patience - silence_, patience - age_}) {
        if (left > Duration::zero()) soonest = std::min(soonest, left);
    }
    return soonest;
}

std::optional<Frame> Framer::next() {
    auto frame = waiting().empty() ? std::nullopt : waiting()[0] == header ? cut_packet() : cut_stray_bytes();
    if (!frame) return frame;
    pass_over(frame->wire.size());
    has_seen_packet_ = has_seen_packet_ || (!frame->body.empty() && find_command(frame->body[0]) != nullptr);
    return frame;
}

/// It has one result, which is thus never moved.
std::optional<Frame> Framer::cut_packet() const {
    auto frame = framing_.format == PacketFormat::basic
                     ? cut_basic_packet(waiting(), is_silent())
                     : cut_counted_packet(waiting(), framing_.format, is_silent());
    if (!frame) {
        if (closed_ || silence_ >= framing_.timeout) frame = give_up();
    } else if (const CommandSpec* spec = frame->body.empty() ? nullptr : find_command(frame->body[0]);
               spec != nullptr && spec->payload == Payload::unframed) {
        frame = with_unframed_data(std::move(*frame));
    } else if (frame->note && frame->note->code.name == codes::packet_format.name &&
               framing_.version == Version::v5_04) {
        std::string& message = frame->note->message;
        message.insert(message.find("--packet"), "--protocol 6.12 ");
    }
    return frame;
}

std::optional<Frame> Framer::cut_stray_bytes() const {
    const ByteView window = waiting().first(std::min(waiting().size(), longest_stray_frame));
    const ByteView stray(window.begin(), std::ranges::find(window, header));
    if (stray.size() == waiting().size() && stray.size() < longest_stray_frame && !is_silent())
        return std::nullopt;
    if (const auto whose = foreign_protocol_of(stray)) {
        return Frame{
            stray,
            diagnose(codes::foreign_protocol,
                     "skipped bytes in {}; a TOPWAY packet starts with AA and ends with CC 33 C3 3C [{}]",
                     *whose, to_hex(stray, bytes_quoted))
                .about(std::string(*whose))};
    }
    // Firmware that works may log its packets on the same wire.
    const bool may_be_log = has_seen_packet_ || stray.size() < window.size();
    if (const auto radix = may_be_log ? std::nullopt : radix_of_printed_packet(stray)) {
        return Frame{stray, diagnose(codes::foreign_protocol,
                                     "a packet came as {} text, \"{:.60}\", and is skipped; send the bytes "
                                     "themselves: write() in place of print(), or a terminal's hex mode",
                                     *radix, printable(trim(text_of(stray))))
                                .about(std::string(*radix))};
    }
    if (text_of(stray).ends_with(text_of(tail)) && stray.size() > tail.size()) {
        return malformed(stray, codes::incomplete_packet, "it has a tail but no header, AA");
    }
    return Frame{stray, diagnose(codes::skipped_bytes, "bytes between packets are skipped, such as \"{}\"",
                                 printable(text_of(stray.first(std::min<std::size_t>(stray.size(), 40)))))
                            .about("any")};
}

std::optional<Frame> Framer::with_unframed_data(Frame frame) const {
    // A rejected command announces no data: the host may have seen the refusal and moved on.
    const auto decoded = decode(frame.body, framing_.version);
    const auto* command = std::get_if<Command>(&decoded);
    if (command == nullptr) return frame;

    const std::size_t count = (*command)[Field::count];
    const ByteView data = waiting().subspan(frame.wire.size());
    if (data.size() < count) {
        if (!closed_ && silence_ < framing_.timeout) return std::nullopt;
        return give_up();
    }
    frame.unframed = data.first(count);
    frame.wire = waiting().first(frame.wire.size() + count);
    return frame;
}

Framer::Lack Framer::lack() const {
    const bool is_basic = framing_.format == PacketFormat::basic;
    const ByteView bytes = waiting();
    const std::size_t code_at = code_offset(framing_.format);
    if (bytes.size() <= code_at) return {"it ends before its command code"};
    const CommandSpec* spec = find_command(bytes[code_at]);
    if (spec == nullptr)
        return {fmt::format("0x{:02X} is no command, and no tail followed", bytes[code_at]), false, true};
    const ByteView parameters = bytes.subspan(code_at + 1);
    if (parameters.size() < spec->fields_size())
        return {fmt::format("{} has {} of its {} parameter bytes", spec->title(), parameters.size(),
                            spec->fields_size())};
    const std::size_t text_end =
        spec->fields_size() + until_nul(parameters.subspan(spec->fields_size())).size() + 1;
    const auto ruled =
        is_basic ? spec->parameters_size(parameters)
                 : std::max(counted_size(bytes), code_at + 1 + tail.size()) - code_at - 1 - tail.size();
    const std::size_t size = ruled.value_or(text_end);
    if (parameters.size() < size) {
        return {ruled ? fmt::format("{} has {} of the {} bytes that its {} announces", spec->title(),
                                    parameters.size(), size, is_basic ? "count" : "length field")
                      : fmt::format("{} has neither the string's NUL nor a tail", spec->title())};
    }
    const ByteView end = parameters.subspan(size, std::min(parameters.size() - size, tail.size()));
    const ByteView right = std::span(tail).first(framing_.format == PacketFormat::crc ? 2 : 4);
    if (text_of(end).starts_with(text_of(right))) {
        if (end.size() < tail.size()) return {fmt::format("{} lacks its CRC", spec->title())};
        const ByteView data = parameters.subspan(size + tail.size());
        return {fmt::format("{} announced {} data bytes and {} came", spec->title(),
                            spec->read(Field::count, parameters), data.size()),
                false, text_of(data).ends_with(text_of(tail))};
    }
    const bool has_begun = text_of(right).starts_with(text_of(end));
    return {fmt::format("{}: {}", spec->title(),
                        tail_fault(end.first(std::min(end.size(), right.size())), right)),
            !end.empty(), ruled && !has_begun};
}

std::optional<Diagnostic> Framer::find_stall() {
    if (waiting().empty() || waiting()[0] != header) return std::nullopt;
    const Lack lacking = lack();
    if (silence_ < patience && !lacking.is_hopeless) return std::nullopt;
    has_told_ = true;
    return diagnose(lacking.is_in_tail ? codes::bad_tail : codes::stalled_packet,
                    "a packet has waited for {} and is not executed: {} [{}]", smartlcd::to_string(patience),
                    lacking.what, to_hex(waiting(), bytes_quoted))
        .about(lacking.what);
}

Frame Framer::give_up() const {
    const Lack lacking = lack();
    return malformed(waiting(),
                     lacking.is_in_tail ? codes::bad_tail
                     : closed_          ? codes::incomplete_packet
                                        : codes::packet_timeout,
                     closed_
                         ? lacking.what + ", and the input ended"
                         : fmt::format("{}, and the host was silent for the project's packet timeout of {}",
                                       lacking.what, smartlcd::to_string(framing_.timeout)));
}

}  // namespace smartlcd::protocol
