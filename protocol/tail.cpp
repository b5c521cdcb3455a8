#include "protocol/tail.hpp"

#include <algorithm>

namespace smartlcd::protocol {
namespace {

/// The place of the one byte of `right` that `sent` lacks.
std::optional<std::size_t> missing_byte(ByteView sent, ByteView right) {
    if (sent.size() + 1 != right.size()) return std::nullopt;
    const std::size_t at = std::ranges::mismatch(sent, right).in1 - sent.begin();
    return std::ranges::equal(sent.subspan(at), right.subspan(at + 1)) ? std::optional(at) : std::nullopt;
}

std::size_t count_wrong(ByteView sent, ByteView right) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < sent.size(); ++i) count += sent[i] == right[i] ? 0 : 1;
    return count;
}

}  // namespace

std::optional<std::size_t> near_tail(ByteView bytes) {
    if (bytes.size() < 3) return std::nullopt;
    const bool is_short = missing_byte(bytes.first(3), tail).has_value();
    if (bytes.size() == 3) return is_short && bytes[2] == tail[3] ? std::optional(3) : std::nullopt;
    const std::size_t wrong = count_wrong(bytes.first(4), tail);
    if (wrong == 0) return std::nullopt;
    if (is_short && bytes[3] == header) return 3;
    if (wrong == 1 || std::ranges::is_permutation(bytes.first(4), tail)) return 4;
    return is_short ? std::optional(3) : std::nullopt;
}

std::string tail_fault(ByteView sent, ByteView right) {
    std::string rule =
        fmt::format("its tail is {} but must be {}", sent.empty() ? "missing" : to_hex(sent), to_hex(right));
    if (const auto at = missing_byte(sent, right))
        return fmt::format("{}: byte {}, {:02X}, is missing", rule, *at + 1, right[*at]);
    if (sent.size() != right.size()) return rule;
    const std::size_t first = std::ranges::mismatch(sent, right).in1 - sent.begin();
    return fmt::format("{}: byte {} is {:02X}, not {:02X}{}", rule, first + 1, sent[first], right[first],
                       std::ranges::is_permutation(sent, right) ? ", as bytes are swapped" : "");
}

Frame bad_tail(ByteView wire, std::size_t size) {
    return malformed(wire, codes::bad_tail, tail_fault(wire.last(size)));
}

}  // namespace smartlcd::protocol
