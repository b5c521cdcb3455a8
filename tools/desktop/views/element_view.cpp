#include "desktop/views/element_view.hpp"

#include <cmath>
#include <ranges>

#include "desktop/ui/widgets.hpp"
#include "session/explanation.hpp"

namespace smartlcd::desktop {

void ElementView::draw() {
    model_.wishes.elements = true;
    model_.wishes.element = model_.picked;
    model_.marked.insert(model_.picked);
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (model_.key == SDLK_f) ImGui::SetKeyboardFocusHere();
    ui::field("##filter", "Filter", filter_);

    const ImVec2 room = ImGui::GetContentRegionAvail();
    const bool is_beside = room.x > 2 * room.y;
    const float part = std::floor((is_beside ? room.x : room.y) * list_share_);
    ImGui::BeginChild("list", is_beside ? ImVec2(part, 0) : ImVec2(0, part));
    list();
    ImGui::EndChild();
    if (is_beside) ImGui::SameLine();
    ui::splitter("account", is_beside, is_beside ? room.x : room.y, list_share_);
    if (is_beside) ImGui::SameLine();
    ImGui::BeginChild("account");
    const auto& views = model_.snapshot.elements;
    if (const auto picked = std::ranges::find(views, model_.picked, key_of); picked == views.end()) {
        ui::paragraph(
            "Choose an element in the list, or right-click it on the panel, to see why it shows what it "
            "does.",
            palette().dim);
    } else if (model_.snapshot.explained == model_.picked) {
        account(*picked);
    }
    ImGui::EndChild();
}

void ElementView::list() {
    const auto variable_of = [&](const Elements::View& view) {
        return view.label.address
                   ? printable(describe_variable(*model_.snapshot.project, *view.label.address))
                   : "";
    };
    const auto state_of = [](const Elements::View& view) {
        return !view.is_enabled ? "hidden" : view.depth > 0 ? "in window" : "";
    };
    std::vector<const Elements::View*> shown;
    for (const Elements::View& view : model_.snapshot.elements) {
        if (ui::has_text(runner::title_of(view) + variable_of(view) + state_of(view), lower(filter_)))
            shown.push_back(&view);
    }
    std::ranges::stable_sort(shown, {}, [](const Elements::View* view) {
        return std::pair(-view->depth, !view->label.address && !view->label.is_touchable && view->is_enabled);
    });
    const auto at =
        std::ranges::find(shown, model_.picked, [](const Elements::View* view) { return key_of(*view); }) -
        shown.begin();
    if ((model_.key == SDLK_DOWN || model_.key == SDLK_UP) && !shown.empty())
        model_.pick(
            *shown[at == std::ssize(shown) ? 0
                                           : std::clamp<std::ptrdiff_t>(at + (model_.key == SDLK_UP ? -1 : 1),
                                                                        0, std::ssize(shown) - 1)]);

    if (!ui::begin_table("elements", {{"Element", 0}, {"Variable", 0}, {"", 64}})) return;
    // A new table learns its size only in its second frame.
    if (std::exchange(scrolled_to_, model_.picked) != model_.picked) frames_to_scroll_ = 3;
    if (at < std::ssize(shown) && frames_to_scroll_ > 0) {
        --frames_to_scroll_;
        const float height = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
        const float top = height * static_cast<float>(at);
        ImGui::SetScrollY(
            std::min(top, std::max(ImGui::GetScrollY(), top + 2 * height - ImGui::GetWindowHeight())));
    }
    ui::for_visible(shown.size(), [&](std::size_t i) {
        const Elements::View& view = *shown[i];
        if (ui::row(i, key_of(view) == model_.picked)) model_.pick(view);
        if (ImGui::IsItemHovered()) model_.marked.insert(key_of(view));
        ui::text(runner::title_of(view), view.is_enabled ? 0 : palette().dim);
        ui::cell(variable_of(view), palette().dim);
        ui::cell(state_of(view), view.is_enabled ? palette().dim : palette().warning);
    });
    ImGui::EndTable();
}

std::vector<std::string> ElementView::reasons_for(const Elements::View& view) {
    // It takes four pictures, which is too much for every frame of an animation.
    constexpr Duration pause = std::chrono::milliseconds(300);
    const bool is_stale = judged_scene_ != model_.scene;
    if (is_stale) Gui::redraw_within(pause);
    if (judged_ != model_.picked || (is_stale && os::real_now() - judged_at_ >= pause)) {
        unseen_ = runner::why_unseen(model_.snapshot.elements, &view - model_.snapshot.elements.data(),
                                     model_.scene, renderer_);
        judged_ = model_.picked;
        judged_scene_ = model_.scene;
        judged_at_ = os::real_now();
    }
    std::vector<std::string> reasons = model_.snapshot.account.reasons;
    if (unseen_) reasons.push_back(*unseen_);
    return reasons;
}

std::optional<std::uint64_t> ElementView::last_packet() const {
    const auto& write = model_.snapshot.account.packet;
    if (!write) return std::nullopt;
    const runner::Traffic& traffic = model_.traffic;
    for (std::uint64_t number = traffic.first_after(write->time);
         number-- > traffic.begin() && traffic[number].time == write->time;) {
        const auto written = runner::TrafficReader::written_by(traffic[number]);
        if (traffic[number].way == Way::to_module && written && written->meets(write->address, write->size))
            return number;
    }
    return std::nullopt;
}

void ElementView::account(const Elements::View& view) {
    const Rect box = view.label.box;
    const std::vector<std::string> reasons = reasons_for(view);
    auto facts = model_.snapshot.account.facts;
    facts.emplace_back("box", fmt::format("{}x{} at {} {}", box.width, box.height, box.x, box.y));
    ImGui::AlignTextToFramePadding();
    ui::text(runner::title_of(view), 0, Typeface::bold);
    ImGui::SameLine();
    if (ImGui::Button("Copy") || model_.key == SDLK_c) {
        std::string text = runner::title_of(view) + "\n";
        for (const std::string& reason : reasons) text += reason + "\n";
        for (const auto& [name, value] : facts) text += fmt::format("{}: {}\n", name, value);
        ImGui::SetClipboardText(text.c_str());
    }
    for (const std::string& reason : reasons)
        ui::paragraph(upper(reason.substr(0, 1)) + printable(reason.substr(1)) + ".", palette().warning);
    if (reasons.empty())
        ui::paragraph(
            view.items.empty() ? "Nothing keeps it from working." : "Nothing keeps it from showing.",
            palette().good);

    if (!ImGui::BeginTable("facts", 2, ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX)) return;
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, ui::px(80));
    for (const auto& [name, value] : facts) {
        ui::cell(name, palette().dim);
        ImGui::TableNextColumn();
        ui::paragraph(printable(value));
    }
    if (const auto number = last_packet()) {
        ui::cell("packet", palette().dim);
        ImGui::TableNextColumn();
        if (ui::link(to_hex(bytes_of(model_.traffic[*number].wire), 16))) {
            model_.wanted_packet = number;
            model_.wanted_tab = Tab::trace;
        }
        ui::tooltip("Show it in the trace");
    }
    ImGui::EndTable();
}

}  // namespace smartlcd::desktop
