#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>

namespace smartlcd::window {

/// Plays the buzzer's square wave. The sound device is opened at the first tone. It must not outlive the
/// Window.
class Speaker {
public:
    Speaker() = default;
    ~Speaker();
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;

    /// In Hz; 0 is silence. The first time that there is no sound device, gives the reason.
    std::optional<std::string> play(int frequency);

private:
    static void fill(void* self, std::uint8_t* stream, int size);

    std::uint32_t device_ = 0;
    bool has_tried_ = false;
    std::atomic<int> frequency_ = 0;
    int phase_ = 0;
};

}  // namespace smartlcd::window
