#include "inspector/snapshot.hpp"

#include <bit>
#include <utility>

#include "project/uses.hpp"
#include "steps/variables.hpp"
#include "topway/core/core.hpp"

namespace smartlcd::inspector {

Snapshot Photographer::take(runner::Session& session, std::size_t flash_offset) {
    const Device& device = session.device();
    const Status status = device.status();
    Snapshot snapshot{.project = device.project(), .page = status.page};
    snapshot.status =
        fmt::format("{}, {} baud, backlight {}{}{}", device.model(), device.baud(), status.backlight,
                    status.tone > 0 ? fmt::format(", buzzer {} Hz", status.tone) : "",
                    session.line().is_busy() ? ", BUSY" : "");
    for (const auto& [diagnostic, count] : session.log().entries())
        snapshot.diagnostics.push_back({diagnostic.code.severity, to_string(diagnostic), count});
    snapshot.flash_offset = std::min(flash_offset, device.flash_size() - flash_shown);
    snapshot.flash = session.storage().read_flash(snapshot.flash_offset, flash_shown);
    if (!snapshot.project) return snapshot;

    if (std::exchange(project_, snapshot.project) != snapshot.project) {
        variables_ = project::variables_of(*project_);
        floats_ = project::floats_of(*project_);
    }
    const auto value = [&](Address address, std::string name) {
        if (!floats_.contains(address))
            return Snapshot::Value{address, std::move(name), runner::read_value(device, address)};
        const auto bits = static_cast<std::uint32_t>(runner::read_number(device, address));
        return Snapshot::Value{address, std::move(name), fmt::format("{:#}", std::bit_cast<float>(bits))};
    };
    for (const auto& [address, name] : variables_) snapshot.variables.push_back(value(address, name));
    for (int i = 0; i < timer_count; ++i) {
        constexpr std::array states{"stopped", "counting down", "stopped", "counting up"};
        snapshot.timers.push_back(value(
            timer_address(i),
            fmt::format("Timer{}, {}", i, states.at(device.peek(topway::reg::timer_control + i, 1)[0]))));
    }
    for (Address address = region(RegionId::reg).first; address <= region(RegionId::reg).last; ++address) {
        if (std::string name = topway::reg::name_of(address); !name.empty())
            snapshot.registers.push_back(value(address, std::move(name)));
    }
    return snapshot;
}

}  // namespace smartlcd::inspector
