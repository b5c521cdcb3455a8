#include "protocol/decoder.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "protocol/foreign.hpp"
#include "protocol/trace.hpp"

namespace smartlcd::protocol {
namespace {

using Problem = std::optional<Diagnostic>;

std::string layout_of(const CommandSpec& spec) {
    std::vector<std::string> parts;
    parts.reserve(spec.fields.size() + 1);
    for (const FieldSpec& field : spec.fields) {
        parts.push_back(fmt::format("{} {}", to_string(field.field), field.size));
    }
    if (spec.payload == Payload::text) parts.emplace_back("then a string");
    if (spec.payload == Payload::bytes || spec.payload == Payload::variables)
        parts.emplace_back("then the data");
    return parts.empty() ? "none" : join(parts);
}

const Region* allowed_region(const CommandSpec& spec, std::uint64_t address) {
    for (const RegionId id : spec.regions) {
        if (is_in(id, address)) return &region(id);
    }
    return nullptr;
}

bool is_variable(const Region* found, Address address) {
    return found != nullptr && address % found->step == 0;
}

/// Whether the command could take that address, and the project uses it.
bool may_be_meant(Address address, const Command& command, const IsUsed& is_used) {
    return is_used && is_variable(allowed_region(*command.spec, address), address) && is_used(address);
}

/// The command that does to the `other` region what this one does to its own.
const CommandSpec& counterpart(const CommandSpec& spec, const Region& other) {
    const std::string verb = lower(words(spec.name, "_")[1]);
    const CommandSpec* found = nullptr;
    for (const CommandSpec& candidate : commands()) {
        if (candidate.regions.size() != 1 || candidate.regions[0] != other.id) continue;
        if (lower(candidate.name).ends_with("_" + verb)) return candidate;
        if (found == nullptr && verb != "read") found = &candidate;
    }
    return found == nullptr ? spec : *found;
}

std::string address_bytes(Address address) {
    Bytes bytes;
    append_big_endian(bytes, address, 4);
    return to_hex(bytes);
}

/// For an address that is one of the project's, but for bytes that were left out.
std::optional<std::string> short_address_hint(const Command& command, const IsUsed& is_used) {
    if (command.parameters.size() < 3) return std::nullopt;
    const auto first_three = static_cast<Address>(read_big_endian(command.parameters.first(3)));
    const std::size_t size = command.parameters.size();
    const bool lacks_a_byte =
        command.spec->payload == Payload::text || size + 1 == command.spec->fields_size();
    if (lacks_a_byte && first_three != 0 && command.spec->fields[0].field == Field::address &&
        may_be_meant(first_three, command, is_used))
        return fmt::format("if 0x{:06X} was meant, send it as four bytes: {}", first_three,
                           address_bytes(first_three));
    if (size < command.spec->fields_size() || command.address() > 0xFFFF) return std::nullopt;
    for (const RegionId id : command.spec->regions) {
        if (const Address meant = region(id).first | command.address();
            meant > 0xFFFF && may_be_meant(meant, command, is_used))
            return fmt::format("if 0x{:06X} was meant, keep it in a uint32_t: an AVR's int has only 16 bits",
                               meant);
    }
    return std::nullopt;
}

/// For an address that the command cannot take.
std::string address_hint(const Command& command, const IsUsed& is_used) {
    const Address address = command.address();
    const Region* actual = find_region(address);
    auto meant = byte_order_hint(command, is_used);
    if (!meant) meant = short_address_hint(command, is_used);
    std::string hint;
    if (actual != nullptr && allowed_region(*command.spec, address) == nullptr &&
        (!meant || is_used(address))) {
        hint = fmt::format("; the address is in the {} region", actual->name);
        const CommandSpec& other = counterpart(*command.spec, *actual);
        if (is_variable(actual, address) && &other != command.spec &&
            command.spec->find(Field::offset) == nullptr)
            hint += ", for which the command is " + other.title();
    }
    if (meant) return hint + "; " + *meant;
    const Address reversed = __builtin_bswap32(address);
    const bool may_be_reversed =
        !is_variable(actual, address) && is_variable(allowed_region(*command.spec, reversed), reversed);
    return hint + (may_be_reversed ? "; an address is sent most significant byte first" : "");
}

/// Names the mistakes that real firmware is known to make with a packet's size.
std::string size_hint(const Command& command, const IsUsed& is_used) {
    const CommandSpec& spec = *command.spec;
    const ByteView parameters = command.parameters;
    if (parameters.size() + 1 == spec.fields_size() && spec.find(Field::reserved) != nullptr) {
        return "; the reserved byte 00 is probably missing";
    }
    if (spec.payload == Payload::variables && parameters.size() >= spec.fields_size() &&
        command[Field::count] == command.payload().size()) {
        return "; the count seems to be in bytes, but it counts variables";
    }
    if (spec.opcode == Opcode::disp_page && parameters.size() == 1)
        return "; only the older DWIN and STONE displays take a page as one byte";
    if (spec.find(Field::address) != nullptr && parameters.size() + 1 == spec.fields_size() &&
        parameters[0] != 0) {
        if (const auto hint = short_address_hint(command, is_used)) return "; " + *hint;
    }
    if (spec.find(Field::value) != nullptr && parameters.size() > 4 &&
        allowed_region(spec, command.address()) == nullptr)
        return address_hint(command, is_used);
    const std::string_view value = text_of(parameters).substr(std::min<std::size_t>(4, parameters.size()));
    if (spec.find(Field::value) != nullptr && value.size() > 2 && parse_real(value))
        return fmt::format("; its value is the text \"{}\": send the number's bytes, not its digits",
                           printable(value));
    return "";
}

Problem check_size(const Command& command, const IsUsed& is_used) {
    const CommandSpec& spec = *command.spec;
    const std::size_t size = command.parameters.size();
    const std::size_t wanted = size < spec.fields_size()
                                   ? spec.fields_size()
                                   : spec.parameters_size(command.parameters).value_or(size);
    if (size == wanted) return std::nullopt;
    return diagnose(
        codes::wrong_size, "it has {} parameter bytes but needs {} ({}){}{}", size, wanted, layout_of(spec),
        spec.section.empty() ? "" : fmt::format(", as in section {} of the V6.12 manual", spec.section),
        size_hint(command, is_used));
}

Problem check_ranges(const Command& command) {
    for (const FieldSpec& field : command.spec->fields) {
        if (field.min == 0 && field.max == UINT64_MAX) continue;
        const std::uint64_t value = command[field.field];
        if ((value >= field.min && value <= field.max) || (value == 0 && field.zero_is_off)) continue;
        std::string rule = describe_value(field, field.min);
        if (field.max != field.min) rule += " to " + describe_value(field, field.max);
        const std::uint64_t swapped = __builtin_bswap64(value) >> (64 - 8 * field.size);
        if (swapped >= field.min && swapped <= field.max)
            rule += fmt::format("; if {} was meant, send its most significant byte first",
                                describe_value(field, swapped));
        return diagnose(codes::bad_parameter, "{} is {} but must be {}{}", to_string(field.field),
                        describe_value(field, value), field.zero_is_off ? "0 or " : "", rule);
    }
    return std::nullopt;
}

Diagnostic outside_region(const Command& command, const IsUsed& is_used) {
    const Address address = command.address();
    std::vector<std::string> allowed;
    allowed.reserve(command.spec->regions.size());
    for (const RegionId id : command.spec->regions) {
        const Region& one = region(id);
        allowed.push_back(fmt::format("{} region (0x{:06X} to 0x{:06X})", one.name, one.first, one.last));
    }
    return diagnose(codes::bad_address, "address 0x{:06X} is not in the {}{}", address,
                    join(allowed, " or the "), address_hint(command, is_used));
}

Problem check_address(const Command& command, const IsUsed& is_used) {
    if (command.spec->regions.empty()) return std::nullopt;
    const Address address = command.address();
    const Region* found = allowed_region(*command.spec, address);
    if (found == nullptr) return outside_region(command, is_used);
    if ((address & (found->step - 1)) != 0) {
        return diagnose(codes::bad_address,
                        "address 0x{:06X} is misaligned: {} addresses are multiples of {}{}", address,
                        found->name, found->step, address_hint(command, is_used));
    }
    // Compressed data is measured once it is expanded.
    if (command.spec->opcode != Opcode::bp1_write_compress &&
        address + command[Field::count] * found->step > found->last + 1) {
        return diagnose(codes::bad_address,
                        "count {} from 0x{:06X} runs past the end of the {} region, 0x{:06X}",
                        command[Field::count], address, found->name, found->last);
    }
    return std::nullopt;
}

Problem check_offset(const Command& command) {
    const FieldSpec* offset = command.spec->find(Field::offset);
    if (offset == nullptr || command[Field::offset] + command.extent() - 1 <= offset->max)
        return std::nullopt;
    return diagnose(codes::bad_address, "{} bytes from offset 0x{:06X} run past the last one, 0x{:06X}",
                    command.extent(), command[Field::offset], offset->max);
}

/// Rules that join two fields, or a field and the version.
Problem check_special(const Command& command, Version version) {
    const Opcode opcode = command.spec->opcode;
    if (opcode == Opcode::reg_write && version == Version::v5_04 && command.address() > 0xFFFF07) {
        return diagnose(codes::newer_command,
                        "protocol V5.04 can write only the timer controls, 0xFFFF00 to 0xFFFF07, not "
                        "0x{:06X}; if your module has V6.12, run with --protocol 6.12",
                        command.address());
    }
    if (command[Field::kind] == 1 && command[Field::element] > 119) {
        return diagnose(codes::bad_parameter, "element is {} but a number's ID must be 0 to 119",
                        command[Field::element]);
    }
    if (opcode == Opcode::u_drv_unlock && until_nul(command.payload()).size() > max_string_size) {
        return diagnose(codes::bad_parameter, "the password has {} bytes but may have at most {}",
                        until_nul(command.payload()).size(), max_string_size);
    }
    return std::nullopt;
}

Problem find_problem(const Command& command, Version version, const IsUsed& is_used) {
    if (command.spec->since > version) {
        return diagnose(
            codes::newer_command,
            "it needs protocol {}, and this model has {}; if your module has it, run with --protocol 6.12",
            to_string(command.spec->since), to_string(version));
    }
    if (Problem problem = check_size(command, is_used)) return problem;
    if (Problem problem = check_ranges(command)) return problem;
    if (Problem problem = check_address(command, is_used)) return problem;
    if (Problem problem = check_offset(command)) return problem;
    return check_special(command, version);
}

}  // namespace

std::size_t Command::extent() const {
    const std::size_t count = spec->find(Field::count) != nullptr ? (*this)[Field::count] : 1;
    return spec->regions.empty() ? count : count * find_region(address())->step;
}

std::optional<std::string> byte_order_hint(const Command& command, const IsUsed& is_used) {
    const Address address = command.address();
    const auto low_swapped = (address & 0xFFFF0000) | __builtin_bswap16(address & 0xFFFF);
    const auto pairs_swapped = (address & 0x00FF00FF) << 8 | (address >> 8 & 0x00FF00FF);
    for (const Address meant :
         {__builtin_bswap32(address), address << 16 | address >> 16, pairs_swapped, low_swapped}) {
        if (may_be_meant(meant, command, is_used))
            return fmt::format("if 0x{:06X} was meant, send its most significant byte first: {}", meant,
                               address_bytes(meant));
    }
    return std::nullopt;
}

std::variant<Command, Diagnostic> decode(ByteView body, Version version, const IsUsed& is_used) {
    const CommandSpec* spec = find_command(body[0]);
    if (spec == nullptr) {
        if (body[0] == 0x96) {
            return diagnose(codes::not_emulated, "command 0x96, the YMODEM download, is not emulated");
        }
        if (const auto does = older_command_of(body)) {
            return diagnose(codes::foreign_protocol,
                            "command 0x{:02X} rejected: TOPWAY has no such command; it is {} on the older "
                            "DWIN and STONE displays, which have the same header and tail",
                            body[0], *does);
        }
        return diagnose(codes::unknown_command, "command 0x{:02X} rejected: protocol {} has no such command",
                        body[0], to_string(version));
    }
    const Command command{spec, body.subspan(1)};
    const Problem problem = find_problem(command, version, is_used);
    if (!problem) return command;
    return diagnose(problem->code, "{} rejected: {}", spec->title(), problem->message);
}

std::vector<Diagnostic> check_text(const Command& command) {
    const ByteView payload = command.payload();
    const std::size_t size = until_nul(payload).size();
    std::vector<Diagnostic> warnings;
    const auto warn = [&](const Code& code, const std::string& what) {
        const std::string where =
            command.spec->title() +
            (command.spec->regions.empty() ? "" : fmt::format(" to 0x{:06X}", command.address()));
        warnings.push_back(
            diagnose(code, "{}: {} [{}]", where, what, to_hex(payload, bytes_quoted)).about(where));
    };
    if (size == payload.size())
        warn(codes::missing_nul,
             "the string has no NUL; it is taken as it is here, but a real module may differ: send 00 after "
             "the text");
    if (size > max_string_size)
        warn(codes::string_too_long,
             fmt::format("the string has {} bytes, and only the first {} are stored", size, max_string_size));
    return warnings;
}

Expansion expand_runs(ByteView compressed) {
    Expansion result;
    for (std::size_t at = 0; at < compressed.size(); ++at) {
        const std::uint8_t byte = compressed[at];
        if (byte != 0x00 && byte != 0xFF) {
            result.bytes.push_back(byte);
        } else if (++at == compressed.size()) {
            result.lacks_last_count = true;
        } else {
            result.has_empty_run |= compressed[at] == 0;
            result.bytes.insert(result.bytes.end(), compressed[at], byte);
        }
    }
    return result;
}

}  // namespace smartlcd::protocol
