#pragma once

#include "desktop/model.hpp"

namespace smartlcd::desktop {

/// The elements on the screen, and why the picked one shows what it does.
class ElementView {
public:
    explicit ElementView(Model& model) : model_(model) {}

    void draw();

private:
    void list();
    void account(const Elements::View& view);
    std::vector<std::string> reasons_for(const Elements::View& view);
    std::optional<std::uint64_t> last_packet() const;

    Model& model_;
    std::string filter_;
    std::string scrolled_to_;
    int frames_to_scroll_ = 0;
    float list_share_ = 0.42F;
    render::Renderer renderer_;
    /// What the pixels said of which element, and when.
    std::optional<std::string> unseen_;
    std::string judged_;
    Scene judged_scene_;
    Duration judged_at_{};
};

}  // namespace smartlcd::desktop
