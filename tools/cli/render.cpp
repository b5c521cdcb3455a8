#include "base/error.hpp"
#include "base/os/files.hpp"
#include "capture/capture.hpp"
#include "console.hpp"
#include "live/host_watch.hpp"
#include "project/names.hpp"

namespace smartlcd::cli {

namespace {

Bytes input_of(const RenderOptions& options) {
    const runner::Capture capture = runner::open_capture(options.input, options.host_label);
    if (!capture.is_plain)
        print_note(fmt::format("{} is read as {}", printable(options.input), describe(capture)));
    Bytes bytes = capture.host_bytes();
    if (bytes.empty()) fail("{}: all its bytes are the module's; --host-label says otherwise", options.input);
    return bytes;
}

}  // namespace

int render_pictures(const RenderOptions& options) {
    const Duration wait = options.wait.empty() ? Duration() : duration_option("--wait", options.wait);
    const Bytes input = options.input.empty() ? Bytes() : input_of(options);
    Trace trace(options.module);
    runner::Setup setup = options.module.setup;
    runner::check_roles(setup, false);
    if (!setup.firmware.path.empty() && options.wait.empty())
        fail("--firmware: say with --wait how long it runs before the picture");
    show_firmware(setup, false);
    runner::Session session(setup, print_note, trace.observers());
    print_caveat(session);
    if (session.line().has_real_timing()) session.run_for(session.line().until_ready());
    constexpr std::size_t piece_size = 4096;  // replies are dropped as they come
    for (std::size_t at = 0; at < input.size(); at += piece_size) {
        session.from_host(std::span(input).subspan(at, std::min(piece_size, input.size() - at)));
        session.to_host().clear();
    }
    session.end_input();
    runner::HostWatch watch(session);
    watch.note_input(input);
    watch.judge();

    const auto save = [&](std::optional<int> page, const std::string& path) {
        if (page)
            session.act("", [&](Device& device, Storage&) {
                runner::asked_for<Pages>(device, "pages").show_page(*page);
            });
        session.run_for(wait);
        os::write_file(path, session.renderer().png());
    };
    const project::ProjectPtr project = runner::project_in(session.device());
    if (!options.all_pages) {
        save(options.page.empty() ? std::nullopt
                                  : std::optional(project::page_named(project.get(), options.page)),
             options.output);
    } else if (project) {
        for (const auto& [id, page] : project->pages)
            save(id, fmt::format("{}/PG{:04}.png", options.output, id));
    } else {
        fail("--all-pages: the {} has no pages", session.device().model());
    }
    const int status = conclude(session.log(), options.module);
    return has_firmware_failed(session) ? exit_check_failed : status;
}

}  // namespace smartlcd::cli
