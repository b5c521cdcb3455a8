#pragma once

#include "desktop/gui.hpp"
#include "desktop/snapshot.hpp"
#include "window/window.hpp"

namespace smartlcd::desktop {

/// The panel beside the display. It only ever sees copies, and acts by asking for steps.
class Inspector : public window::Overlay {
public:
    static constexpr std::size_t packets_kept = 5000;

    /// `scene` is the one that the window shows.
    Inspector(SDL_Renderer* renderer, const Scene& scene, std::function<void(std::string step)> run_step)
        : gui_(renderer), scene_(scene), run_step_(std::move(run_step)) {}

    void set_snapshot(Snapshot snapshot) { snapshot_ = std::move(snapshot); }
    void add_packets(const std::vector<runner::LoggedPacket>& packets);
    /// What became of the last step.
    void set_outcome(std::string text) { outcome_ = std::move(text); }
    std::size_t flash_offset() const { return flash_offset_; }

    bool handle(const SDL_Event& event) override;
    void draw(const Rect& side, const Rect& panel) override;

private:
    struct TraceLine {
        Way way;
        std::string text;
    };
    using Field = std::array<char, 512>;

    void frame(bool is_drawn);
    void toolbar();
    void trace();
    void diagnostics() const;
    void values(const std::vector<Variables::Entry>& values) const;
    void flash();
    void pages() const;
    void outlines() const;

    Gui gui_;
    const Scene& scene_;
    std::function<void(std::string)> run_step_;
    Snapshot snapshot_;
    std::deque<TraceLine> trace_;
    std::optional<std::deque<TraceLine>> paused_trace_;
    std::string outcome_;
    Rect side_;
    Rect panel_;
    Field filter_{};
    Field packet_{};
    unsigned flash_offset_ = 0;
    bool shows_outlines_ = false;
};

}  // namespace smartlcd::desktop
