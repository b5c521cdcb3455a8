#include "window/speaker.hpp"

#include <SDL.h>

#include <span>
#include <utility>

#include "base/os/desktop.hpp"

namespace smartlcd::window {
namespace {

constexpr int sample_rate = 44100;

}  // namespace

Speaker::~Speaker() {
    if (device_ != 0) SDL_CloseAudioDevice(device_);
}

std::optional<std::string> Speaker::play(int frequency) {
    if (frequency_.exchange(frequency) == frequency) return std::nullopt;
    if (!std::exchange(has_tried_, true)) {
        const SDL_AudioSpec wanted{.freq = sample_rate,
                                   .format = AUDIO_S16SYS,
                                   .channels = 1,
                                   .samples = 512,
                                   .callback = fill,
                                   .userdata = this};
        const os::Hush hush;
        if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
            device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
        if (device_ == 0) return SDL_GetError();
    }
    if (device_ != 0) SDL_PauseAudioDevice(device_, frequency == 0 ? 1 : 0);
    return std::nullopt;
}

void Speaker::fill(void* self, std::uint8_t* stream, int size) {
    constexpr std::int16_t loudness = 2500;
    Speaker& speaker = *static_cast<Speaker*>(self);
    const int frequency = speaker.frequency_;
    for (std::int16_t& sample :
         std::span(reinterpret_cast<std::int16_t*>(stream), size / sizeof(std::int16_t))) {
        speaker.phase_ = (speaker.phase_ + frequency) % sample_rate;
        sample = static_cast<std::int16_t>(frequency == 0                     ? 0
                                           : speaker.phase_ < sample_rate / 2 ? loudness
                                                                              : -loudness);
    }
}

}  // namespace smartlcd::window
