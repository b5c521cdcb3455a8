#include "project/loader.hpp"

#include <filesystem>
#include <set>

#include "base/error.hpp"
#include "project/check/checker.hpp"
#include "project/check/limits.hpp"
#include "project/compiled/reader.hpp"
#include "project/editor/reader.hpp"
#include "project/files/locate.hpp"
#include "project/fonts.hpp"
#include "project/names.hpp"
#include "project/xml/reader.hpp"

namespace smartlcd::project {
namespace {

namespace fs = std::filesystem;

/// Notes what is asked for, so that a running module knows which files to watch.
class NotingFolder : public Folder {
public:
    explicit NotingFolder(FolderPtr inner) : inner_(std::move(inner)) {}

    std::optional<std::string> find(std::string_view path) const override {
        auto found = inner_->find(path);
        note(found.value_or(join(words(path, "/\\"), "/")));
        return found;
    }

    std::vector<std::string> list(std::string_view path) const override {
        auto names = inner_->list(path);
        // The project's own folder also holds logs and screenshots, which are no reason to reload.
        if (const auto found = path.empty() ? std::nullopt : find(path)) {
            for (const std::string& name : names) note(path_in(*found, name));
        }
        return names;
    }

    Bytes read(std::string_view path) const override {
        if (noting_) find(path);
        return inner_->read(path);
    }

    std::size_t size_of(std::string_view path) const override { return inner_->size_of(path); }
    std::string display(std::string_view path) const override { return inner_->display(path); }

    /// Pictures are read later, by any thread, and are not noted again.
    std::set<std::string> finish() {
        noting_ = false;
        return std::move(noted_);
    }

private:
    void note(const std::string& path) const {
        if (noting_) noted_.insert(inner_->source_of(path));
    }

    FolderPtr inner_;
    bool noting_ = true;
    mutable std::set<std::string> noted_;
};

Project read_entry(const FolderPtr& folder, const std::string& entry, std::vector<FontSource>& fonts) {
    if (is_editor_file(entry)) {
        fonts = {{folder, "Resource/Font"}, {folder, "Output/Font"}};
        return read_sgtools(folder, entry);
    }
    if (!lower(entry).ends_with(".xml") && is_compiled(*folder, entry)) {
        fonts = {{folder, path_in(fs::path(entry).parent_path().generic_string(), "Font")}};
        return read_compiled(folder, entry, fonts[0].path);
    }
    if (lower(entry).ends_with(".xml")) return read_xml(folder, entry);
    fail("{} is not a project: give a .tp9, .tpj or .xml file, a THMT folder, or the folder that holds one",
         folder->display(entry));
}

}  // namespace

ProjectPtr load_project(const FolderPtr& folder, const std::string& entry, const Extras& extras) {
    const auto noting = std::make_shared<NotingFolder>(folder);
    std::vector<FontSource> fonts;
    Project project = read_entry(noting, entry_in(*folder, entry), fonts);
    if (project.pages.empty()) fail("{}: the project has no page", folder->display(entry));
    for (const std::string& path : extras.font_folders) {
        if (std::error_code error; !fs::is_directory(path, error)) fail("{}: no such folder of fonts", path);
        fonts.push_back({disk_folder(path), ""});
        fonts.push_back({fonts.back().folder, "Font"});
    }
    make_names_distinct(project);
    attach_glyph_files(project, fonts);
    check_limits(project, folder->display(entry));

    std::set<std::string> sources = noting->finish();
    if (!extras.script.empty()) {
        project.script = Script{extras.script, std::string(text_of(os::read_file(extras.script)))};
        sources.insert(extras.script);
    }
    if (!extras.usr_bin.empty()) {
        project.usr_bin = os::read_file(extras.usr_bin);
        sources.insert(extras.usr_bin);
    }
    Charset& charset = project.settings.charset;
    charset = {extras.country.value_or(charset.country), extras.code_page.value_or(charset.code_page)};
    std::erase_if(project.warnings, [&](const Diagnostic& warning) {
        return (extras.country && warning.subject == "--country") ||
               (extras.code_page && warning.subject == "--code-page");
    });
    project.folder = folder;
    project.sources.assign(sources.begin(), sources.end());
    for (Diagnostic& fault : find_faults(project)) project.warnings.push_back(std::move(fault));
    return std::make_shared<Project>(std::move(project));
}

ProjectPtr load_project(const std::string& path, const Extras& extras) {
    const auto [folder, entry] = locate(path);
    return load_project(folder, entry, extras);
}

std::map<int, std::string> find_other_projects(const std::string& path) {
    const FolderPtr folder = locate(path).folder;
    std::map<int, std::string> found;
    for (int number = 1; number <= 9; ++number) {
        if (const auto name = folder->find(fmt::format("THMT{:02}", number)))
            found[number] = folder->display(*name);
    }
    return found;
}

}  // namespace smartlcd::project
