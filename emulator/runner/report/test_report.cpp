#include "report/test_report.hpp"

#include "report/html.hpp"

namespace smartlcd::runner {
namespace {

using html::escaped;
using html::folded;

std::string figure(std::string_view caption, std::string_view picture) {
    return fmt::format("<figure><figcaption>{}</figcaption>{}</figure>", caption, picture);
}

std::string image(std::string_view name, ByteView png) {
    return fmt::format(R"(<img alt="{}" src="{}">)", name, html::png_url(png));
}

std::string comparison(const PictureFailure& pictures) {
    const std::string actual = image("Actual", pictures.actual);
    if (pictures.difference.empty())
        return figure("Actual", actual) +
               (pictures.expected.empty() ? "" : figure("Expected", image("Expected", pictures.expected)));
    return figure(
               "Expected ◀ ▶ Actual",
               fmt::format(
                   R"(<div class="wipe">{}{}<input type="range" value="50" aria-label="Slide between expected and actual"></div>)",
                   actual, image("Expected", pictures.expected))) +
           figure("Diff", image("Diff", pictures.difference));
}

std::string wire_text(const std::vector<LoggedPacket>& packets) {
    std::string text;
    for (const LoggedPacket& packet : packets) text += timed_text(packet) + "\n";
    return text;
}

std::string_view output_title(const ScenarioResult& result) {
    return result.has_firmware ? "The firmware's output" : "The host's output";
}

/// Each picture stands in the file once, however many steps show it.
std::string panel(const Story& story, std::size_t number, std::size_t picture,
                  const std::vector<Point>& finger) {
    std::string marks;
    if (!finger.empty()) {
        for (const Point at : finger) marks += fmt::format("{},{} ", at.x, at.y);
        marks = fmt::format(R"(<g class="touch"><polyline points="{}"/><circle cx="{}" cy="{}" r="{}"/></g>)",
                            marks, finger.back().x, finger.back().y, std::max(story.panel.width / 50, 12));
    }
    return fmt::format(
        R"(<svg class="panel" role="img" aria-label="The panel" viewBox="0 0 {0} {1}" width="{0}"><use href="#s{2}p{3}"/>{4}</svg>)",
        story.panel.width, story.panel.height, number, picture, marks);
}

std::string chapter_html(const ScenarioResult& result, std::size_t number, const Story::Chapter& chapter) {
    const bool is_last = &chapter == &result.story.chapters.back();
    std::string pictures;
    if (!chapter.finger.empty())
        pictures = figure("The touch", panel(result.story, number, chapter.touched, chapter.finger));
    pictures += is_last && result.failure.pictures
                    ? comparison(*result.failure.pictures)
                    : figure("After the step", panel(result.story, number, chapter.after, {}));
    const std::string packets =
        chapter.packet_total > chapter.packets.size()
            ? fmt::format("The last {} of {} packets", chapter.packets.size(), chapter.packet_total)
            : "Packets";
    return fmt::format("<section{}><h3>{}</h3><div class=\"pictures\">{}</div>\n{}{}{}</section>\n",
                       is_last ? "" : " hidden", escaped(chapter.step), pictures,
                       folded("Diagnostics", join(chapter.diagnostics, "\n"), true),
                       folded(output_title(result), chapter.output, true),
                       folded(packets, wire_text(chapter.packets), true));
}

std::string story_html(const ScenarioResult& result, std::size_t number) {
    const Story& story = result.story;
    if (story.chapters.empty()) return "";
    std::string pictures;
    for (std::size_t i = 0; i < story.pictures.size(); ++i)
        pictures += fmt::format(R"(<image id="s{}p{}" width="{}" height="{}" href="{}"/>)", number, i,
                                story.panel.width, story.panel.height, html::png_url(story.pictures[i]));
    std::string steps =
        story.dropped == 0 ? "" : fmt::format("<p>{} earlier steps are left out.</p>", story.dropped);
    std::string chapters;
    for (const Story::Chapter& chapter : story.chapters) {
        const bool is_last = &chapter == &story.chapters.back();
        steps += fmt::format(
            R"(<button class="{}" aria-current="{}"><i>{}</i><span>{}</span><i>{:.3f} s</i></button>)",
            is_last                       ? "failed"
            : chapter.diagnostics.empty() ? ""
                                          : "noted",
            is_last, chapter.line, escaped(chapter.step), seconds_of(chapter.end));
        chapters += chapter_html(result, number, chapter);
    }
    return fmt::format(
        R"(<div class="story"><svg class="store"><defs>{}</defs></svg><div><nav>{}</nav><p class="time">The arrow keys go from step to step.</p></div><div class="chapters">{}</div></div>)",
        pictures, steps, chapters);
}

}  // namespace

std::string scenario_html(const ScenarioResult& result, std::size_t number) {
    const bool has_failed = !result.failure.ok();
    std::string text = fmt::format(
        R"(<details class="scenario"{}><summary><span class="badge {}">{}</span> {} <span class="time">{:.2f} s</span></summary>)",
        has_failed ? " open" : "", has_failed ? "fail" : "pass", has_failed ? "FAIL" : "PASS",
        escaped(result.path), seconds_of(result.time));
    if (has_failed)
        text += fmt::format("<pre class=\"why\">{}</pre>\n",
                            escaped(fmt::format("{}:{}: {}\n{}", result.path, result.line, result.step,
                                                result.failure.error)));
    std::string diagnostics;
    for (const auto& [diagnostic, count] : result.diagnostics)
        diagnostics += fmt::format("{}x {}\n", count, to_string(diagnostic));
    return text + story_html(result, number) + folded("All diagnostics", diagnostics) +
           folded(fmt::format("{}, of all steps", output_title(result)), result.host_output) +
           folded(
               fmt::format("Wire log: the last {} of {} packets", result.packets.size(), result.packet_total),
               wire_text(result.packets)) +
           "</details>\n";
}

std::string coverage_html(const Coverage& coverage) {
    return fmt::format("<h2>{}: {} reached</h2>\n", escaped(coverage.project), coverage.summary()) +
           folded("Pages that were not reached", join(coverage.missed_pages, "\n"), true) +
           folded("Keys that were not reached", join(coverage.missed_keys, "\n"),
                  coverage.missed_keys.size() <= 30);
}

std::string html_report(const Results& results) {
    const auto failed =
        std::ranges::count_if(results, [](const auto& result) { return !result.failure.ok(); });
    std::string body = fmt::format("<h1>{} passed, {} failed</h1>\n", std::ssize(results) - failed, failed);
    for (const bool passed : {false, true}) {
        for (std::size_t i = 0; i < results.size(); ++i) {
            if (results[i].failure.ok() == passed) body += scenario_html(results[i], i);
        }
    }
    for (const Coverage& coverage : coverage_of(results)) body += coverage_html(coverage);
    return html::page("smartlcd test report", body);
}

}  // namespace smartlcd::runner
