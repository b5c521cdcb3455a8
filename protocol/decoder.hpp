// Turns a packet's body into a command, applying every rule that needs no device state.
#pragma once

#include <variant>

#include "base/diagnostic.hpp"
#include "protocol/commands.hpp"

namespace smartlcd::protocol {

/// A command whose size, ranges and address are in order. It refers to the bytes it was decoded from.
struct Command {
    const CommandSpec* spec;
    ByteView parameters;  ///< The fields, then the payload.

    std::uint64_t operator[](Field field) const { return spec->read(field, parameters); }
    /// A field of at most two bytes.
    int number(Field field) const { return static_cast<int>((*this)[field]); }
    Address address() const { return static_cast<Address>((*this)[Field::address]); }
    ByteView payload() const { return parameters.subspan(spec->fields_size()); }
    /// How many bytes of memory, flash or usr.bin the command covers.
    std::size_t extent() const;
};

/// Whether an element of the project uses the variable at that address. Hints name no other.
using IsUsed = std::function<bool(Address)>;

/// `body` is a command code and its parameters; it is not empty. Gives the command, or why it is rejected.
std::variant<Command, Diagnostic> decode(ByteView body, Version version, const IsUsed& is_used = {});
/// "if 0x080010 was meant, ...", where the address is a used one with its bytes or words in the wrong order.
std::optional<std::string> byte_order_hint(const Command& command, const IsUsed& is_used);

/// Warnings about the string of a command that has one.
std::vector<Diagnostic> check_text(const Command& command);

struct Expansion {
    Bytes bytes;
    bool has_empty_run = false;
    bool lacks_last_count = false;
};

/// Undoes the compression of 0x4C: `00 n` and `FF n` are runs of n such bytes.
Expansion expand_runs(ByteView compressed);

}  // namespace smartlcd::protocol
