#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/os/stream.hpp"

namespace smartlcd::os {

/// Another program. It ends, with all that it started, when this object goes or we die, however we die.
class Process {
public:
    struct Launch {
        std::vector<std::string> command;
        std::map<std::string, std::string> variables;  ///< Laid over our environment.
        std::string folder;                            ///< To start in; empty for ours.
        bool captures_output;                          ///< Else it shares our standard streams.
        /// It is a guest, as in guest.hpp: it gets a channel, and the same addresses in every run.
        bool is_guest = false;
    };

    virtual ~Process() = default;
    virtual void watch(Waiter& waiter) = 0;
    /// Our end of a guest's.
    virtual Stream& channel() = 0;
    /// Asks it to end, makes it a second later, and waits.
    virtual void stop() = 0;
    /// As a shell gives it: 128 plus the number of a signal. Nothing while it runs.
    virtual std::optional<int> exit_status() const = 0;
    /// "exited with status 3", "was killed by signal 11 (Segmentation fault)"
    virtual std::string describe_end() const = 0;
    /// The last 64 KiB or more of standard output and error.
    virtual const std::string& output() const = 0;
    /// How many bytes came before those.
    virtual std::size_t output_dropped() const = 0;
};
using ProcessPtr = std::unique_ptr<Process>;

/// Throws Error, which calls the program `role`, if it cannot be started.
ProcessPtr start_process(const Process::Launch& launch, std::string_view role);

/// The file that starting `name` would run, if there is one. A name with a slash is taken from `folder`.
std::optional<std::string> find_program(const std::string& name, const std::string& folder = "");

}  // namespace smartlcd::os
