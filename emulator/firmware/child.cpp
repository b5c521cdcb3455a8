#include "firmware/child.hpp"

#include <array>
#include <cstring>

#include "base/text.hpp"

namespace smartlcd::firmware {

Child::Child(const std::vector<std::string>& command)
    : process_(os::start_process(
          {.command = command, .variables = {{"TZ", "UTC"}}, .captures_output = true, .is_guest = true},
          "the firmware")) {}

void Child::send(talk::Message message, std::string_view text) {
    message.size = static_cast<std::uint32_t>(text.size());
    append(outbox_, {reinterpret_cast<const std::uint8_t*>(&message), sizeof message});
    append(outbox_, bytes_of(text));
}

std::optional<Child::Received> Child::receive() {
    constexpr std::size_t largest_text = std::size_t{16} << 20;
    for (talk::Message message;;) {
        const ByteView waiting = std::span(inbox_).subspan(taken_);
        if (waiting.size() >= sizeof message) {
            std::memcpy(&message, waiting.data(), sizeof message);
            if (message.kind > talk::Kind::place || message.size > largest_text) return std::nullopt;
            if (waiting.size() >= sizeof message + message.size) {
                taken_ += sizeof message + message.size;
                return Received{message, text_of(waiting.subspan(sizeof message, message.size))};
            }
        }
        inbox_.erase(inbox_.begin(), inbox_.begin() + static_cast<std::ptrdiff_t>(std::exchange(taken_, 0)));
        if (!read_more()) return std::nullopt;
    }
}

bool Child::read_more() {
    // A kit reports its own stall sooner, and with the place. Rounds are counted, so that a suspended
    // smartlcd blames nobody.
    constexpr int most_silent_seconds = 30;
    os::Stream& channel = process_->channel();
    std::array<std::uint8_t, 16384> buffer;
    for (int seconds = 0; seconds < most_silent_seconds;) {
        if (!outbox_.empty())
            outbox_.erase(outbox_.begin(),
                          outbox_.begin() +
                              static_cast<std::ptrdiff_t>(channel.write(outbox_).value_or(outbox_.size())));
        const Duration start = os::real_now();
        channel.watch(waiter_, {.input = true, .room = !outbox_.empty()}, [] {});
        process_->watch(waiter_);
        waiter_.wake_within(std::chrono::seconds(1));
        waiter_.wait();
        const std::optional<std::size_t> count = channel.read(buffer);
        if (!count) return false;
        append(inbox_, std::span(buffer).first(*count));
        if (*count > 0) return true;
        if (os::real_now() - start >= std::chrono::seconds(1)) ++seconds;
    }
    is_stuck_ = true;
    return false;
}

std::string Child::finish() {
    // Its channel may close a moment before it has ended.
    for (const Duration end = os::real_now() + std::chrono::seconds(1);
         !process_->exit_status() && os::real_now() < end; waiter_.wait()) {
        process_->watch(waiter_);
        waiter_.wake_within(end - os::real_now());
    }
    process_->stop();
    const std::vector<std::string_view> said = words(process_->output(), "\r\n");
    return process_->describe_end() +
           (said.empty() ? "" : " after saying: " + std::string(said.back().substr(0, 300)));
}

}  // namespace smartlcd::firmware
