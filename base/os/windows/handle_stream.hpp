#pragma once

#include "base/os/sockets.hpp"
#include "base/os/windows/system.hpp"

namespace smartlcd::os::windows {

/// A pipe or a serial port that was opened for overlapped I/O. One read is always under way while input is
/// wanted.
class HandleStream : public Connection {
public:
    explicit HandleStream(Handle handle, bool is_serial = false)
        : handle_(std::move(handle)), is_serial_(is_serial) {}
    ~HandleStream() override;

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override;
    std::optional<std::size_t> write(ByteView bytes) override;
    void watch(Waiter& waiter, Wish wish, Handler on_ready) override;
    /// The other end of a pipe can still read what was written after it is closed.
    void finish_sending() override { finish_writing(100); }

    HANDLE handle() const { return handle_.get(); }
    void finish_writing(DWORD milliseconds) const {
        WaitForSingleObject(out_.event.get(), out_.is_under_way ? milliseconds : 0);
    }

private:
    struct Transfer {
        Handle event = make_event();
        OVERLAPPED overlapped{};
        Bytes bytes;
        bool is_under_way = false;
        bool has_failed = false;

        OVERLAPPED* fresh() { return &(overlapped = {.hEvent = event.get()}); }
        void note_start(BOOL is_done);
        /// How many bytes it moved, once it is over.
        std::optional<DWORD> take_result(HANDLE handle);
    };

    void pump();

    Handle handle_;
    bool is_serial_;
    Transfer in_;
    Transfer out_;
    ByteView unread_;
};

/// Our end of a new pipe, for overlapped I/O, and the end for a child to inherit.
std::pair<Handle, Handle> make_child_pipe();

}  // namespace smartlcd::os::windows
