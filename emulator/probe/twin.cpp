#include "probe/twin.hpp"

#include <utility>

#include "device/abilities.hpp"
#include "project/loader.hpp"
#include "topway/module.hpp"

namespace smartlcd::probe {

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

    Heard play(const Steps& steps, Duration delay) {
        Heard heard;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            if (steps[i].needs_person() && (i == 0 || !steps[i - 1].needs_person())) device_->run_for(delay);
            heard.push_back(play(steps[i]));
        }
        return heard;
    }

    /// To a time that is a minute after the end of the slowest case.
    void run_out() { device_->run_for(130s - device_->now()); }

    bool keeps_as(const Twin& other) const {
        return storage_.sectors() == other.storage_.sectors() && storage_.files() == other.storage_.files() &&
               storage_.is_drive_erased() == other.storage_.is_drive_erased() &&
               device_->status().clock == other.device_->status().clock;
    }

private:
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

project::ProjectPtr Sketch::load() const {
    const project::FolderPtr folder = project::memory_folder("its project", {{"project.xml", bytes_of(xml)}});
    auto loaded = std::make_shared<project::Project>(*project::load_project(folder, "project.xml"));
    loaded->settings.rotation = Rotation::none;
    if (has_usr_bin) loaded->usr_bin.emplace();
    return loaded;
}

Heard play_on_twin(const project::ProjectPtr& project, const Steps& steps, const Wire& wire, Duration delay) {
    return Twin(project, wire).play(steps, delay);
}

Rehearsal::Rehearsal(const project::Project& project, const Wire& wire) : wire_(wire) {
    const auto upright = std::make_shared<project::Project>(project);
    upright->settings.rotation = Rotation::none;
    project_ = upright;
    const auto twin = std::make_shared<Twin>(project_, wire);
    twin->run_out();
    left_alone_ = twin;
}

std::optional<Heard> Rehearsal::play(const Steps& steps, Duration delay) const {
    Twin twin(project_, wire_);
    const Heard heard = twin.play(steps, delay);
    twin.run_out();
    return twin.keeps_as(*left_alone_) ? std::optional(heard) : std::nullopt;
}

}  // namespace smartlcd::probe
