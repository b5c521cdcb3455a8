// The ways in which a text can hold bytes.
#pragma once

#include <functional>

#include "capture/capture.hpp"
#include "capture/spelling.hpp"

namespace smartlcd::runner {

/// Hears of a line that has lost some of its bytes. May be null; may throw.
using Complaint = std::function<void(std::size_t line, const std::string& what)>;

struct Reading {
    std::function<Capture(std::string_view text, const Complaint& complain)> read;
    bool needs_no_packet = false;  ///< It is so particular that it can be believed without one.
    bool skips_fields = false;     ///< It has found that the lines start with numbers that are no bytes.
};

/// Each adds the readings of its kind that are worth trying on `sample`, the likeliest first.
void add_trace_readings(std::vector<Reading>& readings, std::string_view sample);
void add_table_readings(std::vector<Reading>& readings, std::string_view sample);
void add_log_readings(std::vector<Reading>& readings, std::string_view sample);

inline std::vector<Reading> readings_of(std::string_view sample) {
    std::vector<Reading> readings;
    add_trace_readings(readings, sample);
    // A trace comes with diagnostics, which quote its bytes again.
    if (!readings.empty()) return readings;
    add_table_readings(readings, sample);
    add_log_readings(readings, sample);
    return readings;
}

/// Calls `use` with each line and its number, without keeping them all.
template <class Use>
void for_each_line(std::string_view text, Use use) {
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::size_t end = 0;
        while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
        use(text.substr(0, end), number);
        text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
    }
}

}  // namespace smartlcd::runner
