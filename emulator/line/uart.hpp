#pragma once

#include <optional>

#include "base/diagnostic.hpp"

namespace smartlcd::line {

/// How a host has set up its end of the wire, as far as we can tell.
struct Uart {
    std::optional<int> baud;
    std::uint8_t data_bits = 8;
    char parity = 'N';  ///< Or O, E, M or S.
    std::uint8_t stop_halves = 2;
    bool obeys_busy = false;  ///< It has hardware flow control.

    /// Why a module at that rate would not understand it.
    std::optional<Diagnostic> mismatch(int module_baud) const;
};

}  // namespace smartlcd::line
