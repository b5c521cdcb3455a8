#include "desktop/views/trace_view.hpp"

#include <cmath>

#include "desktop/ui/widgets.hpp"
#include "protocol/decoder.hpp"
#include "session/wire_log.hpp"

namespace smartlcd::desktop {

using runner::Traffic;

TraceView::Row TraceView::row_of(std::uint64_t number) {
    Description description = model_.reader.describe(model_.traffic, number, model_.snapshot.project);
    const auto take = [&](const char* name) {
        const auto found = std::ranges::find(description.details, name, &Description::Detail::name);
        if (found == description.details.end()) return std::string();
        std::string text = found->text;
        description.details.erase(found);
        return text;
    };
    const std::string address = take("address");
    const std::string name = take("name");
    Row row{std::exchange(description.name, {}), name.empty() ? address : name,
            std::string(trim(to_string(description)))};
    if (description.details.size() == 1 &&
        (row.value.starts_with("value=") || row.value.starts_with("text=")))
        row.value.erase(0, row.value.find('=') + 1);
    return row;
}

std::string TraceView::line_of(std::uint64_t number, bool as_json) {
    const Traffic::Entry& entry = model_.traffic[number];
    const Description description = model_.reader.describe(model_.traffic, number, model_.snapshot.project);
    return (as_json
                ? runner::packet_json(entry.time, entry.way, bytes_of(entry.wire), description)
                : timed_text(runner::log_packet(entry.time, entry.way, bytes_of(entry.wire), description))) +
           "\n";
}

bool TraceView::passes(std::uint64_t number) {
    const Traffic::Entry& entry = model_.traffic[number];
    if ((entry.is_ack && !shows_acks_) || (shows_only_flaws_ && entry.flaw() == nullptr)) return false;
    if (filter_.empty()) return true;
    const std::string line =
        lower(line_of(number, false) + (entry.flaw() == nullptr ? "" : to_string(*entry.flaw())));
    return std::ranges::all_of(words(filter_), [&](std::string_view word) {
        const bool is_excluded = word.size() > 1 && word[0] == '!';
        return (line.find(lower(word.substr(is_excluded ? 1 : 0))) == std::string::npos) == is_excluded;
    });
}

void TraceView::restart_filter() {
    shown_.clear();
    filtered_ = cleared_;
    is_paused_ = false;
    scrolls_to_selected_ = true;
}

void TraceView::catch_up(Duration time) {
    const Traffic& traffic = model_.traffic;
    while (!shown_.empty() && shown_.front() < traffic.begin()) shown_.pop_front();
    if (selected_ < traffic.begin()) selected_.reset();
    const Duration start = os::real_now();
    for (filtered_ = std::max(filtered_, traffic.begin()); !is_paused_ && filtered_ < traffic.end();
         ++filtered_) {
        if (filtered_ % 256 == 0 && os::real_now() - start > time) return Gui::redraw_within({});
        if (passes(filtered_)) shown_.push_back(filtered_);
    }
}

std::string TraceView::as_text(bool as_json) {
    catch_up(never);
    std::string text;
    for (const std::uint64_t number : shown_) text += line_of(number, as_json);
    return text;
}

void TraceView::draw() {
    if (model_.wanted_packet >= model_.traffic.begin()) {
        selected_ = std::exchange(model_.wanted_packet, std::nullopt);
        filter_.clear();
        shows_only_flaws_ = false;
        cleared_ = std::min(cleared_, *selected_);
        restart_filter();
    }
    toolbar();
    catch_up(std::chrono::milliseconds(10));
    if (const int step = model_.key == SDLK_DOWN ? 1
                         : model_.key == SDLK_UP ? -1
                                                 : 0;
        step != 0 && !shown_.empty()) {
        const auto at = std::ranges::lower_bound(shown_, selected_.value_or(UINT64_MAX)) - shown_.begin();
        selected_ = shown_[std::clamp<std::ptrdiff_t>(at + step, 0, std::ssize(shown_) - 1)];
        scrolls_to_selected_ = true;
    }
    if (model_.key == SDLK_c)
        ImGui::SetClipboardText((selected_ ? line_of(*selected_, false) : as_text(false)).c_str());

    const float height = ImGui::GetContentRegionAvail().y;
    const bool is_beside = ImGui::GetContentRegionAvail().x > 3 * height;
    const float length = is_beside ? ImGui::GetContentRegionAvail().x : height;
    const float part = selected_ ? std::floor(length * table_share_) : 0;
    ImGui::BeginChild("packets", is_beside ? ImVec2(part, 0) : ImVec2(0, part));
    table();
    ImGui::EndChild();
    if (!selected_ || part == 0) return;
    if (is_beside) ImGui::SameLine();
    ui::splitter("details", is_beside, length, table_share_);
    if (is_beside) ImGui::SameLine();
    ImGui::BeginChild("fields");
    details(*selected_);
    ImGui::EndChild();
}

void TraceView::toolbar() {
    const std::string before = filter_;
    ImGui::SetNextItemWidth(std::max(ImGui::GetContentRegionAvail().x - ui::px(400), ui::px(130)));
    if (model_.key == SDLK_f) ImGui::SetKeyboardFocusHere();
    ui::field("##filter", "Filter", filter_);
    ui::tooltip("Each word must be in a packet's text, bytes or problem. !word leaves those out.");
    ui::same_line_if_fits(90);
    bool has_changed =
        ui::toggle("Problems", shows_only_flaws_, "Only packets that were rejected or warned of") ||
        filter_ != before;
    ui::same_line_if_fits(60);
    has_changed |= ui::toggle("Acks", shows_acks_, "Also the module's acknowledgements");
    ui::same_line_if_fits(65);
    ui::toggle("Pause", is_paused_, "Hold the list still. No packet is lost.");
    ui::same_line_if_fits(60);
    if (ImGui::Button("Clear")) {
        cleared_ = model_.traffic.end();
        selected_.reset();
        has_changed = true;
    }
    ui::same_line_if_fits(60);
    if (ImGui::Button("Copy")) ImGui::SetClipboardText(as_text(false).c_str());
    ui::tooltip("All that pass the filter. Ctrl+C copies the chosen one.");
    ui::same_line_if_fits(60);
    wants_saving |= ImGui::Button("Save");
    if (has_changed) restart_filter();
}

void TraceView::table() {
    if (model_.traffic.end() == cleared_)
        return ui::paragraph("No packet yet. Those of both sides will show here.", palette().dim);
    if (!ui::begin_table("trace",
                         {{"Time", 58}, {"From", 50}, {"Command", 128}, {"Variable", 90}, {"Value", 0}}))
        return;
    const bool follows = !selected_ && ImGui::GetScrollY() >= ImGui::GetScrollMaxY();
    ui::for_visible(shown_.size(), [&](std::size_t i) {
        const Traffic::Entry& entry = model_.traffic[shown_[i]];
        const Diagnostic* flaw = entry.flaw();
        const Row row = row_of(shown_[i]);
        const ImU32 color = flaw == nullptr ? 0 : ui::color_of(flaw->code.severity);
        if (ui::row(shown_[i], selected_ == shown_[i])) {
            selected_ = selected_ == shown_[i] ? std::nullopt : std::optional(shown_[i]);
            scrolls_to_selected_ = true;
            Gui::redraw_within({});
        }
        if (flaw != nullptr) ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg1, faded(color, 0.13F));
        ui::text(fmt::format("{:.3f}", std::chrono::duration<double>(entry.time).count()), palette().dim,
                 Typeface::mono);
        ui::cell(entry.way == Way::to_host ? "← lcd" : "host →",
                 entry.way == Way::to_host ? palette().good : palette().accent);
        ui::cell(row.command, color);
        ui::cell(row.variable, color);
        const std::string reason = flaw == nullptr ? "" : printable(flaw->message);
        ui::cell(flaw == nullptr
                     ? row.value
                     : fmt::format("{}  ·  {}", row.value,
                                   reason.substr(reason.find(": ") < 60 ? reason.find(": ") + 2 : 0)),
                 color);
    });
    if (follows) ImGui::SetScrollHereY(1);
    // The table has its new height only in the frame after a click.
    if (selected_ && scrolls_to_selected_ && filtered_ > *selected_ && !ImGui::IsMouseReleased(0)) {
        const float row_height = ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
        const float top =
            row_height * static_cast<float>(std::ranges::lower_bound(shown_, *selected_) - shown_.begin());
        ImGui::SetScrollY(
            std::min(top, std::max(ImGui::GetScrollY(), top + 2 * row_height - ImGui::GetWindowHeight())));
        scrolls_to_selected_ = false;
    }
    ImGui::EndTable();
}

