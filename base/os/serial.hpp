// Serial ports: real ones that we open, and virtual ones that others open.
#pragma once

#include <string>
#include <vector>

#include "base/os/stream.hpp"

namespace smartlcd::os {

/// 8N1, with nothing done to the bytes.
class SerialDevice : public Stream {
public:
    /// What was written leaves at the old rate.
    virtual void set_baud(int baud) = 0;
    /// Not every adapter has the line, so a failure goes unnoticed.
    virtual void set_rts(bool is_asserted) = 0;
};
/// Throws Error.
std::unique_ptr<SerialDevice> open_serial_device(const std::string& name, int baud);

/// Our end of what a client takes for a serial port. It never ends, and each client finds it as new. A read
/// also notices who came and went, even with an empty buffer.
class VirtualSerial : public Stream {
public:
    struct ClientSettings {
        int client = 0;                  ///< Counts up when one has left.
        std::optional<int> baud;         ///< Nothing until a client has chosen.
        std::vector<std::string> harms;  ///< The flags that damage binary data, each with what it does.
        bool has_flow_control = false;   ///< RTS and CTS.
    };

    virtual std::string name() const = 0;
    /// Lets clients find it by its name.
    virtual void publish() = 0;
    /// Why clients cannot be seen coming and going, so that one always seems to be there; else empty.
    virtual std::string why_blind() const = 0;
    virtual bool has_client() = 0;
    virtual bool has_had_client() const = 0;
    /// True once after the client left or discarded its input, so that what waits for it is stale.
    virtual bool take_flush() = 0;
    /// Those of a client that has left still count for the bytes that were just read.
    virtual ClientSettings client_settings() = 0;
    /// A client that can see modem lines sees CTS off meanwhile.
    virtual void set_busy(bool is_busy) = 0;
};

/// If not, the next two throw an Error that says what to use instead.
bool has_virtual_serial();
/// An empty `name` takes the first free one of the usual. Throws Error.
std::unique_ptr<VirtualSerial> make_virtual_serial(const std::string& name);
/// One with a name of the system's choosing, for a client that is told it. Throws Error.
std::unique_ptr<VirtualSerial> make_private_serial();

}  // namespace smartlcd::os
