#include "device/device.hpp"

#include "base/error.hpp"

namespace smartlcd {

void Device::lacks(std::string_view feature) const {
    fail("the {} has no {}", model(), feature);
}

// NOLINTBEGIN(performance-unnecessary-value-param): overriders keep the pointer
void Device::reload(int /*slot*/, project::ProjectPtr /*project*/) {
    lacks("projects");
}

void Device::download(project::ProjectPtr /*project*/) {
    lacks("projects");
}
// NOLINTEND(performance-unnecessary-value-param)

void Device::show_page(int /*id*/) {
    lacks("pages");
}

Point Device::key_position(std::string_view /*id_or_name*/) const {
    lacks("keys");
}

Bytes Device::peek(Address /*address*/, std::size_t /*size*/) const {
    lacks("variables");
}

void Device::poke(Address /*address*/, ByteView /*bytes*/) {
    lacks("variables");
}

void Device::set_inputs(int /*bits*/) {
    lacks("input pins");
}

}  // namespace smartlcd
