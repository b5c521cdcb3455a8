#include "topway/paint/formatting.hpp"

#include <bit>
#include <cmath>

namespace smartlcd::topway {
namespace {

using Replacements = std::initializer_list<std::pair<std::string_view, std::string>>;

std::string replace_all(std::string_view pattern, Replacements replacements) {
    std::string text;
    while (!pattern.empty()) {
        const auto* found = std::ranges::find_if(
            replacements, [&](const auto& one) { return pattern.starts_with(one.first); });
        text += found == replacements.end() ? pattern.substr(0, 1) : found->second;
        pattern.remove_prefix(found == replacements.end() ? 1 : found->first.size());
    }
    return text;
}

std::string two_digits(Integer value) {
    return fmt::format("{:02}", value);
}

/// Fills up to the format's count of digits before the point. A longer number keeps all its digits.
std::string padded(bool is_negative, const std::string& magnitude, const project::NumberFormat& format) {
    const auto whole = static_cast<int>(std::min(magnitude.find('.'), magnitude.size()));
    const std::string fill(std::max(format.digits - whole, 0), format.leading_zeros ? '0' : ' ');
    const char* sign = is_negative ? "-" : "";
    return format.leading_zeros ? sign + fill + magnitude : fill + sign + magnitude;
}

}  // namespace

std::string format_fixed(Integer value, const project::NumberFormat& format) {
    std::string magnitude = fmt::format("{:0{}}", value < 0 ? -value : value, format.decimals + 1);
    if (format.decimals > 0) magnitude.insert(magnitude.size() - format.decimals, 1, '.');
    return padded(value < 0, magnitude, format);
}

std::string format_number(const Core& core, const project::Operand& operand,
                          const project::NumberFormat& format) {
    if (!is_real(operand)) return format_fixed(core.memory.integer(operand), format);
    const auto value =
        std::bit_cast<float>(static_cast<std::uint32_t>(core.memory.read(operand.address.value(), 4)));
    const std::string magnitude = fmt::format("{:.{}f}", std::abs(value), format.decimals);
    return padded(value < 0 && magnitude.find_first_not_of("0.") != std::string::npos, magnitude, format);
}

std::string format_clock(const DateTime& time, std::string_view pattern) {
    constexpr std::array weekdays{"SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"};
    return replace_all(pattern, {{"YYYY", std::to_string(time.year)},
                                 {"yyyy", std::to_string(time.year)},
                                 {"YY", two_digits(time.year % 100)},
                                 {"MM", two_digits(time.month)},
                                 {"dd", two_digits(time.day)},
                                 {"DD", two_digits(time.day)},
                                 {"HH", two_digits(time.hour)},
                                 {"hh", two_digits((time.hour + 11) % 12 + 1)},
                                 {"mm", two_digits(time.minute)},
                                 {"ss", two_digits(time.second)},
                                 {"W", weekdays.at(time.weekday())}});
}

std::string format_timer(Integer seconds, std::string_view pattern) {
    Integer rest = seconds < 0 ? -seconds : seconds;
    const auto take = [&](std::string_view unit, int size) {
        const Integer count = pattern.find(unit) == std::string_view::npos ? 0 : rest / size;
        rest -= count * size;
        return std::pair(unit, two_digits(count));
    };
    return (seconds < 0 ? "-" : "") + replace_all(pattern, {take("HH", 3600), take("mm", 60), take("ss", 1)});
}

}  // namespace smartlcd::topway
