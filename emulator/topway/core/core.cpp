#include "topway/core/core.hpp"

namespace smartlcd::topway {

Core::Core(Board& the_board, project::ProjectPtr the_project)
    : board(the_board), project(std::move(the_project)), rotation(rotation_on(board.model, *project)) {
    controls.adopt(project->settings, board.now);
}

void Core::swap_project(project::ProjectPtr other) {
    rotation = rotation_on(board.model, *other);
    if (other->settings != project->settings) controls.adopt(other->settings, board.now);
    project = std::move(other);
}

void Core::count_timers() {
    timers.count(board.now, [this](Address counter) { outbox.send_variable({counter}); });
}

}  // namespace smartlcd::topway
