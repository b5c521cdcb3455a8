#pragma once

#include "support/program.hpp"

namespace smartlcd::test {

constexpr std::string_view number_and_key =
    "<number box='0 0 99 24' vp='0x080000'/><key id='1' box='0 50 99 50' report='release'/>";

/// A module with one of the firmwares in the folder programs.
inline Bench kit_case(std::string_view kit, const char* name, std::string_view setup = "") {
    setenv("CASE", name, 1);
    return Bench(number_and_key, "ack='off'",
                 fmt::format("firmware {}/cases-{}\n{}", SMARTLCD_BUILD, kit, setup));
}

/// "(arduino.cpp:12)" for the line whose comment says that it is the place of that case.
inline std::string place_of(std::string_view file, std::string_view name) {
    const std::string source =
        contents_of(fmt::format("{}/tests/firmware/programs/{}", SMARTLCD_SOURCE, file));
    const std::string before = source.substr(0, source.find(fmt::format("the place of {}", name)));
    return fmt::format("({}:{})", file, std::ranges::count(before, '\n') + 1);
}

}  // namespace smartlcd::test
