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
        Model{"HMT028ATB-C", {320, 240}, v5_04, true, false, false},
        Model{"HMT035ATA-1C", {320, 240}, v5_04, true, false, false},
        Model{"HMT040ATA-D", {480, 480}, v6_12, false, true, true},
        Model{"HMT088ATA-D", {1920, 480}, v6_12, false, true, true},
    };
    return table;
}

const Model* find_model(std::string_view name) {
    for (const Model& model : models()) {
        if (lower(model.name) == lower(name)) return &model;
    }
    return nullptr;
}

Model model_for(const project::Project& project) {
    const project::Settings& settings = project.settings;
    if (const Model* named = find_model(settings.model); named != nullptr && suits(*named, settings.size))
        return *named;
    const Size panel = rotated(settings.size, settings.rotation);
    for (auto model = models().rbegin(); model != models().rend(); ++model) {
        if (model->panel == panel) return *model;
    }
    return {fmt::format("generic {}x{}", panel.width, panel.height), panel};
}

Rotation rotation_on(const Model& model, const project::Project& project) {
    const project::Settings& settings = project.settings;
    if (!suits(model, settings.size)) {
        fail("the project's screen is {}x{}, but the panel of the {} is {}x{}", settings.size.width,
             settings.size.height, model.name, model.panel.width, model.panel.height);
    }
    if (rotated(settings.size, settings.rotation) == model.panel) return settings.rotation;
    // The editor's files do not say which way an upright project is turned.
    return settings.size == model.panel ? Rotation::none : Rotation::quarter;
}

}  // namespace smartlcd::topway
