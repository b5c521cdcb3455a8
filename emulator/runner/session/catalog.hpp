// All the models, and how each is made. Nothing else in the runner knows one kind of device from another.
#pragma once

#include "device/device.hpp"
#include "device/storage.hpp"
#include "session/setup.hpp"

namespace smartlcd::runner {

struct ModelInfo {
    std::string name;
    Size panel;
    std::string protocol;
    std::string features;
    std::string caveat;  ///< What a user must know before relying on it.
};

const std::vector<ModelInfo>& catalog();
/// The usual spelling of a name that a user gave. Throws Error if it can be no model's.
std::string model_named(std::string_view name);

/// The project that `setup` names, or the demo of its model. Throws Error.
project::ProjectPtr load_main_project(const Setup& setup);
/// The files that the module holds, by slot of the drive; none for a model without projects. Throws Error.
std::map<int, project::ProjectPtr> load_projects(const Setup& setup, const DiagnosticSink& report);
/// Loads one of them again.
project::ProjectPtr load_slot(const Setup& setup, int slot);

/// Throws Error.
std::unique_ptr<Device> make_device(const Setup& setup, std::map<int, project::ProjectPtr> projects,
                                    const DateTime& clock, Storage& storage, Listener& listener);

}  // namespace smartlcd::runner
