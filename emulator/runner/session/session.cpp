#include "session/session.hpp"

#include "base/error.hpp"
#include "session/catalog.hpp"
#include "session/state_folder.hpp"

namespace smartlcd::runner {
namespace {

void append_bounded(Bytes& history, ByteView more) {
    drop_oldest(history);
    append(history, more);
}

}  // namespace

project::ProjectPtr project_in(const Device& device) {
    const auto* drive = ability<project::Drive>(device);
    return drive == nullptr ? nullptr : drive->project();
}

Session::Session(Setup setup, DiagnosticLog::Printer print, std::vector<Observer*> observers)
    : setup_(std::move(setup)),
      log_(setup_.silenced, std::move(print)),
      observers_(std::move(observers)),
      renderer_([this](const Diagnostic& diagnostic) { log_.add(diagnostic); }) {
    const DiagnosticSink report = [this](const Diagnostic& diagnostic) { log_.add(diagnostic); };
    wants_packets = !observers_.empty();
    projects_ = load_projects(setup_, report);
    for (const auto& [slot, project] : projects_) std::ranges::for_each(project->warnings, report);

    std::optional<DateTime> clock = setup_.clock;
    if (setup_.state_folder.empty()) {
        storage_ = std::make_unique<Storage>();
    } else {
        auto folder = std::make_unique<StateFolder>(setup_.state_folder);
        if (!clock) clock = folder->clock();
        storage_ = std::move(folder);
    }
    if (setup_.downloads && storage_->is_drive_erased()) storage_->set_drive_erased(false);
    setup_.clock = clock.value_or(setup_.default_clock);
    device_ = make_device(setup_, projects_, *setup_.clock, *storage_, *this);
    if (const auto kept = device_->status().clock) storage_->keep_clock(*kept);

    const auto before_delivery = [this](ByteView bytes) {
        for (Observer* observer : observers_) observer->on_delivery(now(), bytes);
    };
    line_.emplace(*device_, setup_.has_real_timing,
                  line::Line::Witness{report, before_delivery, [this] { announce("power-cycle"); }});
    line_->faults().set_seed(setup_.seed);
    for (const line::Fault& fault : setup_.faults) line_->faults().add(fault);
    append(to_host_, std::exchange(line_->to_host(), {}));
    if (!setup_.firmware.path.empty()) start_firmware();
}

void Session::start_firmware() {
    wants_packets = true;
    line_->leave_pacing_to_host();
    if (!setup_.starts_host_at_once) run_for(line_->until_ready());
    firmware_ = std::make_unique<firmware::Firmware>(
        setup_.firmware,
        firmware::Firmware::Module{
            .device = *device_,
            .line = *line_,
            .storage = *storage_,
            .run_for =
                [this](Duration time) {
                    line_->run_for(time);
                    collect();
                },
            .receive = [this](ByteView bytes) { take_in(bytes, {}); },
            .report = [this](const Diagnostic& diagnostic) { log_.add(diagnostic); },
            .withdraw = [this](const Code& code, std::string_view why) { log_.withdraw(code, why); }});
}

Session::~Session() {
    try {
        if (const auto kept = device_->status().clock) storage_->keep_clock(*kept);
    } catch (const Error& error) {
        log_.add({codes::storage_failed, error.what()});
    }
}

std::uint64_t Session::warnings_at_load(std::string_view code) const {
    std::uint64_t count = 0;
    for (const auto& [slot, project] : projects_) {
        count += std::ranges::count_if(project->warnings,
                                       [&](const Diagnostic& warning) { return warning.code.name == code; });
    }
    return count;
}

void Session::observe(Observer& observer) {
    observers_.push_back(&observer);
    wants_packets = true;
}

void Session::keep_traffic(Traffic& traffic) {
    traffic_ = &traffic;
    wants_packets = true;
}

void Session::on_diagnostic(const Diagnostic& diagnostic) {
    log_.add(diagnostic);
    if (traffic_ != nullptr) traffic_->blame(now(), diagnostic);
    if (diagnostic.code.severity != Severity::error) return;
    for (Observer* observer : observers_) observer->on_flaw();
}

void Session::on_packet(const Packet& packet) {
    ++packets_;
    if (traffic_ != nullptr) traffic_->add(now(), packet);
    if (observers_.empty()) return;
    const Description description = packet.describe();
    for (Observer* observer : observers_) observer->on_packet(now(), packet.way, packet.wire, description);
}

void Session::announce(const std::string& step) const {
    if (traffic_ != nullptr) traffic_->note_other_cause();
    for (Observer* observer : observers_) observer->on_action(now(), step);
}

void Session::collect() {
    line_->collect();
    Bytes& arrived = line_->to_host();
    if (firmware_ && !arrived.empty()) {
        firmware_->from_module(arrived, line_->arrived_baud());
        drop_oldest(to_host_);
    }
    append(to_host_, arrived);
    if (keeps_history_) append_bounded(unchecked_replies, arrived);
    arrived.clear();
}

void Session::from_host(ByteView bytes, const line::Uart& uart) {
    if (firmware_) announce("send " + to_hex(bytes));
    take_in(bytes, uart);
}

void Session::take_in(ByteView bytes, const line::Uart& uart) {
    if (keeps_history_) append_bounded(unchecked_commands, bytes);
    line_->from_host(bytes, uart);
    collect();
}

void Session::end_input() {
    while (line_->is_receiving()) line_->run_for(line_->next_event());
    device_->end_input();
    collect();
}

void Session::run_for(Duration time) {
    if (firmware_) return firmware_->run_for(time);
    line_->run_for(time);
    collect();
}

void Session::run_to_news(Duration most) {
    firmware_->run_for(most, [this, seen = packets_] { return packets_ != seen; });
}

void Session::touch(TouchPhase phase, Point at) {
    announce(phase == TouchPhase::release
                 ? "release"
                 : fmt::format("{} {} {}", phase == TouchPhase::press ? "press" : "move", at.x, at.y));
    finger_ = phase == TouchPhase::release ? std::nullopt : std::optional(at);
    device_->touch(phase, at);
    collect();
}

bool Session::type(Keystroke key) {
    auto* keyboard = ability<Keyboard>(*device_);
    if (keyboard == nullptr || !keyboard->can_type(key)) return false;
    announce(key.kind == Keystroke::Kind::character
                 ? "type " + quote(encode_utf8({&key.character, 1}))
                 : fmt::format("key {}", keystroke_names.at(static_cast<std::size_t>(key.kind) - 1)));
    keyboard->type(key);
    collect();
    return true;
}

void Session::act(const std::string& step, const std::function<void(Device&, Storage&)>& action) {
    announce(step);
    try {
        action(*device_, *storage_);
    } catch (const Error&) {
        announce("");
        throw;
    }
    collect();
}

void Session::act_on_firmware(const std::string& step,
                              const std::function<void(firmware::Firmware&)>& action) {
    act(step, [&](Device&, Storage&) { action(*firmware_); });
}

void Session::power_cycle() {
    line_->power_cycle();
    collect();
}

void Session::reload(int slot) {
    try {
        const project::ProjectPtr project = load_slot(setup_, slot);
        act("# The project was reloaded here.", [&](Device& device, Storage&) {
            asked_for<project::Drive>(device, "projects").reload(slot, project);
        });
        projects_[slot] = project;
        for (const Diagnostic& warning : project->warnings) log_.add(warning);
        log_.add(diagnose(codes::reloaded, "the project was reloaded at {}",
                          to_string(std::chrono::floor<std::chrono::milliseconds>(now()))));
    } catch (const Error& error) {
        log_.add(diagnose(codes::reload_failed,
                          "the project is not reloaded, and the old one keeps running: {}", error.what())
                     .about(to_string(now())));
    }
}

const render::Renderer& Session::renderer() {
    renderer_.update(device_->scene());
    return renderer_;
}

}  // namespace smartlcd::runner
