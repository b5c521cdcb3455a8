#include "steps/variables.hpp"

#include <bit>
#include <cmath>

#include "base/error.hpp"
#include "project/names.hpp"

namespace smartlcd::runner {

Address address_in(const Device& device, std::string_view word) {
    return project::variable_named(device.project().get(), word);
}

Bytes encode_value(const Device& device, Address address, std::string_view value) {
    const Region& found = *find_region(address);
    Bytes bytes;
    if (found.id == RegionId::str) {
        const Charset charset = device.status().charset;
        const std::string text = find_invalid_utf8(value) ? std::string(value) : encode_text(value, charset);
        if (std::ranges::count(text, '?') > std::ranges::count(value, '?')) {
            fail("\"{}\" has characters that code page {} lacks", printable(value),
                 code_page_names.at(charset.code_page - 1));
        }
        if (text.size() > max_string_size)
            fail("the text has {} bytes, and a string holds {}", text.size(), max_string_size);
        append(bytes, bytes_of(text));
        bytes.resize(found.step);
    } else if (const auto whole = parse_integer(value); whole && fits(*whole, found.step)) {
        append_big_endian(bytes, static_cast<std::uint64_t>(*whole), found.step);
    } else if (const auto real = parse_real(value);
               !whole && real && std::abs(*real) < 3e38 && found.id == RegionId::n32) {
        append_big_endian(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(*real)), found.step);
    } else {
        fail("0x{:06X} holds a whole number of {} bits, which '{:.40}' is not", address, 8 * found.step,
             printable(value));
    }
    return bytes;
}

std::int64_t read_number(const Device& device, Address address) {
    const std::size_t size = find_region(address)->step;
    return sign_extend(read_big_endian(device.peek(address, size)), size == 1 ? 8 : size);
}

std::string read_value(const Device& device, Address address) {
    if (!is_in(RegionId::str, address)) return std::to_string(read_number(device, address));
    return decode_text(until_nul(device.peek(address, max_string_size)), device.status().charset);
}

}  // namespace smartlcd::runner
