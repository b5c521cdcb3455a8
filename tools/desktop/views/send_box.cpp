#include "desktop/views/send_box.hpp"

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {
namespace {

const protocol::CommandSpec* command_in(std::string_view line) {
    const auto found = std::ranges::find(protocol::commands(), lower(split_first_word(line).first),
                                         [](const protocol::CommandSpec& spec) { return lower(spec.name); });
    return found == protocol::commands().end() ? nullptr : &*found;
}

}  // namespace

float SendBox::height() {
    return ImGui::GetFrameHeightWithSpacing() + ImGui::GetTextLineHeightWithSpacing();
}

std::vector<std::string> SendBox::completions(std::string_view line) const {
    const project::ProjectPtr& project = model_.snapshot.project;
    const protocol::CommandSpec* command = command_in(line);
    std::vector<std::string> names;
    if (!project) return names;
    if (line.find(' ') == std::string_view::npos) {
        for (const protocol::CommandSpec& spec : protocol::commands()) names.emplace_back(spec.name);
    } else if (command != nullptr && std::ranges::count(line, ' ') == 1) {
        for (const auto& [address, name] : project->variables) {
            if (std::ranges::any_of(command->regions,
                                    [&, at = address](RegionId id) { return is_in(id, at); }))
                names.push_back(name);
        }
        for (const auto& [id, page] : project->pages) {
            if (command->opcode == protocol::Opcode::disp_page) names.push_back(page.name);
        }
    }
    const std::string start = lower(line.substr(line.rfind(' ') + 1));
    std::erase_if(names,
                  [&](const std::string& name) { return name.empty() || !lower(name).starts_with(start); });
    return names;
}

void SendBox::edit(ImGuiInputTextCallbackData& data) {
    std::string line(data.Buf, data.BufTextLen);
    if (data.EventFlag == ImGuiInputTextFlags_CallbackHistory) {
        recalled_ = data.EventKey == ImGuiKey_UpArrow ? std::max<std::size_t>(recalled_, 1) - 1
                                                      : std::min(recalled_ + 1, history_.size());
        line = recalled_ < history_.size() ? history_[recalled_] : "";
    } else if (const std::vector<std::string> names = completions(line); !names.empty()) {
        std::string shared = names[0];
        for (const std::string& name : names)
            shared.erase(std::ranges::mismatch(shared, name).in1, shared.end());
        while (find_invalid_utf8(shared)) shared.pop_back();
        const std::size_t start = line.rfind(' ') + 1;
        if (names.size() == 1)
            shared = (shared.find(' ') == std::string::npos ? shared : quote(shared)) + " ";
        if (shared.size() >= line.size() - start) line = line.substr(0, start) + shared;
    }
    data.DeleteChars(0, data.BufTextLen);
    data.InsertChars(0, line.c_str());
}

std::pair<std::string, ImU32> SendBox::hint() {
    if (!line_.empty()) {
        if (const std::vector<std::string> names = completions(line_); !names.empty())
            return {"Tab completes: " + join(names), palette().dim};
        const protocol::CommandSpec* command = command_in(line_);
        std::string usage = command == nullptr ? "" : std::string(command->name);
        for (const protocol::FieldSpec& field :
             command == nullptr ? std::span<const protocol::FieldSpec>() : command->fields) {
            if (field.min != field.max &&
                (field.field != protocol::Field::count || command->payload == protocol::Payload::none))
                usage += " " + upper(to_string(field.field));
        }
        return {usage + (command == nullptr || command->payload == protocol::Payload::none ? ""
                         : command->payload == protocol::Payload::text                     ? " \"TEXT\""
                                                                                           : " DATA"),
                palette().dim};
    }
    if (!outcome_) return {"Tab completes names, and the up arrow brings back a line.", palette().dim};
    if (const auto* why = std::get_if<std::string>(&*outcome_)) return {"Not sent: " + *why, palette().error};
    const runner::Traffic& traffic = model_.traffic;
    const std::uint64_t number = std::get<std::uint64_t>(*outcome_);
    if (number < traffic.begin() || number >= traffic.end())
        return {"Sent. The module waits for the rest of a packet.", palette().warning};
    if (const Diagnostic* flaw = traffic[number].flaw())
        return {flaw->message, ui::color_of(flaw->code.severity)};
    if (traffic[number].body_size == 0 && model_.snapshot.project)
        return {"Sent, but that is no packet.", palette().warning};
    const bool has_reply =
        number + 1 < traffic.end() && traffic[number + 1].way == Way::to_host && !traffic[number + 1].is_ack;
    return {has_reply ? "Answered: " +
                            to_string(model_.reader.describe(traffic, number + 1, model_.snapshot.project))
                      : "Accepted.",
            palette().good};
}

void SendBox::draw() {
    const auto callback = [](ImGuiInputTextCallbackData* data) {
        static_cast<SendBox*>(data->UserData)->edit(*data);
        return 0;
    };
    ImGui::SetNextItemWidth(-ui::px(60));
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    bool is_entered = ui::field(
        "##send", "Send as the host: N16_write 0x080000 7, or AA 30 CC 33 C3 3C", line_,
        ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackHistory, callback, this);
    ImGui::SameLine();
    is_entered |= ImGui::Button("Send", {-FLT_MIN, 0});
    if (const auto parts = words(line_); is_entered && !parts.empty()) {
        model_.bridge.send(fmt::format(
            "{} {}", parse_hex(parts[0]) || parts[0].starts_with('"') ? "send" : "command", line_));
        std::erase(history_, line_);
        history_.push_back(std::exchange(line_, {}));
        recalled_ = history_.size();
    }
    wants_focus_ |= is_entered;
    const auto [words, color] = hint();
    ui::line(printable(words), color);
}

}  // namespace smartlcd::desktop
