#pragma once

#include "device/storage.hpp"
#include "project/project.hpp"

namespace smartlcd::topway {

/// The module's USB drive: the projects THMT to THMT09, and the lock.
class Drive {
public:
    /// `projects` has at least slot 0.
    Drive(std::map<int, project::ProjectPtr> projects, Storage& storage)
        : projects_(std::move(projects)), storage_(storage) {}

    /// Null if the slot is empty.
    project::ProjectPtr find(int slot) const;
    /// A project with one black page, and the serial settings of `before`.
    static project::ProjectPtr blank(const project::Project& before);
    /// What is in the slot unless the drive is erased.
    const project::ProjectPtr& source(int slot) const { return projects_.at(slot); }

    /// Follows a change of the user's files; an erased drive stays erased.
    void replace(int slot, project::ProjectPtr project) { projects_[slot] = std::move(project); }
    /// These two throw Error if the change cannot be stored.
    void erase();
    /// Also throws Error if the drive is locked.
    void download(project::ProjectPtr project);

    /// False for a wrong password.
    bool unlock(std::string_view password);
    void power_off() { is_unlocked_ = false; }

private:
    std::string lock() const { return find(0) ? find(0)->settings.password_sha1 : ""; }

    std::map<int, project::ProjectPtr> projects_;
    Storage& storage_;
    bool is_unlocked_ = false;
};

/// "THMT", "THMT01", ...
std::string folder_name(int slot);

}  // namespace smartlcd::topway
