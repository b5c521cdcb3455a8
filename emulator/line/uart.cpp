#include "line/uart.hpp"

#include <cmath>

namespace smartlcd::line {

std::optional<Diagnostic> Uart::mismatch(int module_baud) const {
    if (baud && std::abs(static_cast<double>(*baud) - module_baud) > 0.03 * module_baud) {
        return diagnose(codes::baud_mismatch,
                        "the host sends at {} baud, but the module is at {}, so a real one would understand "
                        "nothing; change the firmware's rate or the project's",
                        *baud, module_baud);
    }
    if (data_bits == 8 && parity == 'N' && stop_halves == 2) return std::nullopt;
    return diagnose(codes::frame_mismatch,
                    "the host's port is set to {}{}{:g}, but the module takes only 8N1: eight data bits, no "
                    "parity and one stop bit",
                    data_bits, parity, stop_halves / 2.0);
}

}  // namespace smartlcd::line
