#pragma once

#include <imgui.h>

#include "desktop/model.hpp"

namespace smartlcd::desktop {

/// Sends bytes, or a command by its name, as if from the host.
class SendBox {
public:
    explicit SendBox(Model& model) : model_(model) {}

    static float height();
    void draw();
    void focus() { wants_focus_ = true; }
    /// As Bridge::News has it.
    void set_outcome(std::variant<std::string, std::uint64_t> outcome) { outcome_ = std::move(outcome); }

private:
    /// The names that may stand for the last word.
    std::vector<std::string> completions(std::string_view line) const;
    void edit(ImGuiInputTextCallbackData& data);
    std::pair<std::string, ImU32> hint();

    Model& model_;
    std::string line_;
    std::vector<std::string> history_;
    std::size_t recalled_ = 0;
    bool wants_focus_ = false;
    std::optional<std::variant<std::string, std::uint64_t>> outcome_;
};

}  // namespace smartlcd::desktop
