#include "base/os/windows/handle_stream.hpp"

namespace smartlcd::os::windows {
namespace {

constexpr DWORD helping = 65536;

}  // namespace

void HandleStream::Transfer::note_start(BOOL is_done) {
    is_under_way = is_done != 0 || GetLastError() == ERROR_IO_PENDING;
    has_failed = !is_under_way;
}

std::optional<DWORD> HandleStream::Transfer::take_result(HANDLE handle) {
    DWORD count = 0;
    if (!is_under_way || !HasOverlappedIoCompleted(&overlapped)) return std::nullopt;
    has_failed = GetOverlappedResult(handle, &overlapped, &count, FALSE) == 0;
    is_under_way = false;
    return count;
}

HandleStream::~HandleStream() {
    finish_writing(100);
    // The system may use a buffer until its transfer has ended.
    CancelIoEx(handle(), nullptr);
    for (Transfer* transfer : {&in_, &out_}) {
        if (DWORD count = 0; transfer->is_under_way)
            GetOverlappedResult(handle(), &transfer->overlapped, &count, TRUE);
    }
}

void HandleStream::pump() {
    if (unread_.empty() && !in_.is_under_way && !in_.has_failed) {
        // A serial port's read ends only when it is full, so it asks for what is there, or for one byte.
        COMSTAT status{};
        if (DWORD errors = 0; is_serial_) ClearCommError(handle(), &errors, &status);
        in_.bytes.resize(helping);
        in_.note_start(ReadFile(handle(), in_.bytes.data(),
                                is_serial_ ? std::clamp<DWORD>(status.cbInQue, 1, helping) : helping, nullptr,
                                in_.fresh()));
    }
    if (const auto count = in_.take_result(handle())) unread_ = std::span(in_.bytes).first(*count);
}

std::optional<std::size_t> HandleStream::read(std::span<std::uint8_t> buffer) {
    pump();
    if (unread_.empty() && in_.has_failed) return std::nullopt;
    const std::size_t count = std::min(buffer.size(), unread_.size());
    std::copy_n(unread_.begin(), count, buffer.begin());
    unread_ = unread_.subspan(count);
    return count;
}

std::optional<std::size_t> HandleStream::write(ByteView bytes) {
    out_.take_result(handle());
    if (out_.has_failed) return std::nullopt;
    if (out_.is_under_way || bytes.empty()) return 0;
    out_.bytes.assign(bytes.begin(), bytes.begin() + std::min<std::ptrdiff_t>(std::ssize(bytes), helping));
    out_.note_start(
        WriteFile(handle(), out_.bytes.data(), static_cast<DWORD>(out_.bytes.size()), nullptr, out_.fresh()));
    return out_.has_failed ? std::nullopt : std::optional(out_.bytes.size());
}

void HandleStream::watch(Waiter& waiter, Wish wish, Handler on_ready) {
    if (wish.input) pump();
    if (wish.input) watch_event(waiter, in_.is_under_way ? in_.event.get() : nullptr, on_ready);
    if (wish.room) watch_event(waiter, out_.is_under_way ? out_.event.get() : nullptr, on_ready);
}

}  // namespace smartlcd::os::windows
