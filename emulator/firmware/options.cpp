#include "firmware/options.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::firmware {

std::uint32_t parse_hertz(std::string_view text) {
    const std::string word = lower(text);
    const std::size_t end = std::min(word.find_first_not_of("0123456789."), word.size());
    const std::string_view unit = trim(std::string_view(word).substr(end));
    const double scale = unit == "mhz" || unit == "m"                                  ? 1e6
                         : unit == "khz"                                               ? 1e3
                         : unit.empty() || unit == "hz" || unit == "l" || unit == "ul" ? 1
                                                                                       : 0;
    const double hertz = parse_real(word.substr(0, end)).value_or(0) * scale;
    if (hertz < 32'768 || hertz > 32e6)
        fail("'{}' is not a clock from 32.768kHz to 32MHz with its unit, such as 8MHz", printable(text));
    return static_cast<std::uint32_t>(std::lround(hertz));
}

std::string hertz_text(std::uint32_t hertz) {
    return fmt::format("{}MHz", hertz / 1e6);
}

std::string parse_uart(std::string_view text) {
    const std::string word = upper(text);
    const std::vector<std::string_view> parts = words(word, ", ");
    const auto number = parts.size() == 1 ? parse_integer(parts[0]) : std::nullopt;
    if (number >= 0 && number <= 9) return std::to_string(static_cast<int>(*number));
    if (parts.size() != 2 || parts[0] == parts[1])
        fail("'{}' is neither the number of a UART nor two pins as RX,TX, such as 1 or 10,11",
             printable(text));
    return join(parts, ",");
}

}  // namespace smartlcd::firmware
