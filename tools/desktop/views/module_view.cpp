#include "desktop/views/module_view.hpp"

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

void ModuleView::draw() {
    const Snapshot& snapshot = model_.snapshot;
    ui::paragraph(fmt::format("{}, {}x{}, {} baud", snapshot.model, model_.scene.panel().width,
                              model_.scene.panel().height, snapshot.baud),
                  palette().dim);
    values("Timers", snapshot.values.timers);
    values("Registers", snapshot.values.registers);
    if (ImGui::CollapsingHeader("Flash", snapshot.project ? 0 : ImGuiTreeNodeFlags_DefaultOpen)) flash();
}

void ModuleView::values(const char* title, const std::vector<Variables::Entry>& entries) {
    if (entries.empty() ||
        !ImGui::CollapsingHeader(title, entries.size() <= timer_count ? ImGuiTreeNodeFlags_DefaultOpen : 0) ||
        !ImGui::BeginTable(title, 4, ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX))
        return;
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch, 2);
    for (const Variables::Entry& entry : entries) {
        ui::cell(entry.name);
        ui::cell(fmt::format("0x{:06X}", entry.address), palette().dim, Typeface::mono);
        if (const auto typed = editor_.draw(entry.address, entry.text))
            model_.bridge.post_step(fmt::format("set-vp 0x{:06X} {}", entry.address, quote(*typed)));
        ui::cell(entry.hex, palette().dim, Typeface::mono);
    }
    ImGui::EndTable();
}

void ModuleView::flash() {
    constexpr unsigned step = flash_shown;
    const std::size_t row_size = ImGui::GetContentRegionAvail().x < ui::px(600) ? 8 : 16;
    ImGui::SetNextItemWidth(ui::px(160));
    ImGui::InputScalar("Offset", ImGuiDataType_U32, &flash_offset_, &step, nullptr, "%06X",
                       ImGuiInputTextFlags_CharsHexadecimal);
    model_.wishes.flash_offset = flash_offset_;
    const Snapshot& snapshot = model_.snapshot;
    for (std::size_t at = 0; at < snapshot.flash.size(); at += row_size) {
        const ByteView row = std::span(snapshot.flash).subspan(at, row_size);
        std::string characters(text_of(row));
        std::ranges::replace_if(
            characters, [](char c) { return c < ' ' || c > '~'; }, '.');
        ui::text(fmt::format("{:06X}  {}  {}", snapshot.flash_offset + at, to_hex(row), characters), 0,
                 Typeface::mono);
    }
}

void draw_problems(const Model& model) {
    std::string all;
    if (model.snapshot.errors + model.snapshot.warnings == 0)
        ui::text("Nothing has gone wrong.", palette().good);
    for (const Severity severity : {Severity::error, Severity::warning, Severity::info}) {
        for (const Snapshot::Message& message : model.snapshot.diagnostics) {
            if (message.severity != severity) continue;
            ui::text(message.code, ui::color_of(severity), Typeface::bold);
            ImGui::SameLine();
            ui::text(fmt::format("{} {}{}", to_string(message.blame), to_string(severity),
                                 message.count > 1 ? fmt::format(", {} times", message.count) : ""),
                     palette().dim);
            ui::paragraph(printable(message.text));
            ImGui::Separator();
            if (model.key == SDLK_c) all += fmt::format("[{}]: {}\n", message.code, printable(message.text));
        }
    }
    if (model.key == SDLK_c) ImGui::SetClipboardText(all.c_str());
}

}  // namespace smartlcd::desktop
