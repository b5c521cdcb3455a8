// Bytes to and from another program or a device.
#pragma once

#include <optional>
#include <system_error>

#include "base/bytes.hpp"
#include "base/os/wait.hpp"

namespace smartlcd::os {

/// Neither reading nor writing waits.
class Stream {
public:
    struct Wish {
        bool input = false;
        bool room = false;  ///< For output.
    };

    virtual ~Stream() = default;
    /// How many bytes had come, which may be none. Nothing once the stream has ended or failed.
    virtual std::optional<std::size_t> read(std::span<std::uint8_t> buffer) = 0;
    /// How many bytes were taken, which may be none. Nothing if it has failed.
    virtual std::optional<std::size_t> write(ByteView bytes) = 0;
    virtual void watch(Waiter& waiter, Wish wish, Handler on_ready) = 0;
};

/// Bytes on their way to a stream that may not take them at once.
class Backlog {
public:
    static constexpr std::size_t capacity = std::size_t{1} << 20;

    /// Writes what the stream takes, and keeps the rest. False if it has failed.
    bool write(Stream& stream, ByteView bytes = {});
    bool is_empty() const { return bytes_.empty(); }
    bool is_full() const { return bytes_.size() >= capacity; }
    void clear() { bytes_.clear(); }

private:
    Bytes bytes_;
};

/// Standard input and output, unchanged byte for byte. Like any filter's, its writing waits for a slow
/// reader.
std::unique_ptr<Stream> standard_streams();
/// Whether a person types it.
bool is_input_a_terminal();
/// Each writes all at once, and waits if it must.
std::error_code write_standard_output(std::string_view text);
std::error_code write_standard_error(std::string_view text);

}  // namespace smartlcd::os
