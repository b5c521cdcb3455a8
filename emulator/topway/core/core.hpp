// The state of a module that is no picture: memory, registers, timers and the way out to the host.
#pragma once

#include "topway/core/memory.hpp"
#include "topway/core/outbox.hpp"

namespace smartlcd::topway {

/// The module's RAM, put together from parts that keep their own rules. A restart makes a new one.
struct Core {
    Core(Board& the_board, project::ProjectPtr the_project);
    Core(const Core&) = delete;
    Core& operator=(const Core&) = delete;

    /// Settings that the host has changed stay, unless the new project has other ones than the old.
    void swap_project(project::ProjectPtr other);
    /// Brings the counters up to the board's time, and reports those that reached their end.
    void count_timers();

    Board& board;
    project::ProjectPtr project;
    Rotation rotation;
    Controls controls;
    Contact contact;
    Ram ram{board};
    Timers timers{ram};
    ClockSetter clock{board};
    Registers registers{board, controls, contact, timers, clock};
    Memory memory{board, ram, registers};
    Outbox outbox{board, memory, project};
};

}  // namespace smartlcd::topway
