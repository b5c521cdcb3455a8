// Input: what a finger and the keyboard do to a page, the calls that keys make, and the built-in dialogs.
#pragma once

#include "topway/input/calls.hpp"

namespace smartlcd::topway {

/// Turns a finger's press, moves and release into reports and calls. Positions are in page pixels.
class Touch {
public:
    /// How near its target a calibration touch must land.
    static constexpr int calibration_reach = 24;

    Touch(Core& core, Screen& screen, Calls& calls) : core_(core), screen_(screen), calls_(calls) {}

    void press(Point at);
    void move(Point at);
    void release();
    /// If a page was entered under the finger, the key that lies there now reports a press.
    void follow_page() {
        if (core_.contact.is_touched && entries_ != screen_.entries()) enter_page();
    }
    /// Repeats a long press, if that is due.
    void run_repeats();
    Duration next_repeat() const;

    /// Why keys do not act, if they do not.
    std::optional<Diagnostic> why_dead() const;
    /// The element under the finger, if any.
    const project::Element* held() const;
    /// Where a touch lands on that key of the topmost layer. Throws Error.
    Point position_of(std::string_view id_or_name) const;

    std::vector<Pages::Key> keys_in_reach() const;

    void start_calibration() { calibration_step_ = 0; }
    /// Nothing unless calibrating.
    std::optional<Point> calibration_target() const;

    /// Called when a key of the project is pressed or released.
    std::function<void(int page, int key, bool is_down)> on_key;

private:
    struct Target {
        const project::Element* element;
        Layer layer;
    };

    std::optional<Target> find(Point at) const;
    /// A place where a touch lands on that element of the topmost layer.
    std::optional<Point> landing_on(const project::Element& element, const Layer& top) const;
    /// Whether the gesture may go on; not once a window has opened or closed under the finger.
    bool is_live() const;
    void enter_page();
    void grab(const std::optional<Target>& target);
    void slide(const Target& target, Point at);
    void step(const Target& target, bool is_repeat);
    void act(Target target);
    void swipe();
    void send_key(const Target& target, bool is_down);
    void send_position(protocol::Report report);

    Core& core_;
    Screen& screen_;
    Calls& calls_;
    std::optional<Target> held_;
    int entries_ = 0;            ///< Of the screen, as the gesture last saw them.
    bool only_reports_ = false;  ///< The page has changed under the finger, so keys report but do not act.
    int generation_ = -1;        ///< Of the screen when the gesture began; -1 if keys take no part in it.
    bool is_swallowed_ = false;  ///< The gesture woke the screen or calibrates, and sends nothing.
    std::optional<Point> swipe_start_;
    Duration repeat_at_ = never;
    bool has_repeated_ = false;
    std::optional<std::size_t> calibration_step_;
};

}  // namespace smartlcd::topway
