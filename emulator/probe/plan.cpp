#include "probe/plan.hpp"

namespace smartlcd::probe {
namespace {

Planned fit(const Case& source, const project::ProjectPtr& whole, const Wire& wire) {
    if (const auto unmet = source.unmet_by(wire)) return {&source, "it needs " + *unmet};
    Planned planned{&source,
                    source.role.empty() ? "it does not apply to this project" : "it needs " + source.role};
    try_casts(*whole, source.role, wire, [&](const Cast& cast) {
        const auto steps = source.steps_with(cast.words, wire);
        if (!steps || !is_harmless(sent_in(*steps))) return false;
        const project::ProjectPtr sketch = cast.sketch.load();
        // Other elements would spoil a look.
        Steps on_wire = *steps;
        std::erase_if(on_wire, [](const Step& step) { return step.kind == Step::Kind::look; });
        const Played played = play_on_twin(whole, on_wire, wire);
        if (played.has_lasting_effect ||
            answer_of(on_wire, played.heard, wire) !=
                answer_of(on_wire, play_on_twin(sketch, on_wire, wire).heard, wire)) {
            planned.why_not = "the project's own logic would interfere";
            return false;
        }
        planned = {&source, "", cast, *steps, play_on_twin(sketch, *steps, wire).heard};
        return true;
    });
    return planned;
}

}  // namespace

std::vector<Planned> plan(const project::Project& project, const Wire& wire, std::string_view filter) {
    const auto upright = std::make_shared<project::Project>(project);
    upright->settings.rotation = Rotation::none;
    std::vector<Planned> all;
    for (const Case& source : cases()) {
        if (source.name.find(filter) != std::string::npos) all.push_back(fit(source, upright, wire));
    }
    // After the power cycle, nothing of the probe is left in the module.
    std::ranges::stable_sort(all, {}, [](const Planned& one) {
        return std::pair(one.needs_person(),
                         std::ranges::count(one.steps, Step::Kind::power_cycle, &Step::kind));
    });
    return all;
}

}  // namespace smartlcd::probe
