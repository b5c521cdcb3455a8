#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace smartlcd {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

/// The bytes as one number, most significant first. At most eight.
inline std::uint64_t read_big_endian(ByteView bytes) {
    if (bytes.size() == 4) return std::uint32_t{bytes[0]} << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
    if (bytes.size() == 2) return bytes[0] << 8 | bytes[1];
    std::uint64_t value = 0;
    for (const std::uint8_t byte : bytes) value = value << 8 | byte;
    return value;
}

/// The bytes as one number, least significant first. At most eight.
inline std::uint64_t read_little_endian(ByteView bytes) {
    std::uint64_t value = 0;
    for (std::size_t i = bytes.size(); i-- > 0;) value = value << 8 | bytes[i];
    return value;
}

inline void write_big_endian(std::span<std::uint8_t> out, std::uint64_t value) {
    for (std::size_t i = out.size(); i-- > 0; value >>= 8) out[i] = static_cast<std::uint8_t>(value);
}

inline void append_big_endian(Bytes& out, std::uint64_t value, std::size_t size) {
    out.resize(out.size() + size);
    write_big_endian(std::span(out).last(size), value);
}

/// The low `size` bytes of `value`, one to eight, as a signed number.
inline std::int64_t sign_extend(std::uint64_t value, std::size_t size) {
    const std::size_t unused = 64 - 8 * size;
    return static_cast<std::int64_t>(value << unused) >> unused;
}

void append(Bytes& out, ByteView more);
/// Bounds a buffer that nobody may ever read. At least the last megabyte stays.
void drop_oldest(Bytes& bytes);

inline ByteView bytes_of(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view text_of(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// The bytes before the first NUL, or all of them.
inline std::string_view until_nul(ByteView bytes) {
    const std::string_view text = text_of(bytes);
    return text.substr(0, text.find('\0'));
}

/// "AA 30 CC". Past `limit` bytes, the middle is left out and the size is given.
std::string to_hex(ByteView bytes, std::size_t limit = SIZE_MAX);

}  // namespace smartlcd
