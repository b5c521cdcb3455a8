#pragma once

#include "desktop/views/variable_view.hpp"

namespace smartlcd::desktop {

/// The module's timers, registers and flash.
class ModuleView {
public:
    explicit ModuleView(Model& model) : model_(model) {}

    void draw();

private:
    void values(const char* title, const std::vector<Variables::Entry>& entries);
    void flash();

    Model& model_;
    ValueEditor editor_;
    unsigned flash_offset_ = 0;
};

/// The diagnostics, the worst first.
void draw_problems(const Model& model);

}  // namespace smartlcd::desktop
