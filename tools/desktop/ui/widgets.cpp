#include "desktop/ui/widgets.hpp"

#include <imgui_stdlib.h>

#include <cmath>

#include "base/text.hpp"

namespace smartlcd::desktop::ui {

float px(float points) {
    return std::round(points * Gui::scale());
}

ImU32 color_of(Severity severity) {
    return severity == Severity::error     ? palette().error
           : severity == Severity::warning ? palette().warning
                                           : palette().dim;
}

void text(std::string_view words, ImU32 color, Typeface typeface) {
    Gui::need_glyphs(words);
    ImGui::PushFont(Gui::font(typeface));
    ImGui::PushStyleColor(ImGuiCol_Text, color == 0 ? palette().text : color);
    ImGui::TextUnformatted(words.empty() ? "" : words.data(),
                           words.empty() ? nullptr : words.data() + words.size());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void paragraph(std::string_view words, ImU32 color, Typeface typeface) {
    ImGui::PushTextWrapPos(0);
    text(words, color, typeface);
    ImGui::PopTextWrapPos();
}

void line(std::string_view words, ImU32 color) {
    const float room = ImGui::GetContentRegionAvail().x;
    const auto part_within = [&](float width) {
        const char* end = words.data();
        ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), width, 0, words.data(),
                                        words.data() + words.size(), &end);
        return std::string(words.data(), end);
    };
    if (words.empty() || part_within(room) == words) return text(words, color);
    text(part_within(room - px(12)) + "…", color);
    tooltip(words);
}

void tooltip(std::string_view words) {
    if (words.empty() || !ImGui::IsItemHovered() || ImGui::IsItemActive()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(std::min(px(420), ImGui::GetIO().DisplaySize.x - px(30)));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

std::string label(std::string_view words, std::string_view id) {
    Gui::need_glyphs(words);
    std::string shown = printable(words);
    for (std::size_t at = 0; (at = shown.find("##", at)) != std::string::npos;) shown.insert(at + 1, " ");
    return id.empty() ? shown : fmt::format("{}###{}", shown, id);
}

std::string fitted(std::string_view words, float width) {
    const std::u32string all = decode_utf8(printable(words));
    std::string shown = encode_utf8(all);
    for (std::size_t cut = 1; cut < all.size() && ImGui::CalcTextSize(shown.c_str()).x > width; ++cut)
        shown = "…" + encode_utf8(all.substr(cut));
    return shown;
}

bool link(std::string_view words, ImU32 color) {
    text(words, color == 0 ? palette().accent : color);
    if (!ImGui::IsItemHovered()) return false;
    const ImVec2 end = ImGui::GetItemRectMax();
    ImGui::GetWindowDrawList()->AddRectFilled({ImGui::GetItemRectMin().x, end.y - px(1)}, end,
                                              color == 0 ? palette().accent : color);
    return ImGui::IsMouseClicked(0);
}

bool primary_button(const char* name, float width) {
    for (const ImGuiCol use : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
        ImGui::PushStyleColor(use, faded(palette().accent, use == ImGuiCol_Button ? 1 : 0.85F));
    ImGui::PushStyleColor(ImGuiCol_Text, palette().surface);
    const bool is_clicked = ImGui::Button(name, {width, 0});
    ImGui::PopStyleColor(4);
    return is_clicked;
}

bool toggle(const char* name, bool& is_on, std::string_view help) {
    const bool is_clicked = is_on ? primary_button(name) : ImGui::Button(name);
    tooltip(help);
    is_on ^= is_clicked;
    return is_clicked;
}

void same_line_if_fits(float points) {
    if (ImGui::GetItemRectMax().x + px(points) <=
        ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x)
        ImGui::SameLine();
}

bool field(const char* id, const char* hint, std::string& value, ImGuiInputTextFlags flags,
           ImGuiInputTextCallback callback, void* data) {
    // With EnterReturnsTrue, older versions keep what is typed to themselves until then.
    ImGui::InputTextWithHint(id, hint, &value, flags, callback, data);
    Gui::need_glyphs(value);
    return ImGui::IsItemDeactivated() && is_pressed(ImGuiKey_Enter);
}

void lamp(ImU32 color) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ImGui::Dummy({px(8), ImGui::GetTextLineHeight()});
    ImGui::GetWindowDrawList()->AddCircleFilled({at.x + px(4), at.y + ImGui::GetTextLineHeight() / 2}, px(4),
                                                color);
}

bool begin_table(const char* id, std::initializer_list<Column> columns, float height) {
    if (!ImGui::BeginTable(id, static_cast<int>(columns.size()),
                           ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_Resizable |
                               ImGuiTableFlags_NoBordersInBodyUntilResize | ImGuiTableFlags_PadOuterX,
                           {0, height}))
        return false;
    ImGui::TableSetupScrollFreeze(0, 1);
    for (const Column& column : columns)
        ImGui::TableSetupColumn(
            column.name,
            column.points > 0 ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch,
            px(column.points));
    ImGui::PushStyleColor(ImGuiCol_Text, palette().dim);
    ImGui::TableHeadersRow();
    ImGui::PopStyleColor();
    return true;
}

bool row(std::uint64_t id, bool is_selected) {
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    const ImVec2 start = ImGui::GetCursorPos();
    constexpr ImGuiSelectableFlags allows_overlap = 1 << 4;  // its name differs between versions
    const bool is_clicked = ImGui::Selectable(
        fmt::format("##{}", id).c_str(), is_selected,
        ImGuiSelectableFlags_SpanAllColumns | ImGuiSelectableFlags_DontClosePopups | allows_overlap);
    ImGui::SetCursorPos(start);
    return is_clicked;
}

void cell(std::string_view words, ImU32 color, Typeface typeface) {
    ImGui::TableNextColumn();
    typeface == Typeface::plain ? line(words, color) : text(words, color, typeface);
}

void for_visible(std::size_t count, const std::function<void(std::size_t)>& draw) {
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(count));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) draw(i);
    }
}

float splitter_width() {
    return px(7);
}

void splitter(const char* id, bool is_upright, float length, float& share) {
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ImGui::InvisibleButton(id, is_upright ? ImVec2(splitter_width(), std::max(room.y, 1.0F))
                                          : ImVec2(std::max(room.x, 1.0F), splitter_width()));
    const ImVec2 moved = ImGui::GetIO().MouseDelta;
    if (ImGui::IsItemActive())
        share = std::clamp(share + (is_upright ? moved.x : moved.y) / length, 0.1F, 0.9F);
    const bool is_lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const float thickness = px(is_lit ? 3 : 1);
    ImGui::GetWindowDrawList()->AddRectFilled(
        at, is_upright ? ImVec2(at.x + thickness, at.y + room.y) : ImVec2(at.x + room.x, at.y + thickness),
        is_lit ? palette().accent : palette().border);
}

bool is_pressed(ImGuiKey key) {
#if IMGUI_VERSION_NUM < 18700
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
#else
    return ImGui::IsKeyPressed(key, false);
#endif
}

bool has_text(std::string_view text, std::string_view lower_case_part) {
    return lower(text).find(lower_case_part) != std::string::npos;
}

}  // namespace smartlcd::desktop::ui
