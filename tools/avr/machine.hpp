// The AVR helper runs machine code under simavr, as a guest of smartlcd. This header has what its parts
// share.
#pragma once

#include <sim_avr.h>

#include <algorithm>
#include <vector>

#include "tools/guest/link.hpp"

namespace smartlcd::avr {

using guest::Kind;
using guest::Message;
using guest::Time;
using Cycle = avr_cycle_count_t;

struct Machine {
    avr_t& core;
    guest::Link& link;
    Cycle limit = 0;  ///< The run stops here.

    Time time_of(Cycle cycle) const {
        return static_cast<Time>(cycle / core.frequency * talk::second +
                                 cycle % core.frequency * talk::second / core.frequency);
    }
    /// The first that is not earlier.
    Cycle cycle_at(Time time) const {
        time = std::max<Time>(time, 0);
        return time / talk::second * core.frequency +
               (time % talk::second * core.frequency + talk::second - 1) / talk::second;
    }
    Time now() const { return time_of(core.cycle); }
    /// Call after anything that may have moved the link's until().
    void update_limit() { limit = cycle_at(link.until()); }

    /// Calls `part.*Method` in that cycle, in place of any such call that is still to come.
    template <auto Method, class Part>
    void schedule(Cycle cycle, Part& part) {
        const auto call = [](avr_t*, Cycle, void* self) {
            (static_cast<Part*>(self)->*Method)();
            return Cycle{0};
        };
        avr_cycle_timer_register(&core, cycle > core.cycle ? cycle - core.cycle : 1, call, &part);
    }

    /// simavr's peripherals of that kind, each of which starts with an avr_io_t.
    template <class Peripheral>
    std::vector<Peripheral*> all(std::string_view kind) const {
        std::vector<Peripheral*> found;
        for (avr_io_t* io = core.io_port; io != nullptr; io = io->next) {
            if (io->kind == kind) found.insert(found.begin(), reinterpret_cast<Peripheral*>(io));
        }
        return found;
    }
};

}  // namespace smartlcd::avr
