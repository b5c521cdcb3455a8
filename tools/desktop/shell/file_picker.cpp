#include "desktop/shell/file_picker.hpp"

#include <filesystem>
#include <utility>

#include "base/error.hpp"
#include "base/os/program.hpp"
#include "base/text.hpp"
#include "desktop/shell/dialog.hpp"

namespace smartlcd::desktop {

namespace fs = std::filesystem;

void FilePicker::ask(os::PathRequest request, Use use) {
    if (is_open()) return;
    request_ = std::move(request);
    use_ = std::move(use);
    listed_.clear();
    complaint_.clear();
    warned_of_.clear();
    go_to(request_.start);
    if (!is_systems_broken_)
        answer_ = std::async(std::launch::async, [this] {
            return os::ask_for_path(request_, [this] { return is_given_up_.load(); });
        });
}

void FilePicker::go_to(const std::string& path) {
    path_ = path;
    wants_focus_ = true;
}

void FilePicker::draw() {
    if (!is_open()) return;
    if (!answer_.valid()) return draw_own();
    Gui::redraw_within(std::chrono::milliseconds(50));
    if (answer_.wait_for(Duration()) != std::future_status::ready) return;
    std::optional<std::string> path;
    try {
        path = answer_.get();
    } catch (const Error&) {
        is_systems_broken_ = true;
        return;
    }
    if (const Use use = std::exchange(use_, {}); path) use(*path);
}

void FilePicker::draw_own() {
    if (!begin_dialog(request_.title, 620)) return;
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
    ui::field("##path", "A path", path_);
    list();
    if (!complaint_.empty()) ui::paragraph(complaint_, palette().warning);
    const Verdict verdict =
        dialog_buttons(request_.kind == os::PathRequest::Kind::new_file ? "Save" : "Open");
    if (verdict == Verdict::accept) choose(path_);
    if (verdict == Verdict::cancel) use_ = {};
    end_dialog(!is_open());
}

void FilePicker::list() {
    std::error_code error;
    const fs::path folder = fs::path(path_).parent_path();
    if (std::exchange(listed_, folder.string()) != folder) {
        entries_ = os::list_folder(folder.generic_string());
        std::erase_if(entries_, [](const os::FolderEntry& entry) { return entry.name.starts_with('.'); });
        for (os::FolderEntry& entry : entries_)
            entry.is_folder |= entry.may_be_link && fs::is_directory(folder / entry.name, error);
        std::ranges::sort(entries_, {}, [](const os::FolderEntry& entry) {
            return std::pair(!entry.is_folder, lower(entry.name));
        });
        if (folder.has_relative_path()) entries_.insert(entries_.begin(), {"..", true});
    }
    ImGui::BeginChild("entries", {0, std::min(ui::px(300), ImGui::GetIO().DisplaySize.y / 2)}, true);
    ui::for_visible(entries_.size(), [&](std::size_t i) {
        const os::FolderEntry& entry = entries_[i];
        const std::string path = (folder / entry.name / "").lexically_normal().generic_string();
        ImGui::PushStyleColor(ImGuiCol_Text, entry.is_folder ? palette().accent : palette().text);
        const bool is_clicked =
            ImGui::Selectable(ui::label(entry.name + (entry.is_folder ? "/" : ""), std::to_string(i)).c_str(),
                              fs::path(path_).filename() == entry.name,
                              ImGuiSelectableFlags_DontClosePopups | ImGuiSelectableFlags_AllowDoubleClick);
        ImGui::PopStyleColor();
        if (is_clicked && entry.is_folder && !ImGui::IsMouseDoubleClicked(0))
            path_ =
                path +
                (request_.kind == os::PathRequest::Kind::new_file ? fs::path(path_).filename().string() : "");
        if (is_clicked && !entry.is_folder) path_ = (folder / entry.name).generic_string();
        if (is_clicked && !entry.is_folder && ImGui::IsMouseDoubleClicked(0)) choose(path_);
    });
    ImGui::EndChild();
}

void FilePicker::choose(std::string path) {
    std::error_code error;
    if (path.starts_with("~/")) path.replace(0, 1, os::home_folder());
    path = fs::absolute(path, error).generic_string();
    const bool is_new = request_.kind == os::PathRequest::Kind::new_file;
    wants_focus_ = true;
    if (is_new && (path.empty() || fs::is_directory(path, error))) {
        complaint_ = "Give the file a name.";
    } else if (is_new && fs::exists(path, error) && std::exchange(warned_of_, path) != path) {
        complaint_ = "That file exists. Save again to replace it.";
    } else if (!is_new && !fs::exists(path, error)) {
        complaint_ = "There is no such file or folder.";
    } else if (is_open()) {
        std::exchange(use_, {})(path);
    }
}

}  // namespace smartlcd::desktop
