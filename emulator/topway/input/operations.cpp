#include "topway/input/operations.hpp"

#include <cmath>

#include "topway/paint/formatting.hpp"

namespace smartlcd::topway {
namespace {

using project::Action;
using project::Call;
using project::Operand;

/// The action's limits, within those of its variable.
std::pair<Integer, Integer> limits_of(const Action& action) {
    auto [low, high] = topway::limits_of(action.operand);
    if (is_real(action.operand)) std::tie(low, high) = std::pair(INT64_MIN, INT64_MAX);
    const Integer min = std::clamp(action.min.value_or(low), low, high);
    const Integer max = std::clamp(action.max.value_or(high), low, high);
    return {std::min(min, max), std::max(min, max)};
}

double real_constant(const Action& action) {
    const std::string_view text = trim(action.value);
    return parse_real(text).value_or(static_cast<double>(parse_integer(text).value_or(0)));
}

Integer constant(const Action& action) {
    return parse_integer(trim(action.value))
        .value_or(static_cast<Integer>(std::clamp(real_constant(action), -1e18, 1e18)));
}

Integer product(Integer a, Integer b) {
    Integer result = 0;
    const Integer huge = Integer{1} << 100;
    return __builtin_mul_overflow(a, b, &result) ? ((a < 0) == (b < 0) ? huge : -huge) : result;
}

/// Arithmetic stops at the limits; the other operations store whatever fits.
template <class Number>
Number arithmetic(Call call, Number value, Number by, Number min, Number max) {
    Number result = value;
    if (call == Call::add || call == Call::add_loop) result = value + by;
    if (call == Call::subtract || call == Call::subtract_loop) result = value - by;
    if (call == Call::divide && by != 0) result = value / by;
    if (call == Call::multiply) {
        if constexpr (std::is_same_v<Number, Integer>) {
            result = product(value, by);
        } else {
            result = by == 0 ? 0 : value * by;
        }
    }
    if (call != Call::add_loop && call != Call::subtract_loop) return std::clamp(result, min, max);
    if (result > max) return min;
    return result < min ? max : result;
}

Integer bitwise(Call call, Integer value, Integer by) {
    const Integer bit = Integer{1} << static_cast<int>(by & 63);
    switch (call) {
        case Call::bit_and: return value & by;
        case Call::bit_or: return value | by;
        case Call::bit_xor: return value ^ by;
        case Call::set_bit: return value | bit;
        case Call::clear_bit: return value & ~bit;
        case Call::toggle_bit: return value ^ bit;
        case Call::set_low_byte: return (value & ~Integer{0xFF}) | (by & 0xFF);
        case Call::set_high_byte: return (value & ~Integer{0xFF00}) | (by & 0xFF) << 8;
        default: return by;
    }
}

std::string without_last_character(std::string_view text, Charset charset) {
    std::size_t last = 0;
    for (std::size_t at = 0; at < text.size(); at += decode_character(text.substr(at), charset).size)
        last = at;
    return std::string(text.substr(0, last));
}

void operate_on_text(Core& core, const Action& action) {
    const Address address = *action.operand.address;
    const std::string text(core.memory.text(address));
    const std::string value = encode_text(action.value, core.controls.charset);
    if (action.call == Call::set) {
        core.memory.set_text(address, value);
    } else if (action.call == Call::delete_last) {
        core.memory.set_text(address, without_last_character(text, core.controls.charset));
    } else if (action.call == Call::concatenate) {
        if (std::ssize(text) + std::ssize(value) <= action.max_length)
            core.memory.set_text(address, text + value);
    } else {
        core.board.report(diagnose(codes::bad_element,
                                   "the call '{}' needs a number, but 0x{:06X} is a string",
                                   to_string(action.call), address));
    }
}

void operate_on_number(Core& core, const Action& action) {
    const Operand& operand = action.operand;
    const auto [min, max] = limits_of(action);
    const bool is_arithmetic = action.call >= Call::add && action.call <= Call::subtract_loop;
    if (action.call == Call::divide && real_constant(action) == 0) {
        core.board.report(diagnose(codes::bad_element, "a key divides 0x{:06X} by zero; it keeps its value",
                                   *operand.address));
    } else if (is_real(operand) && action.call == Call::set) {
        core.memory.set_real(operand, real_constant(action));
    } else if (is_real(operand) && is_arithmetic) {
        core.memory.set_real(operand,
                             arithmetic(action.call, core.memory.real(operand), real_constant(action),
                                        static_cast<double>(min), static_cast<double>(max)));
    } else if (is_arithmetic) {
        core.memory.set_integer(
            operand, arithmetic(action.call, core.memory.integer(operand), constant(action), min, max));
    } else if (action.call == Call::delete_last) {
        core.memory.set_integer(operand, core.memory.integer(operand) / 10);
    } else if (action.call == Call::concatenate) {
        const auto joined =
            parse_integer(fmt::format("{}{}", core.memory.integer(operand), trim(action.value)));
        if (joined && *joined >= min && *joined <= max) core.memory.set_integer(operand, *joined);
    } else {
        core.memory.set_integer(operand,
                                bitwise(action.call, core.memory.integer(operand), constant(action)));
    }
}

/// "44.5" with one decimal is 445. Further decimals are dropped.
std::optional<Integer> parse_fixed(std::string_view text, int decimals) {
    if (lower(text).starts_with("0x")) return parse_integer(text);
    const std::size_t point = std::min(text.find('.'), text.size());
    std::string fraction(text.substr(std::min(point + 1, text.size())));
    if (text.find_first_of("0123456789") == std::string_view::npos ||
        fraction.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    fraction.resize(decimals, '0');
    const std::string whole(text.substr(0, point));
    return parse_integer((whole.empty() || whole == "-" ? whole + "0" : whole) + fraction);
}

}  // namespace

std::vector<std::string> limits_as_typed(const Action& action) {
    const OptionalAddress address = action.operand.address;
    if (!address || find_region(*address) == nullptr || is_in(RegionId::str, *address)) return {};
    const auto [min, max] = limits_of(action);
    std::vector<std::string> texts;
    for (const Integer value : {min, max, min - 1, max + 1})
        texts.push_back(format_fixed(value, {0, is_real(action.operand) ? 0 : action.decimals}));
    return texts;
}

std::optional<std::string> store_input(Core& core, const Action& action, std::string_view text) {
    const Operand& operand = action.operand;
    if (is_in(RegionId::str, operand.address.value())) {
        core.memory.set_text(*operand.address, std::string(text));
        return std::nullopt;
    }
    const auto [min, max] = limits_of(action);
    const int decimals = is_real(operand) ? 0 : action.decimals;
    const auto whole = parse_fixed(trim(text), decimals);
    const auto real = parse_real(trim(text));
    if (is_real(operand) && real && *real >= static_cast<double>(min) && *real <= static_cast<double>(max)) {
        core.memory.set_real(operand, *real);
    } else if (!is_real(operand) && whole && *whole >= min && *whole <= max) {
        core.memory.set_integer(operand, *whole);
    } else {
        return fmt::format("\"{}\" is not stored in 0x{:06X}: it must be a number from {} to {}", text,
                           *operand.address, format_fixed(min, {0, decimals}),
                           format_fixed(max, {0, decimals}));
    }
    return std::nullopt;
}

std::optional<Operand> operate(Core& core, const Action& action) {
    const Operand& operand = action.operand;
    if (!operand.address || find_region(*operand.address) == nullptr) return std::nullopt;
    const bool is_text = is_in(RegionId::str, *operand.address);
    if (action.call == Call::copy_to_buff) {
        const std::string number = is_real(operand)
                                       ? fmt::format("{}", static_cast<float>(core.memory.real(operand)))
                                       : format_fixed(core.memory.integer(operand), {0, action.decimals});
        core.memory.set_text(buff_address, is_text ? core.memory.text(*operand.address) : number);
        return Operand{buff_address};
    }
    if (action.call == Call::copy_from_buff) {
        if (const auto refusal = store_input(core, action, core.memory.text(buff_address))) {
            core.board.report({codes::input_refused, *refusal});
            return std::nullopt;
        }
    } else if (is_text) {
        operate_on_text(core, action);
    } else {
        operate_on_number(core, action);
    }
    return operand;
}

}  // namespace smartlcd::topway
