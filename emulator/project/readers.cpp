#include "project/readers.hpp"

#include "base/error.hpp"

namespace smartlcd::project {

void count_elements(std::size_t& total, std::size_t count, std::string_view file) {
    if ((total += count) > max_elements)
        fail("{}: the project has more than the limit of {} elements", file, max_elements);
}

PicturePtr picture_file(const FolderPtr& folder, const std::string& path, render::Alpha alpha) {
    return std::make_shared<Picture>(
        Picture{folder->display(path), [=] { return render::decode_image(folder->read(path), alpha); }});
}

void find_user_files(Project& project, const Folder& folder, const std::vector<std::string>& places) {
    for (const std::string& place : places) {
        const bool holds_only_user_files = lower(place).ends_with("usrbin");
        for (const std::string& name : folder.list(place)) {
            const std::string lowered = lower(name);
            const std::string path = path_in(place, name);
            if (!project.usr_bin &&
                (lowered == "usr.bin" || (holds_only_user_files && lowered.ends_with(".bin")))) {
                project.usr_bin = folder.read(path);
            }
            if (!lowered.ends_with(".lua")) continue;
            if (!project.script) {
                project.script = Script{folder.display(path), std::string(text_of(folder.read(path)))};
            } else if (!lower(project.script->name).ends_with("/" + lowered)) {
                project.warnings.push_back(diagnose(codes::bad_setting,
                                                    "{} is not run: the project's script is {}",
                                                    folder.display(path), project.script->name));
            }
        }
    }
}

}  // namespace smartlcd::project
