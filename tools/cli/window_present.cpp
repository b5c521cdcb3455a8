#include "inspector/desktop.hpp"
#include "window.hpp"

namespace smartlcd::cli {

void become_window_program(char** /*arguments*/) {}

void run_in_window(runner::Session& session, runner::Loop& loop, const RunOptions& options,
                   const std::function<void(const std::function<bool()>&)>& serve) {
    const project::ProjectPtr project = session.device().project();
    const std::string name = project && !project->name.empty() ? printable(project->name) + " - " : "";
    const std::string title(
        trim(fmt::format("smartlcd - {}{} {}", name, session.device().model(), loop.ports()[0]->address())));
    inspector::run_on_desktop(session, loop, {title, options.scale, options.is_muted, options.inspects},
                              serve);
}

}  // namespace smartlcd::cli
