#include "desktop/shell/choice_dialog.hpp"

#include "base/os/serial.hpp"
#include "desktop/shell/dialog.hpp"
#include "session/catalog.hpp"

namespace smartlcd::desktop {
namespace {

constexpr float title_width = 92;

void row_title(const char* title) {
    ImGui::AlignTextToFramePadding();
    ui::text(title);
    ImGui::SameLine(ui::px(title_width));
}

}  // namespace

ChoiceDialog::ChoiceDialog(Topic topic, Choices choices, FilePicker& picker)
    : topic_(topic), choices_(std::move(choices)), picker_(picker) {
    if (topic == Topic::port) serial_devices_ = os::list_serial_devices();
    for (std::size_t kind = 0; kind < port_kinds.size(); ++kind)
        port_kind_ = choices_.options.contains(port_kinds.at(kind)) ? kind : port_kind_;
}

void ChoiceDialog::option(const char* name, const char* title, const char* hint,
                          std::optional<os::PathRequest::Kind> browses) {
    row_title(title);
    ImGui::PushID(name);
    ImGui::SetNextItemWidth(browses ? -ui::px(84) : -FLT_MIN);
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    ui::field("##value", hint, choices_.options[name]);
    if (browses) {
        ImGui::SameLine();
        if (ImGui::Button("Browse", {-FLT_MIN, 0}))
            picker_.ask({fmt::format("Choose the {}", lower(title)), *browses, choices_.folder()},
                        [this, name](const std::string& path) { choices_.set(name, path); });
    }
    ImGui::PopID();
}

void ChoiceDialog::firmware() {
    ui::paragraph(
        "It runs on the module's clock, and restarts when you save a source. Leave it empty for none.",
        palette().dim);
    option("firmware", "Firmware", "A sketch (.ino), an AVR's .elf or .hex, or a kit's program",
           os::PathRequest::Kind::file);
    row_title("Board");
    for (const firmware::Board& board : firmware::boards) {
        const std::string name(board.name);
        const std::string chosen = choices_.value("board");
        if (ImGui::RadioButton(name.c_str(),
                               chosen == name || (chosen.empty() && &board == firmware::boards.data())))
            choices_.set("board", &board == firmware::boards.data() ? "" : name);
        ImGui::SameLine();
    }
    ui::text("for a sketch", palette().dim);
    option("libraries", "Libraries", "A folder, if they are not beside the sketch or in the sketchbook",
           os::PathRequest::Kind::folder);
    option("mcu", "Chip", "For a .hex, such as atmega328p");
    option("mcu-clock", "Clock", "An AVR's, if it is not 16MHz");
    option("uart", "Port", "N or RX,TX, if it is not found by itself");
}

void ChoiceDialog::host() {
    ui::paragraph(
        "A program that opens the module's port, which it finds as {port} and in $SMARTLCD_PORT. It starts "
        "in the project's folder each time that you open the project. Leave it empty for none.",
        palette().dim);
    option("host", "Command", "python3 host.py {port}", os::PathRequest::Kind::file);
    if (os::has_virtual_serial())
        option("device", "Fixed port", "If the program always opens one, such as /dev/ttyS0");
}

void ChoiceDialog::port() {
    const std::array titles{os::has_virtual_serial() ? "Pseudo-terminal" : "Any free TCP port", "TCP",
                            "RFC 2217", "Serial port", "Pipe"};
    constexpr std::array hints{"Its name; /tmp/smartlcd if left empty", "[HOST:]PORT, such as 7000",
                               "[HOST:]PORT, such as 7000", "Its device", "Its name"};
    for (std::size_t kind = 0; kind < titles.size(); ++kind) {
        if (kind > 0) ImGui::SameLine();
        if (ImGui::RadioButton(titles.at(kind), port_kind_ == kind)) port_kind_ = kind;
    }
    if (port_kind_ > 0 || os::has_virtual_serial())
        option(port_kinds.at(port_kind_), "Port", hints.at(port_kind_));
    if (port_kinds.at(port_kind_) != std::string_view("serial")) return;
    for (const auto& [device, description] : serial_devices_) {
        if (ImGui::Selectable(ui::label(fmt::format("{}   {}", device, description)).c_str(),
                              choices_.value("serial") == device, ImGuiSelectableFlags_DontClosePopups))
            choices_.set("serial", device);
    }
    if (serial_devices_.empty()) ui::text("No serial port was found.", palette().dim);
    if (ImGui::Button("Look again")) serial_devices_ = os::list_serial_devices();
}

void ChoiceDialog::model() {
    option("model", "Model", "The project's own if left empty, or any HMT or HKT name");
    if (!ui::begin_table("models", {{"Model", 0}, {"Panel", 80}, {"Protocol", 0}},
                         std::min(ui::px(260), ImGui::GetIO().DisplaySize.y / 2)))
        return;
    for (const runner::ModelInfo& info : runner::catalog()) {
        if (ui::row(&info - runner::catalog().data(), choices_.value("model") == info.name))
            choices_.set("model", info.name);
        ui::text(info.name);
        ui::cell(fmt::format("{}x{}", info.panel.width, info.panel.height), palette().dim);
        ui::cell(info.protocol, palette().dim);
    }
    ImGui::EndTable();
}

void ChoiceDialog::accept() {
    Choices chosen{choices_.project};
    for (const auto& [name, value] : choices_.options) chosen.set(name, value);
    // The module has one port, so the latest choice of what is on it stands alone.
    if ((topic_ == Topic::host && chosen.options.contains("host")) || !chosen.options.contains("firmware")) {
        for (const char* name : {"firmware", "board", "libraries", "mcu", "mcu-clock", "uart"})
            chosen.options.erase(name);
    }
    if (chosen.options.contains("firmware")) chosen.options.erase("host");
    if (!chosen.options.contains("host")) chosen.options.erase("device");
    for (std::size_t kind = 0; kind < port_kinds.size(); ++kind) {
        if (kind != port_kind_) chosen.options.erase(port_kinds.at(kind));
    }
    try {
        if (port_kind_ > 0 && !chosen.options.contains(port_kinds.at(port_kind_))) fail("Name the port.");
        chosen.apply();
        result_ = chosen;
    } catch (const Error& error) {
        complaint_ = error.what();
    }
}

bool ChoiceDialog::draw() {
    constexpr std::array titles{"Firmware", "Host command", "Port", "Model"};
    if (!begin_dialog(titles.at(static_cast<std::size_t>(topic_)), 640)) return true;
    switch (topic_) {
        case Topic::firmware: firmware(); break;
        case Topic::host: host(); break;
        case Topic::port: port(); break;
        case Topic::model: model(); break;
    }
    if (!complaint_.empty()) ui::paragraph(printable(complaint_), palette().error);
    // The picker would call back into this dialog.
    const Verdict verdict = dialog_buttons("OK");
    if (verdict == Verdict::accept && !picker_.is_open()) accept();
    const bool closes = !picker_.is_open() && (result_ || verdict == Verdict::cancel);
    picker_.draw();
    end_dialog(closes);
    return !closes;
}

}  // namespace smartlcd::desktop
