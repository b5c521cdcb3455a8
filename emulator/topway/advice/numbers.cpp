// Numbers of the wrong type or byte order. A right value can look wrong by chance, so one that follows on
// from the value before it raises nothing.
#include <algorithm>
#include <bit>
#include <cmath>

#include "project/uses.hpp"
#include "topway/advice/advisor.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

Integer magnitude_of(Integer value) {
    return value < 0 ? -value : value;
}

bool lies_in(const Range& range, double value) {
    return value >= static_cast<double>(std::min(range.min, range.max)) &&
           value <= static_cast<double>(std::max(range.min, range.max));
}

/// A reading may well overshoot a little.
bool lies_near(const Range& range, double value) {
    const double margin = std::abs(static_cast<double>(range.max) - static_cast<double>(range.min)) / 4;
    return lies_in(range, value) || lies_in(range, value - margin) || lies_in(range, value + margin);
}

bool is_everyday(float value) {
    return std::abs(value) >= 1e-3F && std::abs(value) <= 1e6F;
}

/// The bytes of a whole number that happen to be an everyday float hardly ever make a round one.
bool is_round(float value) {
    return parse_real(fmt::format("{:.6g}", value)) == parse_real(fmt::format("{}", value));
}

/// What was meant, if these bits are no float that a screen would show.
std::optional<std::string> instead_of_float(std::uint32_t bits, std::uint32_t before, bool is_lost) {
    const auto value = std::bit_cast<float>(bits);
    const auto last = std::bit_cast<float>(before);
    const bool is_large_and_round = std::abs(value) >= 1e8F && std::abs(value) < 1e13F && is_round(value);
    const bool is_odd =
        value != 0 && !(std::abs(value) >= 1e-9F && std::abs(value) < 1e8F) && !is_large_and_round;
    const bool follows_on = last != 0 && ((std::abs(last) < 1e-3F && std::abs(value) <= std::abs(last)) ||
                                          std::abs(value - last) < std::abs(last));
    if (!(is_odd || is_lost) || follows_on) return std::nullopt;
    std::vector<std::string> guesses;
    if (const auto turned = std::bit_cast<float>(__builtin_bswap32(bits)); is_everyday(turned))
        guesses.push_back(fmt::format(
            "with its bytes reversed it is {}; if that was meant, send its most significant byte first",
            turned));
    if (const auto whole = static_cast<std::int32_t>(bits);
        whole > -(1 << 22) && whole < 1 << 23 &&
        (guesses.empty() || !is_round(std::bit_cast<float>(__builtin_bswap32(bits))) || whole < 256)) {
        Bytes right;
        append_big_endian(right, std::bit_cast<std::uint32_t>(static_cast<float>(whole)), 4);
        guesses.push_back(fmt::format("as an integer it is {}; if that was meant, send it as a float, [{}]",
                                      whole, to_hex(right)));
    }
    return guesses.empty() ? std::nullopt : std::optional(join(guesses, "; or "));
}

}  // namespace

Operand operand_of(const Element& element) {
    return std::visit(
        [&](const auto& kind) -> Operand {
            if constexpr (requires { kind.operand; }) return kind.operand;
            const auto range = range_of(element);
            const bool is_unsigned = range && range->min >= 0 && range->max > INT16_MAX;
            return {element.variable(), is_unsigned ? DataType::unsigned_integer : DataType::signed_integer};
        },
        element.body);
}

std::optional<Range> range_of(const Element& element) {
    return std::visit(
        [](const auto& kind) -> std::optional<Range> {
            if constexpr (requires { kind.range; }) return kind.range;
            return std::nullopt;
        },
        element.body);
}

std::optional<Integer> Advisor::reversed(const Operand& operand, ByteView before) const {
    const std::size_t size = size_of(operand);
    if (is_real(operand) || size > std::min<std::size_t>(before.size(), 8)) return std::nullopt;
    const auto as_value = [&](std::uint64_t bits) {
        return operand.type == DataType::unsigned_integer ? Integer{bits} : Integer{sign_extend(bits, size)};
    };
    const Integer last = as_value(read_big_endian(before.first(size)));
    const Integer turned = as_value(read_little_endian(core_.memory.read_bytes(*operand.address, size)));
    return magnitude_of(turned - last) < magnitude_of(core_.memory.integer(operand) - last)
               ? std::optional(turned)
               : std::nullopt;
}

