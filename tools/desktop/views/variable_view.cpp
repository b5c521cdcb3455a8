#include "desktop/views/variable_view.hpp"

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

using namespace std::chrono_literals;

namespace {

constexpr Duration plotted_time = 60s;

}  // namespace

std::optional<std::string> ValueEditor::draw(Address address, const std::string& value) {
    ImGui::TableNextColumn();
    ImGui::PushID(static_cast<int>(address));
    bool is_entered = false;
    if (edited_ == address) {
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (std::exchange(is_new_, false)) ImGui::SetKeyboardFocusHere();
        is_entered = ui::field("##value", "", text_, ImGuiInputTextFlags_AutoSelectAll);
        if (ImGui::IsItemDeactivated()) edited_.reset();
        ImGui::PopStyleVar();
    } else {
        if (ImGui::Selectable(ui::label(value, "value").c_str())) {
            edited_ = address;
            text_ = value;
            is_new_ = true;
        }
        ui::tooltip("Click to change");
    }
    ImGui::PopID();
    return is_entered ? std::optional(text_) : std::nullopt;
}

void VariableView::note_values() {
    const Duration now = os::real_now();
    for (const Variables::Entry& entry : model_.snapshot.values.variables) {
        const auto [place, is_new] = histories_.try_emplace(entry.address, History{entry.text});
        History& history = place->second;
        if (std::exchange(history.text, entry.text) == entry.text && !is_new) continue;
        if (!is_new) history.changed_at = now;
        if (entry.number) history.points.emplace_back(now, *entry.number);
        while (history.points.size() > 1 && history.points[1].first < now - plotted_time)
            history.points.pop_front();
    }
}

std::string VariableView::users_of(Address address) const {
    constexpr std::size_t most_named = 12;
    std::vector<std::string> users;
    for (auto [use, end] = model_.uses.equal_range(address); use != end; ++use) {
        const auto& [variable, page, element] = use->second;
        const bool is_here = page->id == model_.snapshot.page;
        if (!is_here && users.size() >= most_named) continue;
        users.insert(
            is_here ? users.begin() : users.end(),
            fmt::format("{}{}{}",
                        element == nullptr ? "a function" : fmt::format("{} {}", element->tag(), element->id),
                        variable.role == "value" ? "" : fmt::format(" ({})", variable.role),
                        is_here ? "" : fmt::format(" on page {}", page->id)));
    }
    return join(users);
}

void VariableView::draw() {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (model_.key == SDLK_f) ImGui::SetKeyboardFocusHere();
    ui::field("##filter", "Filter by name or address", filter_);
    const History* history =
        selected_ && histories_.contains(*selected_) ? &histories_.at(*selected_) : nullptr;
    const float below = history == nullptr ? 0
                                           : std::min(ui::px(history->points.empty() ? 44 : 150),
                                                      ImGui::GetContentRegionAvail().y / 2);
    table(-below);
    if (history == nullptr) return;
    model_.wishes.elements = true;
    model_.marked = model_.elements_using({*selected_, 1});
    ImGui::BeginChild("chosen");
    const std::string users = users_of(*selected_);
    ui::paragraph(users.empty() ? "Nothing in the project uses it." : "Used by " + users, palette().dim);
    if (!history->points.empty()) plot(*history);
    ImGui::EndChild();
}

void VariableView::table(float height) {
    // Those of this page, those that only the host knows, those of other pages, and the rest.
    const auto rank_of = [&](Address address) {
        const auto [first, end] = model_.uses.equal_range(address);
        if (first == end) return model_.snapshot.project->variables.contains(address) ? 3 : 1;
        return std::any_of(first, end,
                           [&](const auto& use) { return use.second.page->id == model_.snapshot.page; })
                   ? 0
                   : 2;
    };
    std::vector<std::pair<int, const Variables::Entry*>> shown;
    for (const Variables::Entry& entry : model_.snapshot.values.variables) {
        if (filter_.empty() ||
            ui::has_text(fmt::format("0x{:06X} {}", entry.address, entry.name), lower(filter_)))
            shown.emplace_back(rank_of(entry.address), &entry);
    }
    std::ranges::sort(shown);
    if (!ui::begin_table("variables",
                         {{"Name", 0}, {"Address", 68}, {"Value", 0}, {"Hex", 84}, {"Used by", 0}}, height))
        return;
    ui::for_visible(shown.size(), [&](std::size_t i) {
        constexpr Duration flash = 700ms;
        const auto& [rank, entry] = shown[i];
        const Address address = entry->address;
        if (ui::row(address, selected_ == address))
            selected_ = selected_ == address ? std::nullopt : std::optional(address);
        if (const Duration age = os::real_now() - histories_[address].changed_at; age < flash) {
            ImGui::TableSetBgColor(
                ImGuiTableBgTarget_RowBg1,
                faded(palette().warning, 0.3F * (1 - static_cast<float>(age.count()) / flash.count())));
            Gui::redraw_within(100ms);
        }
        ui::text(entry->name.empty() ? std::string(find_region(address)->name) : printable(entry->name),
                 entry->name.empty() || rank > 1 ? palette().dim : 0);
        ui::cell(fmt::format("0x{:06X}", address), palette().dim, Typeface::mono);
        if (const auto typed = editor_.draw(address, entry->text))
            model_.bridge.post_step(fmt::format("set-vp 0x{:06X} {}", address, quote(*typed)));
        ui::cell(entry->hex, palette().dim, Typeface::mono);
        ui::cell(rank % 2 == 1 ? "nothing" : users_of(address),
                 rank == 1 ? palette().warning : palette().dim);
    });
    ImGui::EndTable();
}

void VariableView::plot(const History& history) const {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const ImVec2 size = ImGui::GetContentRegionAvail();
    if (size.y < ui::px(24)) return;
    // It ends at the last change, so that a still value needs no frames.
    const auto& points = history.points;
    const Duration span = std::clamp<Duration>(points.back().first - points.front().first, 1s, plotted_time);
    const auto [low, high] = std::ranges::minmax(points, {}, [](const auto& point) { return point.second; });
    const auto place = [&, low = low.second, high = high.second](Duration time, double value) {
        const float along = 1 - std::min(1.0F, static_cast<float>((points.back().first - time).count()) /
                                                   static_cast<float>(span.count()));
        const float up = high == low ? 0.5F : static_cast<float>((value - low) / (high - low));
        return ImVec2(at.x + along * (size.x - ui::px(12)),
                      at.y + size.y - ui::px(6) - up * (size.y - ui::px(12)));
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, palette().bar, ui::px(4));
    ImVec2 last(at.x, place({}, points.front().second).y);
    for (const auto& [time, value] : points) {
        const ImVec2 next = place(time, value);
        list.AddLine(last, {next.x, last.y}, palette().accent, ui::px(1));
        list.AddLine({next.x, last.y}, next, palette().accent, ui::px(1));
        last = next;
    }
    list.AddCircleFilled(last, ui::px(3), palette().accent);
    list.AddText({at.x + ui::px(6), at.y + ui::px(2)}, palette().dim,
                 fmt::format("{:g} to {:g} in {} s", low.second, high.second, span / 1s).c_str());
}

}  // namespace smartlcd::desktop
