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
    bool keeps_clock = true;  ///< Across a power cycle.
    bool has_manual = false;  ///< Else only its panel is known, and for some the protocol.

    bool has_lua() const { return version == protocol::Version::v6_12; }
};

/// Those with a manual come first, oldest first.
std::span<const Model> models();
/// By name in any case; null if there is none.
const Model* find_model(std::string_view name);
/// Whether it starts as the vendor's names do, known to us or not.
bool is_model_name(std::string_view name);

/// The model of that `name`. Without one, the model that the project names, else the newest with a manual of
/// its size. A model that is not in the table has the project's panel and V6.12.
Model model_for(const project::Project& project, const std::string& name = "");

/// How the project's pages lie on the model's panel. Throws Error, naming both sizes, if they do not fit.
Rotation rotation_on(const Model& model, const project::Project& project);

}  // namespace smartlcd::topway
