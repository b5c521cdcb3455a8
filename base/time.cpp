#include "base/time.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "base/text.hpp"

namespace smartlcd {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

constexpr chrono::sys_days epoch = 2000y / 1 / 1;
constexpr chrono::seconds century = chrono::sys_days(2100y / 1 / 1) - epoch;

chrono::year_month_day date_of(const DateTime& time) {
    return chrono::year(time.year) / time.month / time.day;
}

struct Unit {
    std::string_view name;
    Duration size;
};

constexpr std::array units{Unit{"h", 1h},   Unit{"min", 1min}, Unit{"s", 1s},
                           Unit{"ms", 1ms}, Unit{"m", 1min},   Unit{"d", 24h}};

}  // namespace

bool DateTime::is_valid() const {
    const auto within = [](int value, int low, int high) { return value >= low && value <= high; };
    return within(year, 2000, 2099) && within(month, 1, 12) && within(day, 1, 31) && date_of(*this).ok() &&
           within(hour, 0, 23) && within(minute, 0, 59) && within(second, 0, 59);
}

int DateTime::weekday() const {
    return static_cast<int>(chrono::weekday(date_of(*this)).c_encoding());
}

chrono::seconds DateTime::since_2000() const {
    return chrono::sys_days(date_of(*this)) - epoch + chrono::hours(hour) + chrono::minutes(minute) +
           chrono::seconds(second);
}

DateTime DateTime::from(chrono::seconds since_2000) {
    since_2000 = (since_2000 % century + century) % century;
    const auto days = chrono::floor<chrono::days>(since_2000);
    const chrono::year_month_day date(epoch + days);
    const auto rest = static_cast<int>((since_2000 - days).count());
    return {static_cast<int>(date.year()),
            static_cast<int>(static_cast<unsigned>(date.month())),
            static_cast<int>(static_cast<unsigned>(date.day())),
            rest / 3600,
            rest / 60 % 60,
            rest % 60};
}

std::optional<DateTime> parse_date_time(std::string_view text) {
    const auto pieces = split(text, "-T :");
    if (pieces.size() != 3 && pieces.size() != 5 && pieces.size() != 6) return std::nullopt;
    std::array<int, 6> parts{};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const auto number = parse_integer(pieces[i]);
        if (!number || *number > 9999) return std::nullopt;
        parts[i] = static_cast<int>(*number);
    }
    const DateTime time{parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
    return time.is_valid() ? std::optional(time) : std::nullopt;
}

std::string to_string(const DateTime& time) {
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", time.year, time.month, time.day, time.hour,
                       time.minute, time.second);
}

std::optional<Duration> parse_duration(std::string_view text) {
    const std::size_t unit_at = text.find_first_not_of("0123456789.");
    if (unit_at == std::string_view::npos) return std::nullopt;
    const auto number = parse_real(text.substr(0, unit_at));
    for (const Unit& unit : units) {
        if (!number || lower(trim(text.substr(unit_at))) != unit.name) continue;
        const double ticks = *number * static_cast<double>(unit.size.count());
        if (ticks > static_cast<double>(Duration(24h * 3653).count())) return std::nullopt;
        return Duration(std::llround(ticks));
    }
    return std::nullopt;
}

std::string to_string(Duration duration) {
    if (duration == 0s) return "0s";
    for (const Unit& unit : units) {
        if (duration % unit.size == 0s) return fmt::format("{}{}", duration / unit.size, unit.name);
    }
    return fmt::format("{}.{:03}ms", duration / 1ms, (duration % 1ms).count());
}

}  // namespace smartlcd
