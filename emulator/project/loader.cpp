#include "project/loader.hpp"

#include <filesystem>
#include <set>

#include "base/error.hpp"
#include "project/checker.hpp"
#include "project/fonts.hpp"
#include "project/readers.hpp"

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
        if (noting_) noted_.insert(inner_->display(path));
    }

    FolderPtr inner_;
    bool noting_ = true;
    mutable std::set<std::string> noted_;
};

bool is_editor_file(std::string_view name) {
    return lower(name).ends_with(".tp9") || lower(name).ends_with(".tpj");
}

bool is_compiled(const Folder& folder, std::string_view path) {
    return folder.find(path_in(path, "PAGES.BIN")) || folder.find(path_in(path, "Config.TML"));
}

/// The one project that a folder holds.
std::string find_entry(const Folder& folder) {
    std::vector<std::string> editor;
    std::vector<std::string> xml;
    for (const std::string& name : folder.list("")) {
        if (name.starts_with('.')) continue;
        if (is_editor_file(name)) editor.push_back(name);
        if (lower(name).ends_with(".xml")) xml.push_back(name);
    }
    if (editor.empty()) {
        if (const auto ours = folder.find("project.xml")) return *ours;
        for (const char* path : {"THMT", "Output/THMT"}) {
            if (is_compiled(folder, path)) return *folder.find(path);
        }
    }
    const std::vector<std::string>& found = editor.empty() ? xml : editor;
    if (found.size() > 1)
        fail("{} holds several projects ({}); name the file", folder.display(""), join(found));
    if (found.empty())
        fail("{} holds no project: no .tp9, .tpj or .xml file, and no THMT folder", folder.display(""));
    return found[0];
}

/// The editor keeps its tree view as NAME.xml beside NAME.tp9, and users pick that file by mistake.
std::string without_tree_view(const Folder& folder, const std::string& entry) {
    if (!lower(entry).ends_with(".xml")) return entry;
    const std::string stem = entry.substr(0, entry.size() - 4);
    const auto editor = folder.find(stem + ".tp9") ? folder.find(stem + ".tp9") : folder.find(stem + ".tpj");
    return editor && text_of(folder.read(entry)).find("<TNode") != std::string_view::npos ? *editor : entry;
}

Project read_entry(const FolderPtr& folder, const std::string& entry, std::vector<FontSource>& fonts) {
    if (is_editor_file(entry)) {
        fonts = {{folder, "Resource/Font"}, {folder, "Output/Font"}};
        return read_sgtools(folder, entry);
    }
    if (!lower(entry).ends_with(".xml") && is_compiled(*folder, entry)) {
        fonts = {{folder, path_in(fs::path(entry).parent_path().string(), "Font")}};
        return read_compiled(folder, entry, fonts[0].path);
    }
    if (lower(entry).ends_with(".xml")) return read_xml(folder, entry);
    fail("{} is not a project: give a .tp9, .tpj or .xml file, a THMT folder, or the folder that holds one",
         folder->display(entry));
}

/// Without "." or ".." at its end, so that it has a name.
fs::path named_path(const std::string& path) {
    fs::path normal = fs::path(path).lexically_normal();
    if (!normal.has_filename()) normal = normal.parent_path();
    return normal.filename() == "." || normal.filename() == ".." || fs::is_symlink(normal)
               ? fs::canonical(normal)
               : normal;
}

/// The folder to read within, and the entry in it.
std::pair<std::string, std::string> locate(const std::string& given) {
    std::error_code error;
    if (!fs::exists(given, error)) fail("{}: {}", given, error ? error.message() : "no such file or folder");
    fs::path path = named_path(given);
    const std::string name = lower(path.filename().string());
    if (name == "pages.bin" || name == "config.tml")
        path = named_path(fs::absolute(path).parent_path().string());
    if (fs::is_directory(path, error) && !is_compiled(*disk_folder(path.string()), ""))
        return {path.string(), ""};
    return {path.parent_path().string(), path.filename().string()};
}

}  // namespace

ProjectPtr load_project(const FolderPtr& folder, const std::string& entry, const Extras& extras) {
    const auto noting = std::make_shared<NotingFolder>(folder);
    std::vector<FontSource> fonts;
    Project project =
        read_entry(noting, without_tree_view(*folder, entry.empty() ? find_entry(*folder) : entry), fonts);
    if (project.pages.empty()) fail("{}: the project has no page", folder->display(entry));
    for (const std::string& path : extras.font_folders) {
        if (std::error_code error; !fs::is_directory(path, error)) fail("{}: no such folder of fonts", path);
        fonts.push_back({disk_folder(path), ""});
        fonts.push_back({fonts.back().folder, "Font"});
    }
    attach_glyph_files(project, fonts);

    std::set<std::string> sources = noting->finish();
    if (!extras.script.empty()) {
        project.script = Script{extras.script, std::string(text_of(read_file(extras.script)))};
        sources.insert(extras.script);
    }
    if (!extras.usr_bin.empty()) {
        project.usr_bin = read_file(extras.usr_bin);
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
    return load_project(disk_folder(folder), entry, extras);
}

std::map<int, std::string> find_other_projects(const std::string& path) {
    const FolderPtr folder = disk_folder(locate(path).first);
    std::map<int, std::string> found;
    for (int number = 1; number <= 9; ++number) {
        if (const auto name = folder->find(fmt::format("THMT{:02}", number)))
            found[number] = folder->display(*name);
    }
    return found;
}

}  // namespace smartlcd::project
