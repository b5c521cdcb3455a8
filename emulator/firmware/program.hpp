// From what the user named to something that can be started.
#pragma once

#include "firmware/options.hpp"

namespace smartlcd::firmware {

struct Program {
    std::vector<std::string> command;  ///< Starts the guest.
    std::string flash;                 ///< An AVR's.
    std::string eeprom;                ///< What an AVR's holds when it is new.
    std::string symbols;               ///< The file that has them, if any.
    /// An AVR's clock, if we have not built the program and so cannot know that it is the right one.
    std::optional<std::uint32_t> guessed_hertz;
    std::uint64_t stamp = 0;  ///< Of its file.
};

/// Builds it if it is a sketch, unless the cache has it. Throws Error. `sources` gets the files and folders
/// whose change calls for a new one, even then.
Program prepare(const Options& options, std::vector<std::string>& sources);

/// "in draw (lcd.c:12), called from main (main.c:30)", or as much of that as the program tells.
std::string describe_place(const Program& program, const std::vector<std::uint64_t>& addresses);

}  // namespace smartlcd::firmware
