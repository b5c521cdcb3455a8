#include "protocol/framer.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "protocol/decoder.hpp"

namespace smartlcd::protocol {
namespace {

constexpr std::size_t longest_stray_frame = 256;

/// DWIN's displays take 5A A5, a length, and a command from 0x80 up.
bool looks_like_dwin(ByteView bytes) {
    const std::size_t at = text_of(bytes).find("\x5A\xA5");
    return at != std::string_view::npos && at + 3 < bytes.size() && (bytes[at + 3] & 0xF8) == 0x80;
}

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
    if (!waiting().empty()) silence_ += time;
}

void Framer::close() {
    closed_ = true;
}

void Framer::clear() {
    start_ = buffer_.size();
}

Duration Framer::next_event() const {
    if (waiting().empty()) return never;
    if (silence_ < pause) return pause - silence_;
    return framing_.timeout == never ? never : std::max(framing_.timeout - silence_, Duration(1));
}

std::optional<Frame> Framer::next() {
    auto frame = waiting().empty() ? std::nullopt : waiting()[0] == header ? cut_packet() : cut_stray_bytes();
    if (frame) start_ += frame->wire.size();
    return frame;
}

/// It has one result, which is thus never moved.
std::optional<Frame> Framer::cut_packet() const {
    auto frame = framing_.format == PacketFormat::basic
                     ? cut_basic_packet(waiting(), is_silent())
                     : cut_counted_packet(waiting(), framing_.format, is_silent());
    if (!frame) {
        if (closed_ || silence_ >= framing_.timeout) frame = give_up("it is incomplete");
    } else if (const CommandSpec* spec = frame->body.empty() ? nullptr : find_command(frame->body[0]);
               spec != nullptr && spec->payload == Payload::unframed) {
        frame = with_unframed_data(std::move(*frame), *spec);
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
    if (looks_like_dwin(stray)) {
        return Frame{
            stray, diagnose(codes::foreign_protocol,
                            "skipped bytes in DWIN's protocol; a TOPWAY packet starts with AA and ends with "
                            "CC 33 C3 3C [{}]",
                            to_hex(stray, bytes_quoted))};
    }
    if (text_of(stray).ends_with(text_of(tail)) && stray.size() > tail.size()) {
        return malformed(stray, codes::incomplete_packet, "it has a tail but no header, AA");
    }
    return Frame{stray, diagnose(codes::skipped_bytes, "bytes between packets are skipped, such as \"{}\"",
                                 printable(text_of(stray.first(std::min<std::size_t>(stray.size(), 40)))))
                            .about("any")};
}

std::optional<Frame> Framer::with_unframed_data(Frame frame, const CommandSpec& spec) const {
    // A rejected command announces no data: the host may have seen the refusal and moved on.
    const auto decoded = decode(frame.body, framing_.version);
    const auto* command = std::get_if<Command>(&decoded);
    if (command == nullptr) return frame;

    const std::size_t count = (*command)[Field::count];
    const ByteView data = waiting().subspan(frame.wire.size());
    if (data.size() < count) {
        if (!closed_ && silence_ < framing_.timeout) return std::nullopt;
        return give_up(
            fmt::format("{} announced {} data bytes and {} came", spec.title(), count, data.size()));
    }
    frame.unframed = data.first(count);
    frame.wire = waiting().first(frame.wire.size() + count);
    return frame;
}

std::optional<Frame> Framer::give_up(std::string_view what) const {
    if (closed_)
        return malformed(waiting(), codes::incomplete_packet, fmt::format("{}, and the input ended", what));
    return malformed(waiting(), codes::packet_timeout,
                     fmt::format("{}, and the host was silent for the project's packet timeout of {}", what,
                                 smartlcd::to_string(framing_.timeout)));
}

}  // namespace smartlcd::protocol
