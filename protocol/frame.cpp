#include "protocol/frame.hpp"

namespace smartlcd::protocol {

Frame malformed(ByteView wire, const Code& code, std::string_view reason) {
    return {wire, diagnose(code, "packet dropped: {} [{}]", reason, to_hex(wire, bytes_quoted))
                      .about(std::string(reason))};
}

Frame format_mismatch(ByteView wire, PacketFormat sent, PacketFormat expected) {
    return malformed(
        wire, codes::packet_format,
        fmt::format("format mismatch: it is in the {0} format, and the module expects the {1} format; "
                    "change the firmware or the project, or run with --packet {0}",
                    to_string(sent), to_string(expected)));
}

}  // namespace smartlcd::protocol
