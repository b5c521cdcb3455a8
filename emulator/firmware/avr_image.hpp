// The files in which machine code for an AVR comes.
#pragma once

#include <optional>

#include "base/bytes.hpp"

namespace smartlcd::firmware {

struct AvrImage {
    std::string flash;
    std::string eeprom;
    std::string chip;  ///< Empty if the file does not say.
};

constexpr int elf_avr = 83;

/// The processor that it is for, if it is an ELF file.
std::optional<int> elf_machine(ByteView file);

// Both throw Error, which names `path`.
AvrImage read_avr_elf(ByteView file, const std::string& path);
AvrImage read_intel_hex(std::string_view text, const std::string& path);

}  // namespace smartlcd::firmware
