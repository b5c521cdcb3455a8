#include <condition_variable>
#include <mutex>
#include <thread>

#include "base/os/stream.hpp"
#include "base/os/windows/system.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

/// A console takes text, and anything else gets the bytes as they are.
std::error_code write_text(DWORD which, std::string_view text) {
    const HANDLE handle = GetStdHandle(which);
    if (handle == nullptr) return {};
    DWORD count = 0;
    if (GetConsoleMode(handle, &count) == 0) return write_all(handle, text);
    const std::wstring characters = wide(text);
    return WriteConsoleW(handle, characters.data(), static_cast<DWORD>(characters.size()), &count, nullptr) !=
                   0
               ? std::error_code()
               : error_from();
}

/// Standard input may be a file, a console or a pipe that cannot be waited for, so a thread reads it.
class StandardStreams : public Stream {
public:
    StandardStreams() { std::thread(read_ahead, inbox_).detach(); }

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
        const std::lock_guard lock(inbox_->mutex);
        Bytes& bytes = inbox_->bytes;
        if (bytes.empty() && inbox_->has_ended) return std::nullopt;
        const auto count = std::min(std::ssize(buffer), std::ssize(bytes));
        std::copy_n(bytes.begin(), count, buffer.begin());
        bytes.erase(bytes.begin(), bytes.begin() + count);
        if (bytes.empty() && !inbox_->has_ended) ResetEvent(inbox_->has_news.get());
        inbox_->was_taken.notify_one();
        return count;
    }

    std::optional<std::size_t> write(ByteView bytes) override {
        return write_all(GetStdHandle(STD_OUTPUT_HANDLE), text_of(bytes)) ? std::nullopt
                                                                          : std::optional(bytes.size());
    }

    void watch(Waiter& waiter, Wish wish, Handler on_ready) override {
        if (wish.input) watch_event(waiter, inbox_->has_news.get(), std::move(on_ready));
    }

private:
    struct Inbox {
        std::mutex mutex;
        std::condition_variable was_taken;
        Handle has_news = make_event();
        Bytes bytes;
        bool has_ended = false;
    };

    static void read_ahead(const std::shared_ptr<Inbox>& inbox) {
        for (Bytes buffer(65536); !inbox->has_ended;) {
            DWORD count = 0;
            ReadFile(GetStdHandle(STD_INPUT_HANDLE), buffer.data(), static_cast<DWORD>(buffer.size()), &count,
                     nullptr);
            std::unique_lock lock(inbox->mutex);
            inbox->was_taken.wait(lock, [&] { return inbox->bytes.empty(); });
            inbox->bytes.assign(buffer.begin(), buffer.begin() + count);
            inbox->has_ended = count == 0;
            SetEvent(inbox->has_news.get());
        }
    }

    std::shared_ptr<Inbox> inbox_ = std::make_shared<Inbox>();
};

}  // namespace

std::unique_ptr<Stream> standard_streams() {
    return std::make_unique<StandardStreams>();
}

bool is_input_a_terminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode) != 0;
}

std::error_code write_standard_output(std::string_view text) {
    return write_text(STD_OUTPUT_HANDLE, text);
}

std::error_code write_standard_error(std::string_view text) {
    return write_text(STD_ERROR_HANDLE, text);
}

}  // namespace smartlcd::os
