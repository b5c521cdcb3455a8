#include "desktop/snapshot.hpp"

namespace smartlcd::desktop {
namespace {

void describe_host(runner::LiveRun& run, Snapshot& snapshot) {
    for (const port::PortPtr& port : run.loop().ports()) {
        if (!port->address().empty()) snapshot.ports.push_back(port->address());
        snapshot.is_connected |= port->has_host();
    }
    if (const firmware::Firmware* firmware = run.session().firmware()) {
        snapshot.has_firmware = true;
        snapshot.is_connected = !firmware->ending();
        const std::string port = firmware->describe_port();
        snapshot.host = firmware->ending() ? "Firmware stopped"
                        : port.empty()     ? "Firmware running"
                                           : "Firmware on " + port;
    } else {
        snapshot.host = snapshot.is_connected
                            ? fmt::format("Host at {} baud", run.loop().host_baud().value_or(snapshot.baud))
                            : "No host";
    }
}

}  // namespace

std::string key_of(const Elements::View& view) {
    const scene::Label& label = view.label;
    return fmt::format("{} {} {} {} {} {}", view.depth, view.page.value_or(-1), label.kind, label.id,
                       label.box.x, label.box.y);
}

Snapshot take_snapshot(runner::LiveRun& run, const Wishes& wishes) {
    runner::Session& session = run.session();
    const Device& device = session.device();
    Snapshot snapshot{.project = runner::project_in(device),
                      .model = std::string(device.model()),
                      .baud = device.baud(),
                      .page = device.status().page};
    if (wishes.pins && session.firmware() != nullptr) snapshot.pins = session.firmware()->list_pins();
    describe_host(run, snapshot);
    snapshot.errors = session.log().count_of(Severity::error);
    snapshot.warnings = session.log().count_of(Severity::warning);
    for (const auto& [diagnostic, count] : session.log().entries())
        snapshot.diagnostics.push_back({diagnostic.code.name, diagnostic.code.severity, diagnostic.code.blame,
                                        diagnostic.message, count});

    if (const auto* variables = ability<Variables>(device); variables != nullptr && wishes.values)
        snapshot.values = variables->list_values();
    // The clock is among them, and would have the window drawn each second.
    if (!wishes.flash_offset) snapshot.values.registers.clear();
    if (const auto* elements = ability<Elements>(device); elements != nullptr && wishes.elements) {
        snapshot.elements = elements->list_elements();
        if (const auto chosen = std::ranges::find(snapshot.elements, wishes.element, key_of);
            chosen != snapshot.elements.end()) {
            snapshot.explained = wishes.element;
            snapshot.account = elements->account_of(chosen - snapshot.elements.begin());
        }
    }
    if (wishes.flash_offset) {
        snapshot.flash_offset = std::min(*wishes.flash_offset, device.flash_size() - flash_shown);
        snapshot.flash = session.storage().read_flash(snapshot.flash_offset, flash_shown);
    }
    return snapshot;
}

}  // namespace smartlcd::desktop
