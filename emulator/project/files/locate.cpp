#include "project/files/locate.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>

#include "base/error.hpp"
#include "base/text.hpp"
#include "project/files/zip_folder.hpp"

namespace smartlcd::project {
namespace {

namespace fs = std::filesystem;

/// In whatever encoding.
bool is_our_xml(const Folder& folder, const std::string& path) {
    constexpr std::size_t largest_looked_at = std::size_t{32} << 20;
    try {
        Bytes bytes = folder.size_of(path) > largest_looked_at ? Bytes() : folder.read(path);
        std::erase(bytes, 0);
        return text_of(bytes).find("<smartlcd") != std::string_view::npos;
    } catch (const Error&) {
        return false;
    }
}

/// The main files of the projects that lie right in `path`. Unless `is_sure`, any XML file may be one.
std::vector<std::string> entries_in(const Folder& folder, const std::string& path, bool is_sure) {
    std::vector<std::string> editor;
    std::vector<std::string> xml;
    for (const std::string& name : folder.list(path)) {
        if (name.starts_with('.')) continue;
        if (is_editor_file(name)) editor.push_back(path_in(path, name));
        if (lower(name).ends_with(".xml")) xml.push_back(path_in(path, name));
    }
    if (!editor.empty()) return editor;
    if (const auto ours = folder.find(path_in(path, "project.xml"));
        ours && (!is_sure || is_our_xml(folder, *ours)))
        return {*ours};
    for (const char* compiled : {"THMT", "Output/THMT"}) {
        if (is_compiled(folder, path_in(path, compiled))) return {*folder.find(path_in(path, compiled))};
    }
    if (is_sure) std::erase_if(xml, [&](const std::string& name) { return !is_our_xml(folder, name); });
    return xml;
}

/// The editor keeps its tree view as NAME.xml beside NAME.tp9, and users pick that file by mistake.
std::string without_tree_view(const Folder& folder, const std::string& entry) {
    if (!lower(entry).ends_with(".xml")) return entry;
    const std::string stem = entry.substr(0, entry.size() - 4);
    const auto editor = folder.find(stem + ".tp9") ? folder.find(stem + ".tp9") : folder.find(stem + ".tpj");
    return editor && text_of(folder.read(entry)).find("<TNode") != std::string_view::npos ? *editor : entry;
}

/// Without "." or ".." at its end, so that it has a name.
fs::path named_path(const std::string& path) {
    fs::path normal = fs::path(path).lexically_normal();
    if (!normal.has_filename()) normal = normal.parent_path();
    return normal.filename() == "." || normal.filename() == ".." || fs::is_symlink(normal)
               ? fs::canonical(normal)
               : normal;
}

/// The folder itself if it holds a project, else the one below it that does.
Location search(const FolderPtr& folder) {
    constexpr std::size_t most_folders = 20'000;
    constexpr std::size_t most_listed = 20;
    std::vector<std::string> found;
    std::deque<std::string> waiting{""};
    for (std::size_t count = 0; !waiting.empty(); waiting.pop_front()) {
        if (++count > most_folders)
            fail("{} has more than {} folders to search; name the project's own", folder->display(""),
                 most_folders);
        const std::string& path = waiting.front();
        try {
            if (is_compiled(*folder, path) || !entries_in(*folder, path, true).empty()) {
                found.push_back(path);
                continue;
            }
        } catch (const Error&) {
            if (path.empty()) throw;  // below that, a link that leads outside is none of our business
        }
        for (const std::string& name : folder->folders(path)) {
            if (!name.starts_with('.') && name != "__MACOSX") waiting.push_back(path_in(path, name));
        }
    }
    if (found.empty() || found[0].empty()) return {folder};
    if (found.size() == 1) return {folder->within(found[0])};
    const std::size_t count = found.size();
    std::ranges::sort(found);
    found.resize(std::min(count, most_listed));
    for (std::string& path : found) path = folder->display(path);
    fail("{} holds {} projects; name one of them: {}{}", folder->display(""), count, join(found),
         count > most_listed ? ", ..." : "");
}

Location locate_in_zip(const fs::path& zip, const std::string& inner) {
    const FolderPtr folder = zip_folder(zip.generic_string());
    const auto found = folder->find(inner);
    if (!found) fail("{}: no such file or folder", folder->display(inner));
    const fs::path path = *found;
    if (found->empty() || (!folder->list(*found).empty() && !is_compiled(*folder, *found)))
        return search(folder->within(*found));
    return {folder->within(path.parent_path().generic_string()), path.filename().generic_string()};
}

}  // namespace

bool is_editor_file(std::string_view name) {
    return lower(name).ends_with(".tp9") || lower(name).ends_with(".tpj");
}

bool is_compiled(const Folder& folder, std::string_view path) {
    return folder.find(path_in(path, "PAGES.BIN")) || folder.find(path_in(path, "Config.TML"));
}

Location locate(const std::string& given) {
    std::error_code error;
    for (fs::path outer = given; outer.has_relative_path(); outer = outer.parent_path()) {
        if (lower(outer.extension().generic_string()) == ".zip" && fs::is_regular_file(outer, error))
            return locate_in_zip(outer, fs::path(given).lexically_relative(outer).generic_string());
    }
    if (!fs::exists(given, error)) fail("{}: {}", given, error ? error.message() : "no such file or folder");
    fs::path path = named_path(given);
    const std::string name = lower(path.filename().generic_string());
    if (name == "pages.bin" || name == "config.tml")
        path = named_path(fs::absolute(path).parent_path().generic_string());
    if (const FolderPtr folder = fs::is_directory(path, error) ? disk_folder(path.generic_string()) : nullptr;
        folder && !is_compiled(*folder, ""))
        return search(folder);
    return {disk_folder(path.parent_path().generic_string()), path.filename().generic_string()};
}

std::string entry_in(const Folder& folder, const std::string& entry) {
    if (!entry.empty()) return without_tree_view(folder, entry);
    if (is_compiled(folder, "")) return "";
    std::vector<std::string> found = entries_in(folder, "", false);
    if (const auto sure = found.size() > 1 ? entries_in(folder, "", true) : found; !sure.empty())
        found = sure;
    if (found.size() > 1)
        fail("{} holds several projects ({}); name the file", folder.display(""), join(found));
    if (found.empty()) {
        const std::vector<std::string> names = folder.list("");
        const auto zip = std::ranges::find_if(
            names, [](const std::string& name) { return lower(name).ends_with(".zip"); });
        fail("{} holds no project: no .tp9, .tpj or .xml file, and no THMT folder{}", folder.display(""),
             zip == names.end()
                 ? ""
                 : fmt::format("; if it is in {}, give that file, unpacked from any zip around it", *zip));
    }
    return found[0];
}

}  // namespace smartlcd::project
