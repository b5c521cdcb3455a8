#pragma once

#include "desktop/shell/file_picker.hpp"
#include "desktop/shell/settings.hpp"

namespace smartlcd::desktop {

/// Lets the user choose what drives the module, its port or its model.
class ChoiceDialog {
public:
    enum class Topic { firmware, host, port, model };

    ChoiceDialog(Topic topic, Choices choices, FilePicker& picker);

    /// False once it is closed.
    bool draw();
    /// Then, unless it was cancelled.
    const std::optional<Choices>& result() const { return result_; }

private:
    void option(const char* name, const char* title, const char* hint,
                std::optional<os::PathRequest::Kind> browses = {});
    void firmware();
    void host();
    void port();
    void model();
    void accept();

    Topic topic_;
    Choices choices_;
    FilePicker& picker_;
    std::size_t port_kind_ = 0;
    std::vector<os::SerialName> serial_devices_;
    bool wants_focus_ = true;
    std::string complaint_;
    std::optional<Choices> result_;
};

}  // namespace smartlcd::desktop