void TraceView::mark_elements(const Traffic::Entry& entry) {
    model_.wishes.elements = true;
    if (const auto written = runner::TrafficReader::written_by(entry))
        model_.marked = model_.elements_using(*written);
    if (entry.way == Way::to_host || entry.body_size == 0 || entry.flaw() != nullptr) return;
    const auto decoded = protocol::decode(entry.body(), protocol::Version::v6_12);
    const auto* command = std::get_if<protocol::Command>(&decoded);
    if (command == nullptr || command->spec->find(protocol::Field::element) == nullptr) return;
    for (const Elements::View& view : model_.snapshot.elements) {
        const bool is_its_kind = command->number(protocol::Field::kind) == 1
                                     ? view.label.kind == "number"
                                     : view.label.kind == "string" || view.label.kind == "scrolling-string";
        if (is_its_kind && view.page == command->number(protocol::Field::page) &&
            view.label.id == command->number(protocol::Field::element))
            model_.marked.insert(key_of(view));
    }
}

void TraceView::details(std::uint64_t number) {
    const Traffic::Entry& entry = model_.traffic[number];
    mark_elements(entry);
    if (const Diagnostic* flaw = entry.flaw())
        ui::paragraph(fmt::format("{}: {}", flaw->code.name, printable(flaw->message)),
                      ui::color_of(flaw->code.severity));
    if (const auto written = runner::TrafficReader::written_by(entry)) {
        std::vector<std::string> users;
        for (const auto& [address, use] : model_.uses) {
            if (use.element != nullptr && written->meets(address, use.variable.size) && users.size() < 8)
                users.push_back(describe(*use.page, *use.element));
        }
        ui::paragraph(
            users.empty() ? "No element uses what it wrote." : "Goes to " + printable(join(users, "; ")),
            palette().dim);
    }
    if (!ImGui::BeginTable("parts", 3, ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX)) return;
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, ui::px(80));
    for (const protocol::Part& part : runner::TrafficReader::parts_of(entry)) {
        constexpr std::size_t most_shown = 512;
        ui::cell(part.name, palette().dim);
        ImGui::TableNextColumn();
        ui::paragraph(to_hex(part.bytes, most_shown), 0, Typeface::mono);
        ImGui::TableNextColumn();
        ui::paragraph(part.value);
    }
    ImGui::EndTable();
}

}  // namespace smartlcd::desktop