bool Advisor::check_type(const Write& write, const Display& display, bool is_lost) {
    const Operand operand = operand_of(*display.element);
    if (size_of(operand) != 4 || write.before.size() < 4) return false;
    const auto bits = static_cast<std::uint32_t>(core_.memory.read(write.address, 4));
    // Nothing follows on from a value that was wrong itself.
    const auto before = static_cast<std::uint32_t>(
        mistyped_.erase(display.element) > 0 ? 0 : read_big_endian(write.before.first(4)));
    const auto value = std::bit_cast<float>(bits);
    const auto tell = [&](std::string_view type, const auto& read, std::string_view meant) {
        warn(codes::wrong_type, write, display,
             fmt::format("{} reads [{}] as {}, {}; {}", describe(*display.page, *display.element),
                         to_hex(core_.ram.view(write.address, 4)), type, read, meant),
             meant.substr(0, 2));
        mistyped_.insert(display.element);
        return true;
    };
    if (is_real(operand)) {
        const auto meant = instead_of_float(bits, before, is_lost);
        return meant && tell("a float", value, *meant);
    }
    const auto range = range_of(*display.element);
    const bool follows_on = magnitude_of(Integer{bits} - before) < 1 << 20;
    if (follows_on || !is_everyday(value) || !(is_lost || is_round(value)) ||
        (range && lies_near(*range, core_.memory.real(operand))))
        return false;
    return tell(
        "an integer", core_.memory.integer(operand),
        fmt::format(
            "as a float it is {}; if that was meant, send a whole number, or make the element's type float",
            value));
}

void Advisor::warn_reversed(const Write& write, const Display& display, Integer value, Integer meant) const {
    const Range range = *range_of(*display.element);
    warn(codes::byte_order, write, display,
         fmt::format("{} is outside the range of {}, {} to {}; with its bytes reversed it is {}; if that was "
                     "meant, send its most significant byte first",
                     value, describe(*display.page, *display.element), range.min, range.max, meant));
}

void Advisor::check_range(const Write& write, const Display& display) {
    const Operand operand = operand_of(*display.element);
    const double value = core_.memory.real(operand);
    // Several elements may share out a variable's values.
    const auto [first, last] = displays_.equal_range(write.address);
    const bool is_shown = std::any_of(first, last, [&](const auto& other) {
        const auto range = range_of(*other.second.element);
        return range && lies_near(*range, value);
    });
    if (check_type(write, display, !is_shown) || is_shown) return;
    const Range range = *range_of(*display.element);
    const auto meant = reversed(operand, write.before);
    if (!meant || !lies_in(range, static_cast<double>(*meant))) return;
    warn_reversed(write, display, core_.memory.integer(operand), *meant);
}

void Advisor::check_graph(const Write& write, const Display& display) const {
    const auto count_of = [](const Element& element) {
        return element.is<Graph>() ? element.box.width / element.as<Graph>()->dot_width : 0;
    };
    const auto count = static_cast<int>(write.before.size() / 2);
    const bool shifts = write.command.spec->opcode == protocol::Opcode::g16_write_rotate;
    const auto [first, last] = displays_.equal_range(write.address);
    if (shifts && write.address == write.command.address() &&
        std::none_of(first, last,
                     [&](const auto& other) { return count_of(*other.second.element) == count; })) {
        const int right = count_of(*display.element);
        warn(codes::graph_count, write, display,
             fmt::format("the count is {}, but {} has {} samples, so {}; send the count {}", count,
                         describe(*display.page, *display.element), right,
                         count > right ? fmt::format("a new one shows only {} shifts later", count - right)
                                       : "its right end never moves",
                         right));
    }
    // Of a block, every sample that is outside the range must fit once it is reversed.
    const Range range = *range_of(*display.element);
    std::pair<Integer, Integer> example;
    int inside = 0;
    int outside = 0;
    for (int i = shifts ? count - 1 : 0; i < (shifts ? count : std::min(count, count_of(*display.element)));
         ++i) {
        const Operand sample{write.address + 2 * i};
        const Integer value = core_.memory.integer(sample);
        if (lies_near(range, static_cast<double>(value))) {
            inside += value == 0 ? 0 : 1;
            continue;
        }
        const auto meant = reversed(sample, write.before.subspan(std::size_t{2} * i));
        if (!meant || !lies_in(range, static_cast<double>(*meant))) return;
        example = {value, *meant};
        ++outside;
    }
    if (outside > inside) warn_reversed(write, display, example.first, example.second);
}

}  // namespace smartlcd::topway
