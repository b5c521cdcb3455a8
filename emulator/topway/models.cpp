#include "topway/models.hpp"

#include "base/error.hpp"

namespace smartlcd::topway {
namespace {

bool suits(const Model& model, Size page) {
    return model.panel == page || model.panel == page.transposed();
}

}  // namespace

std::span<const Model> models() {
    using enum protocol::Version;
    static const std::array table{
        Model{"HMT028ATB-C", {320, 240}, v5_04, true, false, true},
        Model{"HMT035ATA-1C", {320, 240}, v5_04, true, false, true},
        Model{"HMT040ATA-D", {480, 480}, v6_12, false, true, true},
        Model{"HMT088ATA-D", {1920, 480}, v6_12, false, true, true},
        Model{"HMT035ATA-C", {320, 240}},
        Model{"HMT043FC-1C", {480, 272}},
        Model{"HKT043ATA-1C", {480, 272}},
        Model{"HMT043GTA-1D", {480, 272}},
        Model{"HMT056DA-C", {640, 480}},
        Model{"HMT050CC-C", {800, 480}},
        Model{"HKT050ATA-C", {800, 480}},
        Model{"HMT070CQ-C", {800, 480}},
        Model{"HKT070DTA-1C", {800, 480}, v5_04},
        Model{"HMT090CA-C", {800, 480}},
        Model{"HMT080EB-C", {800, 600}},
        Model{"HKT080ATA-C", {800, 600}},
        Model{"HMT104ATA-C", {800, 600}},
        Model{"HKT101BTA-C", {1024, 600}},
        Model{"HMT121BTA-D", {1280, 800}},
        Model{"HMT068ATA-C", {1366, 480}},
    };
    return table;
}

const Model* find_model(std::string_view name) {
    for (const Model& model : models()) {
        if (lower(model.name) == lower(name)) return &model;
    }
    return nullptr;
}

bool is_model_name(std::string_view name) {
    return lower(name).starts_with("hmt") || lower(name).starts_with("hkt");
}

Model model_for(const project::Project& project, const std::string& name) {
    const project::Settings& settings = project.settings;
    const Size panel = rotated(settings.size, settings.rotation);
    const std::string wanted = name.empty() ? std::string(trim(settings.model)) : name;
    const Model* known = find_model(wanted);
    if (known == nullptr && !wanted.empty())
        return {printable(is_model_name(wanted) ? upper(wanted) : wanted), panel};
    if (known != nullptr && (!name.empty() || suits(*known, settings.size))) {
        Model model = *known;
        // The editor's files do not say how an upright project is turned, so it is shown as it was drawn.
        if (name.empty() && !model.has_manual) model.panel = panel;
        return model;
    }
    for (auto model = models().rbegin(); model != models().rend(); ++model) {
        if (model->has_manual && model->panel == panel) return *model;
    }
    return {fmt::format("generic {}x{}", panel.width, panel.height), panel};
}

Rotation rotation_on(const Model& model, const project::Project& project) {
    const project::Settings& settings = project.settings;
    if (!suits(model, settings.size)) {
        fail(
            "the project's screen is {}x{}, but the panel of the {} is {}x{}; a project runs at its own size "
            "where no model is given",
            settings.size.width, settings.size.height, model.name, model.panel.width, model.panel.height);
    }
    if (rotated(settings.size, settings.rotation) == model.panel) return settings.rotation;
    // The editor's files do not say which way an upright project is turned.
    return settings.size == model.panel ? Rotation::none : Rotation::quarter;
}

}  // namespace smartlcd::topway
