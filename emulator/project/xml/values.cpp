#include "project/xml/values.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/error.hpp"
#include "project/project.hpp"

namespace smartlcd::project::xml {
namespace {

constexpr std::string_view list_separators = " ,\t\r\n";

Integer named(const NameTable& table, std::string_view kind, std::string_view name) {
    if (const auto number = table.number_of(name)) return *number;
    const auto all = table.all();
    fail("no {} has that name; {}", kind, all.empty() ? "give a number" : suggest(name, all));
}

template <std::size_t Count>
std::array<int, Count> coordinates(std::string_view text, std::string_view form) {
    const auto pieces = words(text, list_separators);
    std::array<int, Count> values{};
    for (std::size_t i = 0; i < Count; ++i) {
        const auto value = pieces.size() == Count ? parse_integer(pieces[i]) : std::nullopt;
        if (!value || *value < (i < 2 ? -max_coordinate : 0) || *value > max_coordinate) {
            fail("it must be whole numbers up to {}: {}", max_coordinate, form);
        }
        values[i] = static_cast<int>(*value);
    }
    return values;
}

}  // namespace

bool NameTable::add(const std::string& name, std::uint32_t number) {
    if (!numbers_.emplace(name, number).second) return false;
    names_.emplace(number, name);
    return true;
}

std::optional<std::uint32_t> NameTable::number_of(std::string_view name) const {
    const auto found = numbers_.find(name);
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

std::string_view NameTable::name_of(std::uint32_t number) const {
    const auto found = names_.find(number);
    return found == names_.end() ? std::string_view() : found->second;
}

std::vector<std::string_view> NameTable::all() const {
    std::vector<std::string_view> names;
    names.reserve(numbers_.size());
    for (const auto& [name, number] : numbers_) names.emplace_back(name);
    return names;
}

bool NameTable::is_usable(std::string_view name) {
    return !name.empty() && trim(name) == name && !parse_integer(name);
}

Integer Whole::parse(std::string_view text) const {
    const auto value = parse_integer(trim(text));
    if (!value || *value < min || *value > max) fail("it must be a whole number from {} to {}", min, max);
    return *value;
}

std::string Whole::print(Integer value) {
    return fmt::format("{}", value);
}

Integer Reference::parse(std::string_view text) const {
    return parse_integer(trim(text)) ? Whole{0, 0xFFFF}.parse(text) : named(table, kind, trim(text));
}

std::string Reference::print(Integer value) const {
    const std::string_view name = table.name_of(static_cast<std::uint32_t>(value));
    return name.empty() ? Whole::print(value) : std::string(name);
}

Integer Variable::parse(std::string_view text) const {
    return parse_integer(trim(text)) ? Whole{0, UINT32_MAX}.parse(text)
                                     : named(table, "variable", trim(text));
}

std::string Variable::print(Integer value) const {
    const auto address = static_cast<Address>(value);
    const std::string_view name = table.name_of(address);
    return name.empty() ? fmt::format("0x{:06X}", address) : std::string(name);
}

Integer Choice::parse(std::string_view text) const {
    const auto found = std::ranges::find(words, lower(trim(text)));
    if (found == words.end()) fail("{}", suggest(text, {words.begin(), words.end()}));
    return first + (found - words.begin());
}

std::string Choice::print(Integer value) const {
    return std::string(words[static_cast<std::size_t>(value - first)]);
}

bool Flag::parse(std::string_view text) {
    static constexpr std::array<std::string_view, 8> spellings{"false", "true", "off", "on",
                                                               "no",    "yes",  "0",   "1"};
    return Choice{spellings}.parse(text) % 2 == 1;
}

Color Colour::parse(std::string_view text) {
    text = trim(text);
    if (lower(text) == "black") return black;
    if (lower(text) == "white") return white;
    if (text.starts_with('#') && (text.size() == 4 || text.size() == 7)) {
        if (const auto value = parse_integer("0x" + std::string(text.substr(1)))) {
            const int v = static_cast<int>(*value);
            return text.size() == 7 ? rgb(v >> 16, v >> 8 & 255, v & 255)
                                    : rgb((v >> 8) * 17, (v >> 4 & 15) * 17, (v & 15) * 17);
        }
    }
    const auto value = parse_integer(text);
    // "000080" is a colour that lacks its '#', not the number 80.
    const bool lacks_hash = text.size() == 6 && !lower(text).starts_with("0x");
    if (!value || *value < 0 || *value > 0xFFFF || lacks_hash || text.size() > 6) {
        fail("it must be #RRGGBB, #RGB, black, white, or an RGB565 number up to 0xFFFF");
    }
    return static_cast<Color>(*value);
}

std::string Colour::print(Color value) {
    const auto [red, green, blue] = to_rgb888(value);
    return fmt::format("#{:02X}{:02X}{:02X}", red, green, blue);
}

Duration Time::parse(std::string_view text) const {
    const auto value = parse_duration(trim(text));
    if (!value || *value < min)
        fail("it must be a time with a unit, such as 100ms or 30s, and at least {}", print(min));
    return *value;
}

double Angle::parse(std::string_view text) {
    const auto value = parse_real(trim(text));
    if (!value || std::abs(*value) > 720) fail("it must be degrees from -720 to 720");
    return *value;
}

std::string Angle::print(double value) {
    return fmt::format("{}", value);
}

std::string Text::parse(std::string_view text) {
    constexpr std::size_t longest = 65536;
    if (text.size() > longest) fail("it has {} bytes, and the limit is {}", text.size(), longest);
    return std::string(text);
}

Rect Box::parse(std::string_view text) {
    const auto [x, y, width, height] = coordinates<4>(text, "x y width height");
    return {x, y, width, height};
}

std::string Box::print(const Rect& value) {
    return fmt::format("{} {} {} {}", value.x, value.y, value.width, value.height);
}

Point Position::parse(std::string_view text) {
    const auto [x, y] = coordinates<2>(text, "x y");
    return {x, y};
}

std::string Position::print(Point value) {
    return fmt::format("{} {}", value.x, value.y);
}

std::vector<Vector> Path::parse(std::string_view text) {
    constexpr std::size_t most_points = 256;
    const auto pieces = words(text, list_separators);
    std::vector<Vector> points;
    for (std::size_t i = 0; i + 1 < pieces.size(); i += 2) {
        const auto x = parse_real(pieces[i]);
        const auto y = parse_real(pieces[i + 1]);
        if (x && y && std::max(std::abs(*x), std::abs(*y)) <= max_coordinate) points.push_back({*x, *y});
    }
    if (2 * points.size() != pieces.size() || points.size() < 2 || points.size() > most_points) {
        fail("it must be 2 to {} points, such as \"0,0 10,5.5\"", most_points);
    }
    return points;
}

std::string Path::print(const std::vector<Vector>& value) {
    std::vector<std::string> points;
    points.reserve(value.size());
    for (const Vector point : value) points.push_back(fmt::format("{},{}", point.x, point.y));
    return join(points, " ");
}

}  // namespace smartlcd::project::xml
