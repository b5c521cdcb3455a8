// Turns a page and the variables into a scene. The other files here each have one family of elements.
#pragma once

#include "topway/screen.hpp"

namespace smartlcd::topway {

/// Adds the items of elements to a scene, with their variables resolved.
class Painter {
public:
    Painter(const Core& core, const Screen& screen, Scene& scene)
        : core_(core), screen_(screen), scene_(scene) {}

    /// `held` is the key under the finger, if any.
    void paint_layer(const Layer& layer, const project::Element* held);
    void paint_input(const project::InputLine& input);
    /// What an element of the layer draws, whether or not it is enabled.
    void paint_element(const Layer& layer, const project::Element& element);

private:
    void add(scene::Content content) { scene_.items.push_back({clip_, std::move(content)}); }
    void add_within(const Rect& area, scene::Content content) {
        scene_.items.push_back({area & clip_, std::move(content)});
    }
    FontPtr font(int id) const;

    /// Paints the box unless the style is transparent, and gives a text for the caller to fill and add.
    scene::Text begin_text(const project::TextStyle& style, const ElementColors& colors = {});
    const ElementColors& colors_of(bool is_number) const;
    void add_text(scene::Text text, std::string_view utf8);
    scene::ColorKey key_of(const project::IconStyle& style) const;
    void add_picture(const PicturePtr& picture, const project::IconStyle& style);
    void add_icon(std::optional<int> id, const project::IconStyle& style);
    void paint_pressed(const project::Pressed& pressed);
    void paint_face(const project::DialFace& face, Point center, int radius, const project::Dial& dial,
                    const project::Range& labels);
    void paint_hand(project::HandShape shape, Point center, double degrees, double length, int width,
                    Color color);
    void paint_donut(const project::Tachometer& meter, const Rect& circle, double fraction);

    // Keys and swipes draw nothing of their own.
    template <class Invisible>
    void paint(const Invisible& /*kind*/) {}
    void paint(const project::StaticString& string);
    void paint(const project::String& string);
    void paint(const project::ScrollingString& string);
    void paint(const project::Number& number);
    void paint(const project::TimerDisplay& timer);
    void paint(const project::Clock& clock);
    void paint(const project::BitSwitch& key);
    void paint(const project::Slider& slider);
    void paint(const project::StaticIcon& icon);
    void paint(const project::BitIcon& icon);
    void paint(const project::IndexedIcon& icon);
    void paint(const project::DecimalIcon& icon);
    void paint(const project::Animation& animation);
    void paint(const project::Tachometer& meter);
    void paint(const project::RoundClock& clock);
    void paint(const project::ProgressBar& bar);
    void paint(const project::Graph& graph);
    void paint(const project::Bitmap& bitmap);
    void paint(const project::QrCode& code);
    void paint(const project::DrawPad& pad);
    void paint(const project::Shape& shape);

    const Core& core_;
    const Screen& screen_;
    Scene& scene_;
    const project::Page* page_ = nullptr;
    const project::Element* element_ = nullptr;
    Rect clip_;
    Point offset_;
    Rect box_;  ///< Of the element, on the screen.
};

/// The page and its windows. With a `target`, the calibration screen instead.
Scene build_scene(const Core& core, const Screen& screen, const project::Element* held,
                  std::optional<Point> target);
/// How long until that scene changes by itself.
Duration next_scene_change(const Core& core, const Screen& screen);

/// The time between two moves of a scrolling string.
Duration scroll_period(const Core& core, const project::ScrollingString& string);

}  // namespace smartlcd::topway
