#include "topway/firmware.hpp"

#include <utility>

#include "project/uses.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {
namespace {

/// The power-on values of the variables that properties are tied to. The first use of a variable decides.
std::map<Address, Integer> initial_values(const project::Project& project) {
    std::map<Address, Integer> values;
    for (const project::VariableUse& use : project::uses_of(project).variables) {
        if (use.initial && !is_in(RegionId::reg, use.address)) values.emplace(use.address, *use.initial);
    }
    return values;
}

}  // namespace

Firmware::Firmware(Board& board, Drive& the_drive, project::ProjectPtr project)
    : drive(the_drive), core(board, std::move(project)) {
    for (const auto& [address, value] : initial_values(*core.project))
        core.memory.set_integer({address}, value);
}

void Firmware::reload(project::ProjectPtr project) {
    const project::ProjectPtr old = core.project;
    core.swap_project(std::move(project));
    // A property that was edited takes its new value, unless the host has set it.
    const auto before = initial_values(*old);
    for (const auto& [address, value] : initial_values(*core.project)) {
        const Integer was = before.contains(address) ? before.at(address) : 0;
        if (core.memory.integer({address, project::DataType::unsigned_integer}) == was)
            core.memory.set_integer({address}, value);
    }
    advisor.forget();
    screen.adopt_project();
}

void Firmware::settle() {
    if (!screen.virtual_keys().empty()) calls.run_virtual_keys();
    screen.watch_animations();
}

Scene Firmware::scene() const {
    return build_scene(core, screen, touch.held(), touch.calibration_target());
}

}  // namespace smartlcd::topway
