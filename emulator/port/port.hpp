// The ways in which a host reaches the module. No port ever blocks.
#pragma once

#include <memory>

#include "base/diagnostic.hpp"
#include "base/os/stream.hpp"
#include "line/uart.hpp"

namespace smartlcd::port {

class Port {
public:
    using Receiver = std::function<void(ByteView)>;

    explicit Port(DiagnosticSink report) : report_(std::move(report)) {}
    virtual ~Port() = default;

    /// What a host opens: a path or a URL. Empty for standard input and output.
    virtual std::string address() const = 0;
    /// Lets hosts find the port. Called once everything else is ready.
    virtual void publish() {}

    /// Has `on_ready` called when there is something for service() to do.
    virtual void watch(os::Waiter& waiter, bool wants_input, const std::function<void()>& on_ready) = 0;
    /// Looks after connections and waiting output. Unless `receiver` is null, hands it one helping of input,
    /// and says whether there was any.
    virtual bool service(const Receiver* receiver) = 0;
    /// With no host connected the bytes are lost, as on a wire.
    virtual void send(ByteView bytes) = 0;

    /// Whether a host has opened the port since it was made, or where that cannot be seen, has sent
    /// something.
    virtual bool has_had_host() const = 0;
    /// Whether one is there now.
    virtual bool has_host() { return has_had_host(); }
    /// No more input will ever come.
    virtual bool has_ended() const { return false; }
    /// Whether a host can send faster here than a wire would let it.
    virtual bool is_unpaced() const { return true; }
    virtual line::Uart host_uart() { return {}; }
    /// Tells the port the module's rate and the state of its BUSY line.
    virtual void set_line(int /*baud*/, bool /*busy*/) {}

protected:
    static constexpr std::size_t helping = 65536;

    /// Queues the bytes unless the host has stopped reading. False if the stream has failed.
    bool send_or_drop(os::Backlog& backlog, os::Stream& stream, ByteView bytes);

    DiagnosticSink report_;
};

using PortPtr = std::unique_ptr<Port>;

// Each of these throws Error if the port cannot be had.

/// An empty `link` takes the first free one of /tmp/smartlcd, /tmp/smartlcd-1, ...
PortPtr open_pty(const std::string& link, DiagnosticSink report);
/// One that needs no driver: a pseudo-terminal, or where there are none, the first free TCP port from 7000
/// on.
PortPtr open_usual(DiagnosticSink report);
/// Likewise, but with a name of the system's choosing, for a host that is told it.
PortPtr open_private(DiagnosticSink report);
/// A named pipe on Windows, and a Unix socket elsewhere.
PortPtr open_pipe(const std::string& name, DiagnosticSink report);
PortPtr open_stdio();
/// `endpoint` is "[HOST:]PORT". Port 0 takes a free one.
PortPtr open_tcp(const std::string& endpoint, DiagnosticSink report);
PortPtr open_rfc2217(const std::string& endpoint, DiagnosticSink report);
PortPtr open_serial(const std::string& device, int baud, DiagnosticSink report);

}  // namespace smartlcd::port
