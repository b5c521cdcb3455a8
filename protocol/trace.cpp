#include "protocol/trace.hpp"

#include <algorithm>

namespace smartlcd::protocol {
namespace {

std::int64_t signed_value(ByteView bytes) {
    return sign_extend(read_big_endian(bytes), bytes.size());
}

void add_field(Description& description, const FieldSpec& field, std::uint64_t value) {
    const std::string_view name = to_string(field.field);
    switch (field.field) {
        case Field::address:
        case Field::offset: description.hex(name, value, 6); break;
        case Field::key:
        case Field::touch:
        case Field::color: description.hex(name, value, 2 * static_cast<int>(field.size)); break;
        case Field::value:
            description.number(name, sign_extend(value, field.size == 1 ? 8 : field.size));
            break;
        default: description.number(name, static_cast<std::int64_t>(value));
    }
}

std::optional<Description> describe_report(ByteView body) {
    const ByteView data = body.subspan(1);
    const auto word = [&](std::size_t at) { return data[at] << 8 | data[at + 1]; };
    const auto report = static_cast<Report>(body[0]);
    if ((report == Report::press_position || report == Report::release_position) && data.size() == 4) {
        return Description{report == Report::press_position ? "press" : "release"}
            .number("x", word(0))
            .number("y", word(2));
    }
    if ((report == Report::key_press || report == Report::key_release) && data.size() == 3) {
        return Description{report == Report::key_press ? "key_press" : "key_release"}
            .number("page", word(0))
            .number("key", data[2]);
    }
    if (report != Report::variable || data.size() <= 4) return std::nullopt;
    const std::uint64_t address = read_big_endian(data.first(4));
    const ByteView value = data.subspan(4);
    Description description = Description{"variable"}.hex("address", address, 6);
    return is_in(RegionId::str, address) || value.size() > 8
               ? description.text("text", until_nul(value))
               : description.number("value", signed_value(value));
}

}  // namespace

std::string describe_value(const FieldSpec& field, std::uint64_t value) {
    Description description;
    add_field(description, field, value);
    return description.details[0].text;
}

Description describe_command(ByteView body) {
    const CommandSpec* spec = find_command(body[0]);
    if (spec == nullptr) return Description{"unknown_command"}.data("data", body);
    Description description{std::string(spec->name)};
    ByteView rest = body.subspan(1);
    for (const FieldSpec& field : spec->fields) {
        if (rest.size() < field.size) return description.text("lacks", to_string(field.field));
        const std::uint64_t value = read_big_endian(rest.first(field.size));
        if (field.min != field.max || value != field.min) add_field(description, field, value);
        rest = rest.subspan(field.size);
    }
    if (spec->payload == Payload::text) return description.text("text", until_nul(rest));
    return rest.empty() ? description : description.data("data", rest);
}

Description describe_frame(const Frame& frame) {
    if (!frame.body.empty()) {
        Description description = describe_command(frame.body);
        return frame.unframed.empty() ? description : description.data("data", frame.unframed);
    }
    if (frame.note->code.name == codes::skipped_bytes.name)
        return Description{"skipped"}.text("text", text_of(frame.wire));
    return Description{"dropped"}.text("reason", frame.note->code.name).data("data", frame.wire);
}

std::vector<Part> dissect(ByteView wire, ByteView body, bool is_command) {
    const Description description = is_command ? describe_command(body) : describe_response(body);
    std::vector<Part> parts;
    const auto take = [&](std::string_view name, std::size_t size, std::string value = "") {
        if (size > 0) parts.push_back({std::string(name), wire.first(size), std::move(value)});
        wire = wire.subspan(size);
    };
    const auto left = [&] { return static_cast<std::size_t>(std::to_address(body.end()) - wire.data()); };
    take("header", 1);
    take("length", body.data() - wire.data(), std::to_string(body.size() + tail.size()));
    take(is_command ? "command" : "code", 1, description.name);
    if (const CommandSpec* spec = is_command ? find_command(body[0]) : nullptr) {
        for (const FieldSpec& field : spec->fields) {
            const bool is_whole = left() >= field.size;
            take(to_string(field.field), std::min(field.size, left()),
                 is_whole ? describe_value(field, read_big_endian(wire.first(field.size))) : "cut short");
        }
    } else if (!is_command) {
        // Of what the module sends, only a first field has a size of its own.
        if (description.details.size() > 1)
            take(description.details[0].name, description.details[0].name == "address" ? 4 : 2,
                 description.details[0].text);
    }
    if (left() > 0)
        take(description.details.back().name, left(),
             description.details.back().name == "data" ? fmt::format("{} bytes", left())
                                                       : description.details.back().text);
    const bool has_crc = !std::ranges::equal(wire.first(tail.size()), tail);
    take("tail", has_crc ? 2 : tail.size());
    take("CRC", has_crc ? 2 : 0);
    take("data", wire.size(), fmt::format("{} bytes", wire.size()));
    return parts;
}

bool is_report(ByteView body) {
    return describe_report(body).has_value();
}

bool has_shape_of_response(ByteView body) {
    const std::size_t size = body.size() - 1;
    switch (static_cast<Opcode>(body[0])) {
        case Opcode::hand_shake:
        case Opcode::read_version:
        case Opcode::str_read: return size > 0 && until_nul(body.subspan(1)).size() == size - 1;
        case Opcode::read_pg_id:
        case Opcode::n16_read: return size == 2;
        case Opcode::n32_read: return size == 4;
        case Opcode::n64_read: return size == 8;
        case Opcode::reg_read: return size == 5;
        case Opcode::rtc_read: return size == 6;
        case Opcode::successive_read: return size > 5;
        case Opcode::flash_read:
        case Opcode::usr_bin_read: return size > 0;
        default: return is_report(body);
    }
}

Description describe_response(ByteView body) {
    if (auto report = describe_report(body)) return *report;
    const CommandSpec* spec = find_command(body[0]);
    if (spec == nullptr) return Description{"unknown_report"}.data("data", body);
    const ByteView data = body.subspan(1);
    Description reply{fmt::format("{}_reply", spec->name)};
    switch (spec->opcode) {
        case Opcode::hand_shake:
        case Opcode::read_version:
        case Opcode::str_read: return reply.text("text", until_nul(data));
        case Opcode::read_pg_id:
        case Opcode::n16_read:
        case Opcode::n32_read:
        case Opcode::n64_read:
            if (data.empty() || data.size() > 8) break;
            return reply.number(spec->opcode == Opcode::read_pg_id ? "page" : "value", signed_value(data));
        case Opcode::reg_read:
            if (data.size() != 5) break;
            return reply.hex("address", read_big_endian(data.first(4)), 6).number("value", data[4]);
        case Opcode::rtc_read:
            if (data.size() != 6) break;
            return reply.text("time", fmt::format("20{:02}-{:02}-{:02}T{:02}:{:02}:{:02}", data[0], data[1],
                                                  data[2], data[3], data[4], data[5]));
        default: break;
    }
    return reply.data("data", data);
}

}  // namespace smartlcd::protocol
