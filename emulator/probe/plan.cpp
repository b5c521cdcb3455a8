#include "probe/plan.hpp"

namespace smartlcd::probe {
namespace {

/// Whether the whole project keeps nothing and answers as the sketch, with a quick person and a slow one.
bool acts_as_sketch(const Rehearsal& whole, const project::ProjectPtr& sketch, Steps steps,
                    const Wire& wire) {
    // Other elements would spoil a look.
    std::erase_if(steps, [](const Step& step) { return step.kind == Step::Kind::look; });
    const auto holds_with = [&](Duration delay) {
        const auto heard = whole.play(steps, delay);
        return heard && answer_of(steps, *heard, wire) ==
                            answer_of(steps, play_on_twin(sketch, steps, wire, delay), wire);
    };
    return holds_with({}) && (std::ranges::none_of(steps, &Step::needs_person) || holds_with(persons_time));
}

Planned fit(const Case& source, const project::Project& project, const Rehearsal& whole, const Wire& wire) {
    if (const auto unmet = source.unmet_by(wire)) return {&source, "it needs " + *unmet};
    if (source.changes_settings && !is_harmless(settings_of(project, wire), wire.format))
        return {&source, "the project's settings could be taken for a command that lasts"};
    Planned planned{
        &source, source.role.empty() ? "it needs other pages or another usr.bin" : "it needs " + source.role};
    try_casts(project, source.role, wire, [&](const Cast& cast) {
        const auto steps = source.steps_with(cast.words, wire);
        if (!steps || !is_harmless(sent_in(*steps), wire.format)) return false;
        const project::ProjectPtr sketch = cast.sketch.load();
        if (!acts_as_sketch(whole, sketch, *steps, wire)) {
            planned.why_not = "the project's own logic would interfere";
            return false;
        }
        planned = {&source, "", cast, *steps, play_on_twin(sketch, *steps, wire)};
        return true;
    });
    return planned;
}

}  // namespace

std::vector<Planned> plan(const project::Project& project, const Wire& wire, std::string_view filter) {
    const Rehearsal whole(project, wire);
    std::vector<Planned> all;
    for (const Case& source : cases()) {
        if (source.name.find(filter) != std::string::npos) all.push_back(fit(source, project, whole, wire));
    }
    // The power cycle clears what the other cases have left in the module.
    std::ranges::stable_sort(all, {}, [](const Planned& one) {
        return std::pair(one.needs_person(),
                         std::ranges::count(one.steps, Step::Kind::power_cycle, &Step::kind));
    });
    return all;
}

}  // namespace smartlcd::probe
