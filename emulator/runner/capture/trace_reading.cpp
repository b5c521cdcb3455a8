// What --trace and `decode` print, as text or as JSON.
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "base/token.hpp"
#include "capture/readings.hpp"

namespace smartlcd::runner {
namespace {

struct TraceLine {
    bool is_hosts;
    std::string stamp;
    std::string hex;
};

std::optional<TraceLine> trace_line(std::string_view line) {
    line = trim(line);
    if (line.starts_with('{') && line.find("\"bytes\"") != std::string_view::npos) {
        const auto json = nlohmann::json::parse(
            line, [](int depth, auto, auto&) { return depth < 2; }, false);
        const auto text = [&](const char* name) {
            return !json.is_object() || !json.contains(name) ? ""
                   : json[name].is_string()                  ? json[name].get<std::string>()
                                                             : json[name].dump();
        };
        if (text("from") != "host" && text("from") != "module") return std::nullopt;
        return TraceLine{text("from") == "host", text("stamp").empty() ? text("time") : text("stamp"),
                         text("bytes")};
    }
    const std::size_t side = std::min(line.find("host > "), line.find("lcd  < "));
    const std::size_t bytes = line.rfind("  [");
    if (!line.ends_with(']') || bytes == std::string_view::npos || side > bytes) return std::nullopt;
    return TraceLine{line[side] == 'h', std::string(trim(line.substr(0, side))),
                     std::string(line.substr(bytes + 3, line.size() - bytes - 4))};
}

Capture read_trace(std::string_view text, const Complaint& complain) {
    Capture capture;
    capture.reading = "smartlcd's trace";
    capture.labels = {{"host", Capture::Side::host}, {"lcd", Capture::Side::module}};
    for_each_line(text, [&](std::string_view whole, std::size_t number) {
        const auto line = trace_line(whole);
        const auto bytes = line ? parse_hex(line->hex) : std::nullopt;
        if (bytes) capture.add({line->is_hosts ? 0U : 1U, line->stamp, *bytes});
        if (line && !bytes && complain)
            complain(
                number,
                "this packet is not given whole; take the trace with --trace-file, which has every byte");
    });
    return capture;
}

}  // namespace

void add_trace_readings(std::vector<Reading>& readings, std::string_view sample) {
    bool is_trace = false;
    for_each_line(sample,
                  [&](std::string_view line, std::size_t) { is_trace = is_trace || trace_line(line); });
    if (is_trace) readings.push_back({read_trace, true});
}

}  // namespace smartlcd::runner
