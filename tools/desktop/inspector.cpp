#include "desktop/inspector.hpp"

#include <imgui.h>

#include <filesystem>

#include "render/viewport.hpp"

namespace smartlcd::desktop {
namespace {

ImVec2 to_vec(int x, int y) {
    return {static_cast<float>(x), static_cast<float>(y)};
}

void put_text(const std::string& text, ImU32 color = IM_COL32(230, 230, 230, 255)) {
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(text.c_str());
    ImGui::PopStyleColor();
}

/// Calls `row` for the rows that are in sight.
void for_visible_rows(std::size_t count, const std::function<void(std::size_t)>& row) {
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(count));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) row(i);
    }
}

void tab(const std::string& title, const std::function<void()>& content) {
    if (!ImGui::BeginTabItem(title.c_str())) return;
    ImGui::BeginChild("content");
    content();
    ImGui::EndChild();
    ImGui::EndTabItem();
}

/// The software renderer loses some of ImGui's thin lines, but no filled rectangle.
void draw_frame(ImVec2 from, ImVec2 to, ImU32 color) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddRectFilled(from, {to.x, from.y + 1}, color);
    list.AddRectFilled(from, {from.x + 1, to.y}, color);
    list.AddRectFilled({from.x, to.y - 1}, to, color);
    list.AddRectFilled({to.x - 1, from.y}, to, color);
}

std::string free_screenshot_name() {
    for (int number = 1;; ++number) {
        std::string name = fmt::format("smartlcd-{:03}.png", number);
        if (std::error_code error; !std::filesystem::exists(name, error)) return name;
    }
}

}  // namespace

void Inspector::add_packets(const std::vector<runner::LoggedPacket>& packets) {
    for (const runner::LoggedPacket& packet : packets) {
        if (trace_.size() == packets_kept) trace_.pop_front();
        trace_.push_back({packet.way, timed_text(packet)});
    }
}

bool Inspector::handle(const SDL_Event& event) {
    const bool is_key = event.type == SDL_KEYDOWN || event.type == SDL_KEYUP || event.type == SDL_TEXTINPUT;
    const bool is_taken =
        is_key && Gui::wants_keyboard() && !(event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_F1);
    const bool is_button = event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    // ImGui looks at the state once a frame, and would miss a quick click.
    if (is_button) frame(false);
    Gui::feed(event);
    if (is_key || is_button) frame(false);
    return is_taken;
}

void Inspector::draw(const Rect& side, const Rect& panel) {
    side_ = side;
    panel_ = panel;
    frame(false);  // scrolling and sizes take a frame to settle
    frame(false);
    frame(true);
}

