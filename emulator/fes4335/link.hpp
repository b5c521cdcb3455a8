#pragma once

#include "device/device.hpp"
#include "fes4335/table.hpp"

namespace smartlcd::fes4335 {

/// The manual's link layer: command streams, bulk stages, and the messages about them.
class Link {
public:
    /// A bulk stage, which has `write` or `read`.
    struct Transfer {
        std::size_t size = 0;
        std::function<void(std::size_t offset, ByteView data)> write;  ///< May throw Error.
        std::function<Bytes(std::size_t offset, std::size_t size)> read;
    };
    struct Outcome {
        Bytes reply;  ///< Follows the function's code.
        std::optional<Transfer> transfer;
    };
    /// Throws Error to refuse the command.
    using Executor = std::function<Outcome(const Function&, const Call&)>;

    Link(const Table& table, bool takes_time, Listener& listener, Executor execute)
        : table_(table), takes_time_(takes_time), listener_(listener), execute_(std::move(execute)) {}

    void receive(ByteView bytes);
    void end_input();
    /// The touch interrupt, which waits for the end of a bulk stage.
    void send_touch(Point at);
    void reset();

    void run_for(Duration time);
    bool has_understood() const { return has_understood_; }
    Duration next_event() const;
    Duration now() const { return now_; }
    Bytes& output() { return output_; }

private:
    ByteView waiting() const { return std::span(buffer_).subspan(start_); }
    /// What messages about the waiting stream carry: its function's code, or the mark of a block.
    Bytes stream_code() const;
    Duration deadline() const;
    void process();
    /// Each is false while it needs more bytes.
    bool take_command();
    bool take_block();
    bool take_confirmation();
    void take_stray_bytes(std::size_t count);
    void time_out();
    void send_block();
    void end_stage();

    ByteView consume(std::size_t size, const Description& description);
    void refuse(Message message, ByteView code, const Diagnostic& why);
    void send(ByteView bytes, const Description& description);
    void send_message(Message message, ByteView code);

    const Table& table_;
    bool takes_time_;
    Listener& listener_;
    Executor execute_;
    Bytes buffer_;
    std::size_t start_ = 0;
    Bytes output_;
    Duration now_{};
    Duration heard_at_{};
    Duration busy_until_{};
    bool has_understood_ = false;
    bool has_said_wait_ = false;
    std::optional<Transfer> transfer_;
    std::size_t transferred_ = 0;
    std::optional<Point> held_touch_;
};

}  // namespace smartlcd::fes4335
