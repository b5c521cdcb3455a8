// All that the FES4335's manual leaves open, as data.
#pragma once

#include <array>
#include <map>

#include "base/description.hpp"
#include "base/time.hpp"
#include "base/token.hpp"
#include "render/color.hpp"

namespace smartlcd::fes4335 {

/// The module's messages. No function may have a code from 0x50 to 0x5F.
enum class Message : std::uint8_t { touch = 0x50, ready = 0x53, timeout = 0x54, wait = 0x57, wrong = 0x58 };
inline constexpr std::array<std::uint8_t, 2> block_mark{0x55, 0xAA};
constexpr std::size_t max_block_size = 256;

enum class Operation {
    detect_touch,
    write_flash,
    show_picture,
    display_block,
    fill,
    line,
    rectangle,
    text,
    backlight,
    outputs,
    inputs,
    ignore
};

struct Parameter {
    /// A text may end at a NUL, or be as long as the parameter `length` says.
    enum class Extent { fixed, to_nul, by_length };
    std::string name;
    std::size_t size = 0;  ///< 0 for a constant, which is not on the wire.
    Extent extent = Extent::fixed;
    std::uint32_t constant = 0;
};

struct Function {
    std::uint8_t code = 0;
    std::string name;
    Operation operation = Operation::ignore;
    std::vector<Parameter> parameters;
    Duration busy{};
};

/// The parameters of one command.
struct Call {
    std::size_t size = 0;  ///< Of the command on the wire.
    std::map<std::string, std::uint32_t, std::less<>> numbers;
    std::string text;

    std::optional<int> find(std::string_view name) const;
    int get(std::string_view name, int fallback = 0) const { return find(name).value_or(fallback); }
};

struct Table {
    enum class Checksum { sum, negated_sum, inverted_sum, exclusive_or, crc8 };

    Checksum checksum = Checksum::sum;
    std::size_t command_checksum_start = 0;  ///< The bytes before this are not covered.
    std::size_t block_checksum_start = 0;
    bool is_big_endian = true;
    bool has_big_endian_pixels = true;
    Duration timeout{};
    Duration bulk_timeout{};
    bool sends_held_touch = true;
    std::map<std::uint8_t, Function> functions;

    /// `stream` is a command or a block, without its checksum.
    std::uint8_t checksum_of(ByteView stream) const;
    Bytes with_checksum(ByteView stream) const;
    Bytes block(ByteView data) const;

    void append_number(Bytes& out, std::uint32_t value, std::size_t size) const;
    void append_pixel(Bytes& out, Color color) const;
    Color read_pixel(ByteView bytes) const;

    /// `bytes` starts with the function's code. Nothing until the checksum has come too.
    std::optional<Call> parse(const Function& function, ByteView bytes) const;
    /// A function's name and its parameters, or "block" and bytes. Throws Error.
    Bytes encode(Tokens words) const;
};

Description describe(const Function& function, const Call& call);

/// Throws Error with the line and the column.
Table read_table(ByteView file, const std::string& name);
/// The built-in table for an empty path.
Table load_table(const std::string& path);

}  // namespace smartlcd::fes4335
