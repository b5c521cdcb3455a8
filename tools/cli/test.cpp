#include <atomic>
#include <filesystem>
#include <mutex>
#include <thread>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/stream.hpp"
#include "console.hpp"
#include "report/test_report.hpp"

namespace smartlcd::cli {
namespace {

std::vector<std::string> find_scenarios(const TestOptions& options) {
    std::vector<std::string> found;
    for (const std::string& path : options.paths) {
        std::error_code error;
        std::set<std::string> sorted;
        if (!std::filesystem::is_directory(path, error)) {
            sorted.insert(path);
        } else {
            for (const auto& entry : std::filesystem::recursive_directory_iterator(
                     path, std::filesystem::directory_options::skip_permission_denied)) {
                if (lower(entry.path().extension().string()) == ".scenario" &&
                    !entry.path().filename().string().starts_with('.'))
                    sorted.insert(entry.path().generic_string());
            }
        }
        if (sorted.empty()) fail("{} holds no .scenario file", path);
        std::ranges::copy_if(sorted, std::back_inserter(found), [&](const std::string& file) {
            return file.find(options.filter) != std::string::npos &&
                   std::ranges::find(found, file) == found.end();
        });
    }
    if (found.empty()) fail("--filter: no scenario has '{}' in its path", options.filter);
    return found;
}

/// Reports every scenario that is wrong, not only the first. CI shows only the JUnit file, so that says so
/// too.
std::vector<runner::Scenario> load_scenarios(const TestOptions& options) {
    constexpr std::size_t largest_scenario = std::size_t{32} << 20;
    std::vector<runner::Scenario> scenarios;
    runner::Results verdicts;
    const auto give_up = [&](const std::string& why) {
        if (!options.junit.empty())
            os::write_file(options.junit, bytes_of(runner::junit_xml(verdicts, false)));
        fail("{}", why);
    };
    std::vector<std::string> paths;
    try {
        paths = find_scenarios(options);
    } catch (const Error& error) {
        verdicts.push_back({.path = options.paths[0], .failure = {error.what()}});
        give_up(error.what());
    }
    int wrong = 0;
    runner::Setup defaults = options.module.setup;
    defaults.firmware.show_progress = print_note;
    for (const std::string& path : paths) {
        verdicts.push_back({.path = path});
        try {
            runner::validate_scenario(scenarios.emplace_back(
                runner::parse_scenario(os::read_file(path, largest_scenario), path, defaults)));
        } catch (const Error& error) {
            print_note(printable(verdicts.back().failure.error = error.what()));
            ++wrong;
        }
    }
    if (wrong > 0)
        give_up(fmt::format("nothing was run, as {} scenario{} wrong", wrong, wrong == 1 ? " is" : "s are"));
    return scenarios;
}

runner::Results run_all(const std::vector<runner::Scenario>& scenarios, const runner::TestOptions& options,
                        unsigned jobs) {
    runner::Results results(scenarios.size());
    std::atomic<std::size_t> next = 0;
    std::size_t finished = 0;
    std::mutex console;
    const auto work = [&] {
        for (std::size_t index = 0; (index = next++) < scenarios.size() && !options.stop->is_made();) {
            const runner::ScenarioResult& result = results[index] =
                runner::run_scenario(scenarios[index], options);
            const std::lock_guard lock(console);
            std::string text = fmt::format(
                "[{}/{}] {} {} ({:.2f} s){}\n", ++finished, scenarios.size(),
                result.failure.ok() ? "PASS" : "FAIL", printable(result.path),
                runner::seconds_of(result.time),
                result.failure.ok() && result.errors > 0
                    ? fmt::format(" with {} error{}", result.errors, result.errors == 1 ? "" : "s")
                    : "");
            for (const std::string& note : result.notes) text += printable(note) + "\n";
            os::write_standard_output(result.failure.ok() ? text
                                                          : text + runner::failure_text(result) + "\n");
        }
    };
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min<std::size_t>(jobs, scenarios.size()); ++i)
        helpers.emplace_back(work);
    work();
    helpers.clear();
    std::erase_if(results, [](const runner::ScenarioResult& result) { return result.path.empty(); });
    return results;
}

}  // namespace

int test(const TestOptions& options) {
    runner::TestOptions settings{options.updates, options.module.is_strict, options.artifacts};
    if (!options.timeout.empty()) settings.timeout = duration_option("--timeout", options.timeout);
    const std::vector<runner::Scenario> scenarios = load_scenarios(options);
    settings.keeps_story = !options.report.empty();
    settings.stop = &os::catch_stop_requests();
    const runner::Results results =
        run_all(scenarios, settings, options.jobs == 0 ? std::thread::hardware_concurrency() : options.jobs);

    for (const runner::Coverage& coverage : runner::coverage_of(results))
        print_result(fmt::format("{}: {} reached", printable(coverage.project), coverage.summary()));
    const auto passed =
        std::ranges::count_if(results, [](const auto& result) { return result.failure.ok(); });
    const std::size_t skipped = scenarios.size() - results.size();
    print_result(fmt::format("{} passed, {} failed{}", passed, std::ssize(results) - passed,
                             skipped > 0 ? fmt::format(", {} not run", skipped) : ""));
    if (!options.junit.empty()) os::write_file(options.junit, bytes_of(runner::junit_xml(results)));
    if (!options.report.empty()) {
        const std::string page = (std::filesystem::path(options.report) / "index.html").generic_string();
        os::write_file(page, bytes_of(runner::html_report(results)));
        print_result("report: " + page);
    }
    return passed == std::ssize(scenarios) ? exit_fine : exit_check_failed;
}

}  // namespace smartlcd::cli
