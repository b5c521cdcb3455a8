#pragma once

#include "desktop/model.hpp"

namespace smartlcd::desktop {

/// What the firmware, the host or a build has printed, and the firmware's pins.
class FirmwareView {
public:
    explicit FirmwareView(Model& model) : model_(model) {}

    void print(std::string_view output);
    /// For while there is nothing else to show.
    std::string last_line() const;
    void draw();

private:
    void console();
    void pins();

    Model& model_;
    std::deque<std::string> lines_{""};  ///< The last is not finished.
    bool is_in_escape_ = false;
    std::map<std::string, int> dragged_;  ///< Millivolts that the firmware has yet to confirm.
};

}  // namespace smartlcd::desktop
