#include "protocol/encoder.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "base/text.hpp"
#include "protocol/commands.hpp"

namespace smartlcd::protocol {
namespace {

const CommandSpec& command_named(std::string_view name) {
    std::string wanted = lower(name);
    std::ranges::replace(wanted, '-', '_');
    std::vector<std::string_view> names;
    for (const CommandSpec& spec : commands()) {
        if (lower(spec.name) == wanted) return spec;
        names.push_back(spec.name);
    }
    fail("there is no command '{}'; {}", printable(name), suggest(name, names));
}

bool is_implied(const CommandSpec& spec, const FieldSpec& field) {
    const bool counts_data =
        field.field == Field::count && spec.payload != Payload::none && spec.payload != Payload::text;
    return field.min == field.max || counts_data;
}

std::string usage_of(const CommandSpec& spec) {
    std::string usage(spec.name);
    for (const FieldSpec& field : spec.fields) {
        if (!is_implied(spec, field)) usage += fmt::format(" {}", to_string(field.field));
    }
    constexpr std::array payloads{"", " \"text\"", " bytes...", " values...", " bytes..."};
    return usage + payloads.at(static_cast<std::size_t>(spec.payload));
}

std::uint64_t value_of(std::string_view word, std::string_view field, std::size_t size,
                       const NameResolver& resolve) {
    if (word.starts_with(std::string(field) + "=")) word.remove_prefix(field.size() + 1);
    const auto number = parse_integer(word);
    if (const auto real = parse_real(word); !number && real && size == 4 && field == "value") {
        return std::bit_cast<std::uint32_t>(static_cast<float>(*real));
    }
    if (!number && parse_real(word) && field != "address" && field != "page")
        fail("{} is {} but must be a whole number of {} bits", field, word, 8 * size);
    if (!number) return resolve(field, word);
    if (!fits(*number, size)) fail("{} is {}, which does not fit {} bits", field, word, 8 * size);
    return static_cast<std::uint64_t>(*number);
}

}  // namespace

Bytes encode_command(Tokens words, PacketFormat format, const NameResolver& resolve) {
    const CommandSpec& spec = command_named(words[0].text);
    Tokens rest = words.subspan(1);
    const auto misused = [&] { fail("the command is written: {}", usage_of(spec)); };

    std::vector<std::uint64_t> values;
    const Region* found = nullptr;
    for (const FieldSpec& field : spec.fields) {
        values.push_back(field.min);
        if (is_implied(spec, field)) continue;
        if (rest.empty()) misused();
        values.back() = value_of(rest[0].text, to_string(field.field), field.size, resolve);
        if (field.field == Field::address) found = find_region(values.back());
        rest = rest.subspan(1);
    }
    if (rest.empty() != (spec.payload == Payload::none)) misused();

    Bytes data;
    if (spec.payload == Payload::variables) {
        const std::size_t size = found == nullptr || found->step > 8 ? 2 : found->step;
        for (const Token& word : rest)
            append_big_endian(data, value_of(word.text, "value", size, resolve), size);
    } else if (spec.payload == Payload::text) {
        if (rest.size() > 1 && rest[0].text == "text=") rest = rest.subspan(1);
        for (const Token& word : rest)
            append(data, bytes_of(&word == rest.data() ? word.text : " " + word.text));
    } else {
        data = bytes_from(rest);
    }
    Bytes body{static_cast<std::uint8_t>(spec.opcode)};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const FieldSpec& field = spec.fields[i];
        if (field.field == Field::count && is_implied(spec, field)) {
            values[i] = spec.payload == Payload::variables ? rest.size() : data.size();
            if (!fits(values[i], field.size))
                fail("a count of {} does not fit {} bits", values[i], 8 * field.size);
        }
        append_big_endian(body, values[i], field.size);
    }
    if (spec.payload == Payload::text) data.push_back(0);
    if (spec.payload != Payload::unframed) append(body, data);
    Bytes wire;
    append_packet(wire, format, body);
    if (spec.payload == Payload::unframed) append(wire, data);
    return wire;
}

}  // namespace smartlcd::protocol
