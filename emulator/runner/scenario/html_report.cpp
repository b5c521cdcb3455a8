#include "scenario/reports.hpp"

namespace smartlcd::runner {
namespace {

constexpr std::string_view html_head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>smartlcd test report</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 1540px; margin: 24px auto; padding: 0 20px }
h1 { font-size: 24px } h2 { font-size: 18px; margin-top: 28px }
details { margin: 6px 0 } summary { cursor: pointer }
.scenario { border: 1px solid #d5dae1; border-radius: 6px; padding: 8px 12px }
.badge { color: white; border-radius: 4px; padding: 1px 7px; font-weight: 600; font-size: 13px }
.pass { background: #1d7f45 } .fail { background: #c62828 } .time { color: #66707d }
pre { background: #f4f6f8; padding: 10px; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere }
.pictures { display: flex; flex-wrap: wrap; gap: 12px } figure { margin: 0; max-width: 100% }
img { max-width: 100%; border: 1px solid #d5dae1 } figcaption { font-weight: 600 }
</style></head><body>
)";

std::string escaped(std::string_view text) {
    std::string html;
    for (const char c : printable_lines(text)) {
        html += std::string_view("<>&\"'").find(c) == std::string_view::npos
                    ? std::string{c}
                    : fmt::format("&#{};", static_cast<int>(c));
    }
    return html;
}

std::string base64(ByteView bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        const std::uint64_t group = read_big_endian(bytes.subspan(at, count)) << 8 * (3 - count);
        for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[group >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

std::string figure(std::string_view caption, ByteView png) {
    if (png.empty()) return "";
    return fmt::format(
        R"(<figure><figcaption>{0}</figcaption><img alt="{0}" src="data:image/png;base64,{1}"></figure>)",
        caption, base64(png));
}

std::string folded(std::string_view title, std::string_view text, bool is_open = false) {
    return text.empty() ? ""
                        : fmt::format("<details{}><summary>{}</summary><pre>{}</pre></details>\n",
                                      is_open ? " open" : "", title, escaped(text));
}

std::string scenario_html(const ScenarioResult& result) {
    const bool has_failed = !result.failure.ok();
    std::string html = fmt::format(
        R"(<details class="scenario"{}><summary><span class="badge {}">{}</span> {} <span class="time">{:.2f} s</span></summary>)",
        has_failed ? " open" : "", has_failed ? "fail" : "pass", has_failed ? "FAIL" : "PASS",
        escaped(result.path), seconds_of(result.time));
    if (has_failed)
        html += fmt::format("<pre>{}</pre>\n", escaped(fmt::format("{}:{}: {}\n{}", result.path, result.line,
                                                                   result.step, result.failure.error)));
    if (const auto& pictures = result.failure.pictures) {
        html += fmt::format("<div class=\"pictures\">{}{}{}</div>\n", figure("Expected", pictures->expected),
                            figure("Actual", pictures->actual), figure("Diff", pictures->difference));
    }
    std::string diagnostics;
    for (const auto& [diagnostic, count] : result.diagnostics)
        diagnostics += fmt::format("{}x {}\n", count, to_string(diagnostic));
    std::string wire;
    for (const LoggedPacket& packet : result.packets) wire += timed_text(packet) + "\n";
    html += folded("Diagnostics", diagnostics, has_failed) +
            folded(result.has_firmware ? "The firmware's output" : "The host's output", result.host_output,
                   has_failed);
    html +=
        folded(fmt::format("Wire log: the last {} of {} packets", result.packets.size(), result.packet_total),
               wire, has_failed && result.packets.size() <= 30);
    return html + "</details>\n";
}

}  // namespace

std::string html_report(const Results& results) {
    const auto failed =
        std::ranges::count_if(results, [](const auto& result) { return !result.failure.ok(); });
    std::string html =
        fmt::format("{}<h1>{} passed, {} failed</h1>\n", html_head, std::ssize(results) - failed, failed);
    for (const bool passed : {false, true}) {
        for (const ScenarioResult& result : results) {
            if (result.failure.ok() == passed) html += scenario_html(result);
        }
    }
    for (const Coverage& coverage : coverage_of(results)) {
        html += fmt::format("<h2>{}: {} reached</h2>\n", escaped(coverage.project), coverage.summary());
        html += folded("Pages that no scenario reached", join(coverage.missed_pages, "\n"), true);
        html += folded("Keys that no scenario reached", join(coverage.missed_keys, "\n"),
                       coverage.missed_keys.size() <= 30);
    }
    return html + "</body></html>\n";
}

}  // namespace smartlcd::runner
