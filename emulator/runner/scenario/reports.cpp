#include "scenario/reports.hpp"

#include <filesystem>
#include <pugixml.hpp>
#include <set>
#include <sstream>

namespace smartlcd::runner {

double seconds_of(Duration time) {
    return std::chrono::duration<double>(time).count();
}

std::string printable_lines(std::string_view text) {
    std::vector<std::string> safe;
    for (const std::string_view line : lines(text)) {
        std::vector<std::string> columns;
        for (const std::string_view column : split(line, "\t")) columns.push_back(printable(column));
        safe.push_back(join(columns, "\t"));
    }
    return join(safe, "\n");
}

std::string failure_text(const ScenarioResult& result) {
    std::string text = printable(fmt::format("{}:{}: {:.200}", result.path, result.line, result.step)) +
                       "\n  " + printable(result.failure.error);
    for (const auto& [name, value] : result.failure.fields) {
        if (name.ends_with("_file"))
            text += fmt::format("\n  {} picture: {}", name.substr(0, name.find('_')),
                                printable(std::get<std::string>(value)));
    }
    const auto add_section = [&](std::string_view title, const auto& items, std::size_t most,
                                 const auto& spell) {
        if (!items.empty()) text += fmt::format("\n  {}:", title);
        for (std::size_t i = items.size() - std::min(items.size(), most); i < items.size(); ++i)
            text += "\n    " + spell(items[i]);
    };
    // A host that repeats itself while a check waits pushes out the report that it has missed.
    constexpr std::size_t last_count = 8;
    std::vector<LoggedPacket> earlier;
    std::set<std::string_view> kinds;
    for (std::size_t age = 0; age < result.packets.size(); ++age) {
        const LoggedPacket& packet = result.packets.rbegin()[static_cast<std::ptrdiff_t>(age)];
        if (packet.way == Way::to_host && kinds.insert(split_first_word(packet.text).first).second &&
            age >= last_count)
            earlier.insert(earlier.begin(), packet);
    }
    add_section("the module's last of each other kind", earlier, 4, timed_text);
    add_section("last packets", result.packets, last_count, timed_text);
    add_section("diagnostics", result.diagnostics, 8,
                [](const auto& entry) { return to_string(entry.diagnostic); });
    add_section(result.has_firmware ? "the firmware's output" : "the host's output",
                words(result.host_output, "\r\n"), 30,
                [](std::string_view line) { return "| " + printable_lines(line.substr(0, 400)); });
    return text;
}

std::string Coverage::summary() const {
    return fmt::format("{} of {} pages and {} of {} keys", pages - missed_pages.size(), pages,
                       keys - missed_keys.size(), keys);
}

std::vector<Coverage> coverage_of(const Results& results) {
    std::map<std::string, std::pair<project::ProjectPtr, Reach>> projects;
    for (const ScenarioResult& result : results) {
        if (!result.project) continue;
        // One project may be named by its folder or by its file.
        std::error_code error;
        auto& [project, reach] =
            projects[std::filesystem::weakly_canonical(result.project->sources.front(), error)
                         .generic_string()];
        project = result.project;
        reach.pages.insert(result.reach.pages.begin(), result.reach.pages.end());
        reach.keys.insert(result.reach.keys.begin(), result.reach.keys.end());
    }
    std::vector<Coverage> all;
    for (const auto& [path, entry] : projects) {
        const auto& [project, reach] = entry;
        Coverage& coverage =
            all.emplace_back(Coverage{project->name.empty() ? path : project->name, project->pages.size()});
        for (const auto& [id, page] : project->pages) {
            if (!reach.pages.contains(id)) coverage.missed_pages.push_back(describe(page));
            for (const project::Element& key : page.elements) {
                if (!key.is_touchable()) continue;
                ++coverage.keys;
                if (!reach.keys.contains({id, key.id}))
                    coverage.missed_keys.push_back(describe(page, key) +
                                                   (key.name.empty() ? "" : " (" + key.name + ")"));
            }
        }
    }
    return all;
}

std::string junit_xml(const Results& results, bool were_run) {
    pugi::xml_document document;
    const pugi::xml_node suites = document.append_child("testsuites");
    pugi::xml_node suite = pugi::xml_node(suites).append_child("testsuite");
    Duration total{};
    for (const ScenarioResult& result : results) {
        const std::filesystem::path path = printable(result.path);
        pugi::xml_node test = suite.append_child("testcase");
        test.append_attribute("name") = path.stem().generic_string().c_str();
        test.append_attribute("classname") =
            path.has_parent_path() ? path.parent_path().generic_string().c_str() : ".";
        test.append_attribute("file") = path.generic_string().c_str();
        test.append_attribute("time") = fmt::format("{:.3f}", seconds_of(result.time)).c_str();
        total += result.time;
        if (!were_run) {
            test.append_child(result.failure.ok() ? "skipped" : "error").append_attribute("message") =
                result.failure.ok() ? "another scenario is wrong" : printable(result.failure.error).c_str();
        } else if (!result.failure.ok()) {
            test.append_attribute("line") = result.line;
            pugi::xml_node failure = test.append_child("failure");
            failure.append_attribute("message") = printable(result.failure.error).c_str();
            failure.text() = failure_text(result).c_str();
        }
        if (!result.host_output.empty())
            test.append_child("system-out").text() = printable_lines(result.host_output).c_str();
    }
    const auto failed =
        std::ranges::count_if(results, [](const auto& result) { return !result.failure.ok(); });
    for (pugi::xml_node node : {suites, suite}) {
        node.append_attribute("name") = "smartlcd";
        node.append_attribute("tests") = results.size();
        node.append_attribute("failures") = were_run ? failed : 0;
        node.append_attribute("errors") = were_run ? 0 : failed;
        node.append_attribute("skipped") = were_run ? 0 : std::ssize(results) - failed;
        node.append_attribute("time") = fmt::format("{:.3f}", seconds_of(total)).c_str();
    }
    std::ostringstream text;
    document.save(text, "  ", pugi::format_default, pugi::encoding_utf8);
    return text.str();
}

}  // namespace smartlcd::runner
