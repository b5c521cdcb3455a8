#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace smartlcd::firmware {

struct Board {
    std::string_view name;
    std::string_view chip;  ///< Empty if a sketch is built for this machine, on the Arduino kit.
    std::string_view fqbn;
};

inline constexpr std::array<Board, 4> boards{{{"uno", "atmega328p", "arduino:avr:uno"},
                                              {"nano", "atmega328p", "arduino:avr:nano:cpu=atmega328"},
                                              {"mega", "atmega2560", "arduino:avr:mega:cpu=atmega2560"},
                                              {"esp32", "", ""}}};

constexpr std::uint32_t usual_hertz = 16'000'000;

struct Options {
    std::string path;  ///< Empty if there is no firmware.
    const Board* board = nullptr;
    std::string mcu;
    std::optional<std::uint32_t> hertz;
    std::string uart;  ///< "1" or "RX,TX", in capitals.
    std::vector<std::string> libraries;

    /// Each of these may be null. The first takes a build's lines, the second the firmware's output.
    std::function<void(const std::string& line)> show_progress;
    std::function<void(std::string_view text)> show_output;
    std::function<bool()> is_build_given_up;
};

/// "8MHz", "7.3728 MHz", "800kHz" or "8000000". Throws Error.
std::uint32_t parse_hertz(std::string_view text);
std::string hertz_text(std::uint32_t hertz);
/// Gives it as Options has it. Throws Error.
std::string parse_uart(std::string_view text);

}  // namespace smartlcd::firmware
