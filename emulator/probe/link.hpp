// The real module, at the end of a serial port. Anything here throws Error if the port goes.
#pragma once

#include "base/os/serial.hpp"
#include "probe/case.hpp"

namespace smartlcd::probe {

class Link {
public:
    /// Finds the rate, the format and the acks, starting with the rate in `wire`. Throws Error if nothing
    /// answers; `check_stop` may throw too.
    Link(std::string device, Wire wire, Words words, const std::function<void()>& check_stop);

    const Wire& wire() const { return wire_; }
    /// Sends every byte value there and back. Throws Error if any is damaged.
    void check_line();

    /// Waits until the bytes have left. Throws Error if they are not harmless.
    void send(ByteView bytes);
    /// What has come, once `count` bytes have or they are overdue.
    Bytes take(std::size_t count);
    void pause(Duration time);
    /// From the start of the last send() until the last byte that has come.
    Duration reply_time() const { return heard_at_ - sent_at_; }

    struct Ending {
        Bytes rest;       ///< What came before the answer to a packet of our own.
        bool is_in_step;  ///< Whether that answer came.
    };
    Ending end_case();
    /// Fills up whatever packet the module is waiting in. False if it stays silent.
    bool get_in_step();

private:
    bool find_format();
    void find_acks();
    bool listen(Duration most, const std::function<bool()>& is_done);
    Bytes packets(const std::string& text) const { return expand(text, words_, wire_).value(); }
    [[noreturn]] void fail_as_damaged(std::string_view what) const;

    std::string device_;
    Wire wire_;
    Words words_;
    std::unique_ptr<os::SerialDevice> port_;
    std::size_t ack_before_reply_ = 0;  ///< This and the next in bytes.
    std::size_t ack_after_reply_ = 0;
    int fences_ = 0;
    Bytes inbox_;
    Duration sent_at_{};
    Duration heard_at_{};
};

}  // namespace smartlcd::probe