void Inspector::frame(bool is_drawn) {
    gui_.begin_frame({side_.right(), side_.bottom()});
    ImGui::SetNextWindowPos(to_vec(side_.x, side_.y));
    ImGui::SetNextWindowSize(to_vec(side_.width, side_.height));
    ImGui::Begin("inspector", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    toolbar();
    if (ImGui::BeginTabBar("tabs")) {
        tab("Trace", [this] { trace(); });
        tab(fmt::format("Diagnostics ({})###diagnostics", snapshot_.diagnostics.size()),
            [this] { diagnostics(); });
        if (snapshot_.project) {
            tab("Variables", [this] { values(snapshot_.values.variables); });
            tab("Registers", [this] { values(snapshot_.values.registers); });
            tab("Timers", [this] { values(snapshot_.values.timers); });
            tab("Pages", [this] { pages(); });
        }
        tab("Flash", [this] { flash(); });
        ImGui::EndTabBar();
    }
    ImGui::End();
    outlines();
    gui_.end_frame(is_drawn);
}

void Inspector::toolbar() {
    if (ImGui::Button("Screenshot")) run_step_("screenshot " + free_screenshot_name());
    ImGui::SameLine();
    if (ImGui::Button("Power cycle")) run_step_("power-cycle");
    ImGui::SameLine();
    ImGui::Checkbox("Outlines", &shows_outlines_);
    ImGui::SameLine();
    put_text(snapshot_.status, IM_COL32(160, 160, 160, 255));

    ImGui::SetNextItemWidth(-50);
    const bool is_entered =
        ImGui::InputTextWithHint("##packet", "AA 30 CC 33 C3 3C   or   N16_write 0x080000 7", packet_.data(),
                                 packet_.size(), ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    if (const auto parts = words(packet_.data()); (ImGui::Button("Send") || is_entered) && !parts.empty()) {
        run_step_(fmt::format("{} {}", parse_hex(parts[0]) || parts[0].starts_with('"') ? "send" : "command",
                              packet_.data()));
    }
    ImGui::PushTextWrapPos();
    put_text(outcome_, IM_COL32(255, 210, 110, 255));
    ImGui::PopTextWrapPos();
}

void Inspector::trace() {
    ImGui::SetNextItemWidth(-130);
    ImGui::InputTextWithHint("##filter", "filter", filter_.data(), filter_.size());
    ImGui::SameLine();
    if (bool is_paused = paused_trace_.has_value(); ImGui::Checkbox("Pause", &is_paused))
        paused_trace_ = is_paused ? std::optional(trace_) : std::nullopt;
    ImGui::SameLine();
    if (ImGui::Button("Clear")) {
        trace_.clear();
        if (paused_trace_) paused_trace_->clear();
    }
    const std::string filter = lower(filter_.data());
    std::vector<const TraceLine*> shown;
    for (const TraceLine& line : paused_trace_ ? *paused_trace_ : trace_) {
        if (filter.empty() || lower(line.text).find(filter) != std::string::npos) shown.push_back(&line);
    }
    ImGui::BeginChild("lines", {}, false, ImGuiWindowFlags_HorizontalScrollbar);
    for_visible_rows(shown.size(), [&](std::size_t i) {
        put_text(shown[i]->text,
                 shown[i]->way == Way::to_host ? IM_COL32(130, 220, 150, 255) : IM_COL32(150, 200, 255, 255));
    });
    if (ImGui::GetScrollY() >= ImGui::GetScrollMaxY()) ImGui::SetScrollHereY(1);
    ImGui::EndChild();
}

void Inspector::diagnostics() const {
    constexpr std::array colors{IM_COL32(180, 180, 180, 255), IM_COL32(255, 210, 110, 255),
                                IM_COL32(255, 130, 120, 255)};
    ImGui::PushTextWrapPos();
    for (const Snapshot::Message& message : snapshot_.diagnostics) {
        put_text(fmt::format("{}x {}", message.count, message.text),
                 colors.at(static_cast<std::size_t>(message.severity)));
        ImGui::Separator();
    }
    if (snapshot_.diagnostics.empty()) put_text("Nothing has gone wrong.");
    ImGui::PopTextWrapPos();
}

void Inspector::values(const std::vector<Variables::Entry>& values) const {
    for_visible_rows(values.size(), [&](std::size_t i) {
        const Variables::Entry& value = values[i];
        Field field{};
        value.text.copy(field.data(), field.size() - 1);
        ImGui::AlignTextToFramePadding();
        put_text(fmt::format("0x{:06X} {:<3.3} {:<26.26}", value.address, find_region(value.address)->name,
                             printable(value.name)));
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1);
        if (ImGui::InputText(fmt::format("##{}", value.address).c_str(), field.data(), field.size(),
                             ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll)) {
            run_step_(fmt::format("set-vp 0x{:06X} {}", value.address, quote(field.data())));
        }
    });
}

void Inspector::flash() {
    constexpr std::size_t row_size = 16;
    constexpr unsigned step = flash_shown;
    ImGui::SetNextItemWidth(160);
    ImGui::InputScalar("offset", ImGuiDataType_U32, &flash_offset_, &step, nullptr, "%06X",
                       ImGuiInputTextFlags_CharsHexadecimal);
    for (std::size_t at = 0; at < snapshot_.flash.size(); at += row_size) {
        const ByteView row = std::span(snapshot_.flash).subspan(at, row_size);
        std::string characters(text_of(row));
        std::ranges::replace_if(
            characters, [](char c) { return c < ' ' || c > '~'; }, '.');
        put_text(fmt::format("{:06X}  {}  {}", snapshot_.flash_offset + at, to_hex(row), characters));
    }
}

void Inspector::pages() const {
    for (const auto& [id, page] : snapshot_.project->pages) {
        if (ImGui::Selectable(fmt::format("{:4}  {}", id, printable(page.name)).c_str(),
                              snapshot_.page == id))
            run_step_(fmt::format("page {}", id));
    }
}

void Inspector::outlines() const {
    if (panel_.empty() || scene_.size.width == 0) return;
    const Size size = scene_.panel();
    const ImVec2 mouse = ImGui::GetIO().MousePos;
    const bool is_over_panel = ImGui::IsMousePosValid() &&
                               panel_.contains(Point{static_cast<int>(mouse.x), static_cast<int>(mouse.y)});
    const Point at =
        is_over_panel ? render::to_panel({static_cast<int>(mouse.x), static_cast<int>(mouse.y)}, panel_, size)
                      : Point{-1, -1};
    const auto on_window = [&](int x, int y) {
        return to_vec(panel_.x + x * panel_.width / size.width, panel_.y + y * panel_.height / size.height);
    };
    std::string hint = fmt::format("{} {}", at.x, at.y);
    for (const scene::Label& label : scene_.labels) {
        const Rect box = page_to_panel(label.box, scene_.size, scene_.rotation);
        if (box.contains(at)) hint += "\n" + to_string(label);
        if (!shows_outlines_ && !box.contains(at)) continue;
        const ImU32 color = label.is_touchable ? IM_COL32(255, 60, 220, 255) : IM_COL32(40, 230, 255, 255);
        draw_frame(on_window(box.x, box.y), on_window(box.right(), box.bottom()), color);
    }
    if (is_over_panel) ImGui::SetTooltip("%s", hint.c_str());
}

}  // namespace smartlcd::desktop
