#include "topway/core/drive.hpp"

#include "base/error.hpp"

namespace smartlcd::topway {

project::ProjectPtr Drive::find(int slot) const {
    const auto found = projects_.find(slot);
    return found == projects_.end() || storage_.is_drive_erased() ? nullptr : found->second;
}

project::ProjectPtr Drive::blank(const project::Project& before) {
    project::Project project{
        .name = "erased drive", .settings = before.settings, .pages = {{0, {.color = black}}}};
    project.settings.start_page = 0;
    project.settings.saver_page.reset();
    return std::make_shared<project::Project>(std::move(project));
}

void Drive::erase() {
    storage_.set_drive_erased(true);
    while (!storage_.files().empty() && storage_.files().begin()->first.starts_with("disk0/"))
        storage_.remove_file(std::string(storage_.files().begin()->first));
}

void Drive::download(project::ProjectPtr project) {
    if (!lock().empty() && !is_unlocked_)
        fail(
            "the drive is locked; the host opens it with U_drv_unlock (0xE3) or erases it with U_drv_format "
            "(0xE2)");
    storage_.set_drive_erased(false);
    replace(0, std::move(project));
}

bool Drive::unlock(std::string_view password) {
    if (!lock().empty() && lock() != project::hash_password(password)) return false;
    is_unlocked_ = true;
    return true;
}

std::string folder_name(int slot) {
    return slot == 0 ? "THMT" : fmt::format("THMT{:02}", slot);
}

}  // namespace smartlcd::topway
