#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace smartlcd {

/// A span of module time.
using Duration = std::chrono::microseconds;

/// How far off an event is that will not happen.
constexpr Duration never = Duration::max();

/// What a wall clock shows, in no particular time zone.
struct DateTime {
    int year = 2000;
    int month = 1;
    int day = 1;
    int hour = 0;
    int minute = 0;
    int second = 0;

    /// Whether this moment exists, within the years 2000 to 2099 that a module can count.
    bool is_valid() const;
    /// 0 for Sunday.
    int weekday() const;
    std::chrono::seconds since_2000() const;
    /// After 2099 the year starts again at 2000.
    static DateTime from(std::chrono::seconds since_2000);

    bool operator==(const DateTime&) const = default;
};

/// "2024-02-28T23:59:58". A space may stand for the T; the seconds or the whole time may be left out.
std::optional<DateTime> parse_date_time(std::string_view text);
std::string to_string(const DateTime& time);

/// A number and one of the units ms, s, m, min, h and d, such as "500ms" or "1.5s". At most ten years.
std::optional<Duration> parse_duration(std::string_view text);
/// In the largest unit that gives a whole number.
std::string to_string(Duration duration);

}  // namespace smartlcd
