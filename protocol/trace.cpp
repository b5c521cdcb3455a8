#include "protocol/trace.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::protocol {
namespace {

constexpr std::size_t most_bytes_shown = 24;

std::int64_t sign_extend(std::uint64_t value, std::size_t size) {
    const std::size_t unused = 64 - 8 * size;
    return static_cast<std::int64_t>(value << unused) >> unused;
}

std::string quoted(ByteView text) {
    return fmt::format("\"{}\"", printable(until_nul(text)));
}

std::string signed_number(ByteView bytes) {
    return std::to_string(sign_extend(read_big_endian(bytes), bytes.size()));
}

std::optional<std::string> describe_report(ByteView body) {
    const ByteView data = body.subspan(1);
    const auto word = [&](std::size_t at) { return read_big_endian(data.subspan(at, 2)); };
    const auto report = static_cast<Report>(body[0]);
    if ((report == Report::press_position || report == Report::release_position) && data.size() == 4) {
        return fmt::format("{} x={} y={}", report == Report::press_position ? "press" : "release", word(0),
                           word(2));
    }
    if ((report == Report::key_press || report == Report::key_release) && data.size() == 3) {
        return fmt::format("{} page={} key={}", report == Report::key_press ? "key_press" : "key_release",
                           word(0), data[2]);
    }
    if (report == Report::variable && data.size() > 4) {
        const std::uint64_t address = read_big_endian(data.first(4));
        const ByteView value = data.subspan(4);
        const bool is_text = is_in(RegionId::str, address) || value.size() > 8;
        return fmt::format("variable address=0x{:06X} value={}", address,
                           is_text ? quoted(value) : signed_number(value));
    }
    return std::nullopt;
}

}  // namespace

std::string describe_value(const FieldSpec& field, std::uint64_t value) {
    switch (field.field) {
        case Field::address:
        case Field::offset: return fmt::format("0x{:06X}", value);
        case Field::key:
        case Field::touch:
        case Field::color: return fmt::format("0x{:0{}X}", value, 2 * field.size);
        case Field::value:
            return field.size == 1 ? std::to_string(value) : std::to_string(sign_extend(value, field.size));
        default: return std::to_string(value);
    }
}

std::string describe_command(ByteView body) {
    const CommandSpec* spec = find_command(body[0]);
    if (spec == nullptr) return "unknown command " + to_hex(body, most_bytes_shown);
    std::string text(spec->name);
    ByteView rest = body.subspan(1);
    for (const FieldSpec& field : spec->fields) {
        if (rest.size() < field.size) return text + " (too short)";
        const std::uint64_t value = read_big_endian(rest.first(field.size));
        const bool is_constant = field.min == field.max && value == field.min;
        if (!is_constant) text += fmt::format(" {}={}", to_string(field.field), describe_value(field, value));
        rest = rest.subspan(field.size);
    }
    if (spec->payload == Payload::text) return text + " text=" + quoted(rest);
    return rest.empty() ? text : text + " data=" + to_hex(rest, most_bytes_shown);
}

std::string describe_response(ByteView body) {
    if (auto report = describe_report(body)) return *report;
    const CommandSpec* spec = find_command(body[0]);
    if (spec == nullptr) return "unknown report " + to_hex(body, most_bytes_shown);
    const ByteView data = body.subspan(1);
    std::string value = to_hex(data, most_bytes_shown);
    switch (spec->opcode) {
        case Opcode::hand_shake:
        case Opcode::read_version:
        case Opcode::str_read: value = quoted(data); break;
        case Opcode::read_pg_id:
        case Opcode::n16_read:
        case Opcode::n32_read:
        case Opcode::n64_read:
            if (!data.empty() && data.size() <= 8) value = signed_number(data);
            break;
        default: break;
    }
    return fmt::format("{} reply {}", spec->name, value);
}

}  // namespace smartlcd::protocol
