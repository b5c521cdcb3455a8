// The FORENEX FES4335R1-35T. Its link layer follows the manual; all else comes from a Table.
#pragma once

#include "device/device.hpp"
#include "fes4335/display.hpp"

namespace smartlcd::fes4335 {

constexpr std::string_view model_name = "FES4335R1-35T";

/// Unless it `takes_time`, the module is never busy.
std::unique_ptr<Device> make_controller(Table table, bool takes_time, Storage& storage, Listener& listener);

}  // namespace smartlcd::fes4335
