// A TOPWAY Smart LCD module.
#pragma once

#include "device/device.hpp"
#include "device/storage.hpp"
#include "topway/models.hpp"

namespace smartlcd::topway {

struct ModuleSetup {
    Model model;
    std::map<int, project::ProjectPtr> projects;  ///< By slot of the drive; 0 must be there.
    std::optional<bool> ack;                      ///< This and the next override every project.
    std::optional<protocol::PacketFormat> packet_format;
    DateTime clock;
};

/// Throws Error if a project does not fit the panel.
std::unique_ptr<Device> make_module(const ModuleSetup& setup, Storage& storage, Listener& listener);

}  // namespace smartlcd::topway
