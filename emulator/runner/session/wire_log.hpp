// Packets as lines of text.
#pragma once

#include <deque>

#include "session/session.hpp"

namespace smartlcd::runner {

struct LoggedPacket {
    Duration time;
    Way way;
    std::string hex;
    std::string text;
};

/// Past `most_bytes`, the middle of the hex is left out.
LoggedPacket log_packet(Duration time, Way way, ByteView wire, const Description& description,
                        std::size_t most_bytes = SIZE_MAX);
/// "   1.250 host > N16_write address=0x080000 value=7  [AA 3D ...]"
std::string timed_text(const LoggedPacket& packet);
/// The same without the time.
std::string packet_text(const LoggedPacket& packet);
/// One line of JSON with all the bytes. `stamp` is the time as a capture gave it.
std::string packet_json(std::optional<Duration> time, Way way, ByteView wire, const Description& description,
                        std::string_view stamp = "");

/// Keeps the latest packets.
class WireLog : public Observer {
public:
    explicit WireLog(std::size_t capacity) : capacity_(capacity) {}

    void on_packet(Duration time, Way way, ByteView wire, const Description& description) override;
    const std::deque<LoggedPacket>& packets() const { return packets_; }
    /// Those kept and those dropped.
    std::uint64_t total() const { return total_; }

private:
    std::size_t capacity_;
    std::deque<LoggedPacket> packets_;
    std::uint64_t total_ = 0;
};

/// Prints every packet.
class Tracer : public Observer {
public:
    Tracer(bool as_json, DiagnosticLog::Printer print) : as_json_(as_json), print_(std::move(print)) {}

    void on_packet(Duration time, Way way, ByteView wire, const Description& description) override;

private:
    bool as_json_;
    DiagnosticLog::Printer print_;
};

}  // namespace smartlcd::runner
