#include "explore/write_up.hpp"

#include <filesystem>

#include "base/os/files.hpp"
#include "report/html.hpp"
#include "report/test_report.hpp"
#include "session/setup_text.hpp"

namespace smartlcd::runner {
namespace {

/// The same for a finding in every run and on every machine.
std::string file_name_of(const Finding& finding) {
    std::uint32_t hash = 2166136261U;
    for (const std::uint8_t byte : bytes_of(finding.subject)) hash = (hash ^ byte) * 16777619U;
    return fmt::format("{}{}.scenario", finding.name,
                       finding.subject.empty() ? "" : fmt::format("-{:06x}", hash >> 8));
}

std::string scenario_text(const Setup& setup, const Case& found, const std::string& path) {
    using namespace std::chrono_literals;
    std::vector<std::string> lines = setup_lines(setup, path, !setup.firmware.path.empty());
    lines.insert(lines.begin(), "# " + printable(found.finding.message));
    for (const std::string& code : setup.silenced) lines.push_back("silence " + code);
    lines.emplace_back();
    for (const Move& move : found.moves) lines.push_back(move.line);
    if (found.finding.kind == Finding::Kind::silence && !found.moves.empty() && found.moves.back().is_wait())
        lines.back() = Move::wait(found.moves.back().took + 1s).line;
    // Mended firmware may take a little longer to get there.
    if (found.finding.kind < Finding::Kind::clipping && !setup.firmware.path.empty()) {
        if (!found.moves.empty() && found.moves.back().is_wait() && found.moves.back().took < 1s)
            lines.pop_back();
        if (!lines.back().starts_with("wait ")) lines.push_back(Move::wait(1s).line);
    }
    for (const std::string& line : found.finding.check) {
        if (!line.starts_with("wait ") || !lines.back().starts_with("wait ")) lines.push_back(line);
    }
    return join(lines, "\n") + "\n";
}

}  // namespace

WriteUp write_up(const Setup& setup, const Exploration& exploration, const std::string& folder) {
    Setup bare = setup;
    bare.firmware = {};
    Session session(bare, {});
    Setup dated = setup;
    dated.clock = session.setup().clock;
    WriteUp written{
        .page = (std::filesystem::path(folder) / "index.html").generic_string(),
        .coverage =
            coverage_of({{.project = session.projects().at(0), .reach = exploration.travels.reach}}).at(0)};
    const std::size_t count = exploration.cases.size();
    std::string body = fmt::format("<h1>{} finding{} in {} steps with seed {}</h1>\n", count,
                                   count == 1 ? "" : "s", exploration.steps, setup.seed);
    for (const Case& found : exploration.cases) {
        const std::string path =
            (std::filesystem::path(folder) / file_name_of(found.finding)).generic_string();
        const std::string text = scenario_text(dated, found, path);
        os::write_file(path, bytes_of(text));
        body += fmt::format("<h2>{}</h2><p>{}</p>\n", html::escaped(found.finding.name),
                            html::escaped(found.finding.message)) +
                scenario_html(run_scenario(parse_scenario(bytes_of(text), path, {}), {.keeps_story = true}),
                              written.scenarios.size());
        written.scenarios.push_back(path);
    }
    std::string warnings;
    for (const auto& [subject, warning] : exploration.warnings) warnings += to_string(warning) + "\n";
    body += html::folded("Warnings, which are no findings", warnings, true) +
            coverage_html(written.coverage) + page_map_html(session, &exploration.travels);
    os::write_file(written.page, bytes_of(html::page("smartlcd explore", body)));
    return written;
}

}  // namespace smartlcd::runner
