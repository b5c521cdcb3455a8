#include "base/os/signals.hpp"
#include "console.hpp"
#include "explore/write_up.hpp"
#include "project/names.hpp"
#include "report/html.hpp"

namespace smartlcd::cli {
namespace {

std::string counted(std::size_t count, std::string_view what) {
    return fmt::format("{} {}{}", count, what, count == 1 ? "" : "s");
}

std::set<int> pages_named(const runner::Session& session, const std::vector<std::string>& names) {
    const project::ProjectPtr project =
        runner::asked_for<project::Drive>(session.device(), "pages to explore").project();
    std::set<int> pages;
    try {
        for (const std::string& name : names) {
            const int page = project::page_named(project.get(), name);
            if (!project->pages.contains(page)) fail("the project has no page {}", page);
            pages.insert(page);
        }
    } catch (const Error& error) {
        fail("--dead-end: {}", error.what());
    }
    return pages;
}

}  // namespace

int explore(const ExploreOptions& options) {
    using namespace std::chrono_literals;
    runner::Setup setup = options.setup;
    runner::check_roles(setup, false);
    const Duration limit =
        options.time_limit.empty() ? never : duration_option("--time-limit", options.time_limit);
    runner::ExploreOptions settings{.may_fall_silent = options.may_fall_silent};
    if (options.steps > 0 || limit != never) settings.steps = options.steps > 0 ? options.steps : UINT64_MAX;
    // A project, a build or a folder that is wrong shows before the work.
    setup.firmware.show_progress = print_note;
    settings.dead_ends = pages_named(runner::Session(setup, print_note), options.dead_ends);
    setup.firmware.show_progress = {};
    os::write_file(
        options.folder + "/index.html",
        bytes_of(runner::html::page("smartlcd explore", "<h1>The exploration has not ended</h1>")));

    const os::StopRequest& stop = os::catch_stop_requests();
    const Duration start = os::real_now();
    Duration shown_at = start;
    bool is_cut_short = false;
    settings.is_given_up = [&](const runner::Exploration& so_far) {
        if (const Duration now = os::real_now(); now - shown_at >= 2s) {
            shown_at = now;
            print_note(fmt::format("{} s: {}{} steps, {} seen, {}", (now - start) / 1s, so_far.steps,
                                   settings.steps == UINT64_MAX ? "" : fmt::format(" of {}", settings.steps),
                                   counted(so_far.travels.scenes.size(), "page"),
                                   counted(so_far.cases.size(), "finding")));
        }
        return is_cut_short = stop.is_made() || os::real_now() - start >= limit;
    };
    settings.on_found = [](const runner::Case& found) {
        print_note(fmt::format("shrinking {} that may show {}", counted(found.moves.size(), "line"),
                               found.finding.name));
    };
    const runner::Exploration exploration = runner::explore(setup, settings);

    const runner::WriteUp written = runner::write_up(setup, exploration, options.folder);
    for (const auto& [subject, warning] : exploration.warnings) print_note(to_string(warning));
    for (std::size_t i = 0; i < exploration.cases.size(); ++i)
        print_result(printable(written.scenarios[i]) + "\n  " +
                     printable(exploration.cases[i].finding.message));
    print_result(
        fmt::format("{}: {} reached", printable(written.coverage.project), written.coverage.summary()));
    print_result(fmt::format("{} in {} and {} s of module time, with seed {}{}",
                             counted(exploration.cases.size(), "finding"), counted(exploration.steps, "step"),
                             exploration.module_time / 1s, setup.seed,
                             !is_cut_short    ? ""
                             : stop.is_made() ? "; interrupted"
                                              : "; the time is up"));
    print_result("report: " + written.page);
    return exploration.cases.empty() ? exit_fine : exit_check_failed;
}

}  // namespace smartlcd::cli
