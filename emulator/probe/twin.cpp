#include "probe/twin.hpp"

#include <utility>

#include "device/abilities.hpp"
#include "project/loader.hpp"
#include "topway/module.hpp"

namespace smartlcd::probe {
namespace {

using namespace std::chrono_literals;

class Twin : private Listener {
public:
    /// The panel is the page, so a touch is where a person sees it. The project must not be turned.
    Twin(const project::ProjectPtr& project, const Wire& wire)
        : device_(topway::make_module(
              {{"probe", project->settings.size, wire.version}, {{0, project}}, wire.has_acks, wire.format},
              storage_, *this)) {
        device_->run_for(5s);
        device_->output().clear();
    }

    Bytes play(const Step& step) {
        using enum Step::Kind;
        if (step.kind == look) return shows(text_of(step.bytes)) ? Bytes{'y', 'e', 's'} : Bytes{'n', 'o'};
        if (step.kind == send) device_->receive(step.bytes);
        if (step.kind == tap || step.kind == press) device_->touch(TouchPhase::press, step.at);
        if (step.kind == move) device_->touch(TouchPhase::move, step.at);
        if (step.kind == power_cycle) device_->power_cycle();
        device_->run_for(step.needs_person() ? 100ms : step.time);
        if (step.kind == tap || step.kind == release) device_->touch(TouchPhase::release, step.at);
        Keyboard& keyboard = *ability<Keyboard>(*device_);
        if (step.kind == enter) keyboard.type({Keystroke::Kind::enter});
        if (step.kind == type) {
            for (const std::uint8_t character : step.bytes) keyboard.type({.character = character});
        }
        device_->run_for(step_gap);
        return std::exchange(device_->output(), {});
    }

    /// Whether it keeps the same as `idle`, which is left to itself for as long.
    bool keeps_as(Twin& idle) const {
        idle.device_->run_for(device_->now() - idle.device_->now());
        return storage_.sectors() == idle.storage_.sectors() && storage_.files() == idle.storage_.files() &&
               storage_.is_drive_erased() == idle.storage_.is_drive_erased() &&
               device_->status().clock == idle.device_->status().clock;
    }

private:
    void on_diagnostic(const Diagnostic& /*diagnostic*/) override {}
    void on_packet(const Packet& /*packet*/) override {}

    bool shows(std::string_view end) const {
        return ability<Elements>(*device_)->list_clipped().empty() &&
               std::ranges::any_of(device_->scene().texts(), [&](std::string text) {
                   std::erase(text, '.');
                   return text.ends_with(end);
               });
    }

    Storage storage_;
    std::unique_ptr<Device> device_;
};

}  // namespace

project::ProjectPtr Sketch::load() const {
    const project::FolderPtr folder = project::memory_folder("its project", {{"project.xml", bytes_of(xml)}});
    auto loaded = std::make_shared<project::Project>(*project::load_project(folder, "project.xml"));
    loaded->settings.rotation = Rotation::none;
    if (has_usr_bin) loaded->usr_bin.emplace();
    return loaded;
}

Played play_on_twin(const project::ProjectPtr& project, const Steps& steps, const Wire& wire) {
    Twin twin(project, wire);
    Twin idle(project, wire);
    Heard heard;
    for (const Step& step : steps) heard.push_back(twin.play(step));
    return {std::move(heard), !twin.keeps_as(idle)};
}

}  // namespace smartlcd::probe
