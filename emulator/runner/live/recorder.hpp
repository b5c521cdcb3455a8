#pragma once

#include "base/os/files.hpp"
#include "session/session.hpp"

namespace smartlcd::runner {

/// Writes a live run down as a scenario that plays the host and the finger, and checks the module's replies
/// and its last picture. It records what reached the module, so wire timing and faults are already in it.
/// Where it can, it leaves the host's part to the session's firmware, which plays it the same each time.
class Recorder : public Observer {
public:
    explicit Recorder(std::string path) : path_(std::move(path)) {}
    ~Recorder() override;

    /// Writes the set-up. Call once the session, which must have had this observer from its start, exists.
    void begin(const Session& session);
    /// Writes the golden and its check. Throws Error if anything could not be written.
    void finish(Session& session);

    void on_packet(Duration time, Way way, ByteView wire, const Description& description) override;
    void on_delivery(Duration time, ByteView bytes) override;
    /// The bytes after a faulty packet may be what showed where it ended.
    void on_flaw() override { flush_bytes(); }
    void on_action(Duration time, const std::string& step) override;

private:
    /// An earlier recording stays until this one is whole.
    std::string draft_path() const { return path_ + ".part"; }

    void write(const std::string& line);
    void write_at(Duration time, const std::string& line);
    void write_bytes(Duration time, std::string_view step, ByteView bytes, const std::string& comment);
    void flush_bytes();
    void flush_action();

    std::string path_;
    bool has_begun_ = false;
    bool has_firmware_ = false;
    bool leaves_bytes_to_firmware_ = false;
    os::FilePtr file_;
    std::vector<std::string> early_;  ///< Lines that came before begin().
    std::error_code write_error_;
    Duration written_to_{};
    /// A host that sends a byte at a time gets one line for each packet all the same.
    Bytes held_;
    Duration held_at_{};
    std::size_t written_ahead_ = 0;  ///< Bytes already written whose packet is not complete.
    std::string action_;             ///< Held back, as it may fail, or be the start of a tap.
    Duration action_at_{};
};

}  // namespace smartlcd::runner
