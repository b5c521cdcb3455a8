#include "fes4335/table.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::fes4335 {
namespace {

constexpr std::size_t longest_text = 1024;

bool is_given(const Function& function, const Parameter& parameter) {
    const bool counts_text = parameter.name == "length" && function.operation == Operation::text;
    return (parameter.size > 0 || parameter.name == "text") && parameter.name != "skip" && !counts_text;
}

}  // namespace

std::optional<int> Call::find(std::string_view name) const {
    // Far beyond any panel or flash, and far from overflowing a sum.
    constexpr std::uint32_t greatest = 1 << 28;
    const auto found = numbers.find(name);
    return found == numbers.end() ? std::nullopt
                                  : std::optional(static_cast<int>(std::min(found->second, greatest)));
}

std::uint8_t Table::checksum_of(ByteView stream) const {
    const bool is_block = text_of(stream).starts_with(text_of(block_mark));
    std::uint8_t result = 0;
    for (const std::uint8_t byte :
         stream.subspan(std::min(stream.size(), is_block ? block_checksum_start : command_checksum_start))) {
        result =
            checksum == Checksum::exclusive_or || checksum == Checksum::crc8 ? result ^ byte : result + byte;
        for (int bit = 0; checksum == Checksum::crc8 && bit < 8; ++bit)
            result = result << 1 ^ ((result & 0x80) != 0 ? 0x07 : 0);
    }
    return checksum == Checksum::negated_sum    ? -result
           : checksum == Checksum::inverted_sum ? ~result
                                                : result;
}

Bytes Table::with_checksum(ByteView stream) const {
    Bytes bytes(stream.begin(), stream.end());
    bytes.push_back(checksum_of(stream));
    return bytes;
}

Bytes Table::block(ByteView data) const {
    Bytes stream{block_mark[0], block_mark[1], static_cast<std::uint8_t>(data.size() - 1)};
    append(stream, data);
    return with_checksum(stream);
}

void Table::append_number(Bytes& out, std::uint32_t value, std::size_t size) const {
    append_big_endian(out, value, size);
    if (!is_big_endian) std::ranges::reverse(std::span(out).last(size));
}

void Table::append_pixel(Bytes& out, Color color) const {
    append_big_endian(out, has_big_endian_pixels ? color : __builtin_bswap16(color), 2);
}

Color Table::read_pixel(ByteView bytes) const {
    return static_cast<Color>(has_big_endian_pixels ? read_big_endian(bytes.first(2))
                                                    : read_little_endian(bytes.first(2)));
}

std::optional<Call> Table::parse(const Function& function, ByteView bytes) const {
    Call call{1};
    for (const Parameter& parameter : function.parameters) {
        const ByteView rest = bytes.subspan(call.size);
        std::size_t size = parameter.size;
        if (parameter.extent == Parameter::Extent::to_nul)
            size = std::min(until_nul(rest).size(), longest_text) + 1;
        if (parameter.extent == Parameter::Extent::by_length)
            size = std::min<std::size_t>(call.get("length"), longest_text);
        if (rest.size() < size) return std::nullopt;
        const ByteView field = rest.first(size);
        if (parameter.name == "text") {
            call.text = until_nul(field);
        } else if (parameter.name != "skip") {
            call.numbers[parameter.name] = size == 0       ? parameter.constant
                                           : is_big_endian ? read_big_endian(field)
                                                           : read_little_endian(field);
        }
        call.size += size;
    }
    return ++call.size <= bytes.size() ? std::optional(call) : std::nullopt;
}

Bytes Table::encode(Tokens words) const {
    if (words[0].text == "block") {
        const Bytes data = bytes_from(words.subspan(1));
        if (data.empty() || data.size() > max_block_size)
            fail("a block has 1 to {} bytes, not {}", max_block_size, data.size());
        return block(data);
    }
    std::vector<std::string_view> names{"block"};
    for (const auto& [code, function] : functions) names.push_back(function.name);
    const auto found = std::ranges::find_if(
        functions, [&](const auto& entry) { return entry.second.name == words[0].text; });
    if (found == functions.end())
        fail("the command table has no function '{}'; {}", printable(words[0].text),
             suggest(words[0].text, names));

    const Function& function = found->second;
    std::vector<std::string_view> wanted{function.name};
    for (const Parameter& parameter : function.parameters) {
        if (is_given(function, parameter)) wanted.push_back(parameter.name);
    }
    if (wanted.size() != words.size()) fail("the command is written: {}", join(wanted, " "));
    const auto word_for = [&](std::string_view name) -> std::string_view {
        return words[std::find(wanted.begin() + 1, wanted.end(), name) - wanted.begin()].text;
    };
    Bytes stream{function.code};
    for (const Parameter& parameter : function.parameters) {
        if (parameter.name == "text") {
            std::string text(word_for("text"));
            text.resize(parameter.extent == Parameter::Extent::fixed
                            ? parameter.size
                            : text.size() + (parameter.extent == Parameter::Extent::to_nul ? 1 : 0));
            append(stream, bytes_of(text));
        } else if (is_given(function, parameter)) {
            const std::string_view word = word_for(parameter.name);
            const auto value = parse_integer(
                word.starts_with(parameter.name + "=") ? word.substr(parameter.name.size() + 1) : word);
            if (!value || !fits(*value, parameter.size))
                fail("{} is '{}' but must be a number of {} bits", parameter.name, printable(word),
                     8 * parameter.size);
            append_number(stream, static_cast<std::uint32_t>(*value), parameter.size);
        } else {
            append_number(stream,
                          parameter.name == "length" && parameter.size > 0 ? word_for("text").size() : 0,
                          parameter.size);
        }
    }
    return with_checksum(stream);
}

Description describe(const Function& function, const Call& call) {
    Description description{function.name};
    for (const Parameter& parameter : function.parameters) {
        if (parameter.name == "text") {
            description.text("text", call.text);
        } else if (parameter.name == "address" || parameter.name.ends_with("color")) {
            description.hex(parameter.name, call.get(parameter.name), parameter.name == "address" ? 6 : 4);
        } else if (parameter.name != "skip") {
            description.number(parameter.name, call.get(parameter.name));
        }
    }
    return description;
}

}  // namespace smartlcd::fes4335
