#include "desktop/desktop.hpp"
#include "window.hpp"

namespace smartlcd::cli {

void become_window_program(char** /*arguments*/) {}

void run_in_window(runner::LiveRun& run, const RunOptions& options, const std::function<void()>& serve) {
    const runner::Session& session = run.session();
    const project::ProjectPtr project = runner::project_in(session.device());
    const std::string name = project && !project->name.empty() ? printable(project->name) + " - " : "";
    const std::string title(
        trim(fmt::format("smartlcd - {}{} {}", name, session.device().model(),
                         run.loop().ports().empty() ? printable(session.setup().firmware.path)
                                                    : run.loop().ports()[0]->address())));
    desktop::run_on_desktop(run, {title, options.scale, options.is_muted, options.inspects}, serve);
}

}  // namespace smartlcd::cli
