// The differences between the modules.
#pragma once

#include "project/project.hpp"
#include "protocol/commands.hpp"

namespace smartlcd::topway {

struct Model {
    std::string name;
    Size panel;
    protocol::Version version = protocol::Version::v6_12;
    bool is_resistive = false;
    bool has_lua = true;
    bool keeps_clock = true;  ///< Across a power cycle.
};

/// Oldest first.
std::span<const Model> models();
/// By name in any case; null if there is none.
const Model* find_model(std::string_view name);

/// The model that the project names, else the newest of its size, else a V6.12 module of its size.
Model model_for(const project::Project& project);
/// How the project's pages lie on the model's panel. Throws Error, naming both sizes, if they do not fit.
Rotation rotation_on(const Model& model, const project::Project& project);

}  // namespace smartlcd::topway
