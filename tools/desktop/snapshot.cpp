#include "desktop/snapshot.hpp"

#include <utility>

namespace smartlcd::desktop {

Snapshot take_snapshot(runner::Session& session, std::size_t flash_offset) {
    const Device& device = session.device();
    const Status status = device.status();
    Snapshot snapshot{.project = runner::project_in(device), .page = status.page};
    snapshot.status =
        fmt::format("{}, {} baud, backlight {}{}{}", device.model(), device.baud(), status.backlight,
                    status.tone > 0 ? fmt::format(", buzzer {} Hz", status.tone) : "",
                    session.line().is_busy() ? ", BUSY" : "");
    for (const auto& [diagnostic, count] : session.log().entries())
        snapshot.diagnostics.push_back({diagnostic.code.severity, to_string(diagnostic), count});
    snapshot.flash_offset = std::min(flash_offset, device.flash_size() - flash_shown);
    snapshot.flash = session.storage().read_flash(snapshot.flash_offset, flash_shown);
    if (const auto* variables = ability<Variables>(device)) snapshot.values = variables->list_values();
    return snapshot;
}

}  // namespace smartlcd::desktop
