#pragma once

#include "device/device.hpp"
#include "device/flash_wear.hpp"
#include "device/storage.hpp"
#include "topway/advice/annotator.hpp"
#include "topway/core/peripherals.hpp"
#include "topway/models.hpp"

namespace smartlcd::topway {

/// What is changing variables. A command of the host's goes by its code.
enum class Writer : std::uint8_t { nobody, key, project, script, timer, step };

/// What outlasts a restart of the module's firmware.
struct Board {
    Model model;
    Storage& storage;
    Listener& listener;
    Duration now{};
    Rtc rtc;
    FlashWear wear;
    Annotator annotator;
    Bytes output;
    Work work;
    Writer writer = Writer::nobody;
    std::uint64_t buzzer_commands = 0;

    void report(const Diagnostic& diagnostic) const { listener.on_diagnostic(diagnostic); }
};

}  // namespace smartlcd::topway
