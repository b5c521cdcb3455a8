// The editor's project file, its settings and its resource folders.
#include <pugixml.hpp>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "project/editor/page.hpp"
#include "project/editor/reader.hpp"
#include "project/fonts.hpp"

namespace smartlcd::project {
namespace {

using sgtools::label_of;
using sgtools::referenced_number;

/// Gives the stamp of the editor that saved the project.
std::uint32_t read_header(Archive& in, Project& project) {
    Settings& settings = project.settings;
    project.name = in.string();
    settings.size.width = in.i32_within(1, max_side, "the screen width");
    settings.size.height = in.i32_within(1, max_side, "the screen height");
    if (const std::string password = in.string(); !password.empty())
        settings.password_sha1 = hash_password(password);
    if (const int baud = in.i32(); baud > 0) settings.baud = baud;
    settings.touch_beep = std::clamp(in.i32(), 0, 63);
    settings.backlight = std::clamp(in.i32(), 0, 63);
    in.skip(4);
    settings.dim_time = std::chrono::seconds(std::clamp(in.i32(), 0, 0xFFFF));
    settings.dim_level = std::clamp(in.i32(), 0, 63);
    settings.start_page = referenced_number(in.string(), "PG").value_or(0);
    const std::uint32_t stamp = in.u32();
    in.skip(8);
    return stamp;
}

struct Tables {
    std::vector<int> pages;
    std::map<int, std::vector<std::string>> animation_frames;
};

void read_variables(Archive& in, Project& project) {
    in.skip(24);                                                   // the bounds of the areas
    for (int list = 0; list < 4; ++list) in.skip(4 * in.count());  // unused addresses
    for (int list = 0; list < 2; ++list) {                         // allocations of graphs and bitmaps
        for (std::size_t left = in.count(); left > 0; --left) {
            in.class_tag();
            in.skip(12);
        }
    }
    for (int list = 0; list < 6; ++list) {
        for (std::size_t left = in.count(); left > 0; --left) {
            in.class_tag();
            const Address address = in.u32();
            in.skip(8);
            const std::string name = in.string();  // "0x080002", "0x080002-Label" or "0x02FFE0_Timer0"
            const std::string label = name.size() > 9 && name[9] != '(' ? name.substr(9) : "";
            if (find_region(address) != nullptr) project.variables[address] = label;
        }
    }
}

std::vector<int> read_units(Archive& in, bool is_tp9) {
    std::vector<int> ids;
    in.skip_pool();
    for (std::size_t left = in.count(); left > 0; --left) {
        in.class_tag();
        ids.push_back(in.i32_within(0, 9999, "the number of a page or picture"));
        in.string();
        in.string();
        if (is_tp9) in.skip(8);
    }
    return ids;
}

Tables read_tables(Archive& in, Project& project) {
    const bool is_tp9 = in.string_starts_in(4);
    if (is_tp9) {
        in.skip(4);
        in.string();
    }
    read_variables(in, project);
    Tables tables{read_units(in, is_tp9)};
    for (int list = 0; list < 3; ++list) read_units(in, is_tp9);  // pictures are found by their file names
    for (std::size_t left = in.count(); left > 0; --left) {
        in.class_tag();
        auto& frames = tables.animation_frames[in.i32_within(0, 999, "the number of an animation")];
        in.skip(8);
        in.string();
        for (std::size_t count = in.count(); count > 0; --count) frames.push_back(in.string());
    }
    return tables;
}

void apply_setting(const std::string& key, std::string_view value, const std::string& where,
                   Project& project) {
    Settings& settings = project.settings;
    const auto number_up_to = [&](int most) {
        const auto number = parse_integer(value);
        if (number && *number >= 0 && *number <= most) return std::optional(static_cast<int>(*number));
        project.warnings.push_back(
            diagnose(codes::bad_setting, "{}: '{}' is ignored: it must be 0 to {}", where, value, most));
        return std::optional<int>();
    };
    if (key == "project_devicemodel") {
        settings.model = value;
    } else if (key == "cmd_prompt") {
        settings.ack = number_up_to(1).value_or(1) == 1;
    } else if (key == "cmd_format") {
        settings.packet_format = static_cast<protocol::PacketFormat>(number_up_to(2).value_or(0));
    } else if (key == "cmd_timeout") {
        // The position in the editor's list; 10 and 20 can only be seconds.
        constexpr std::array listed{0, 1, 2, 3, 5, 10, 20};
        const int seconds = value == "10" ? 10 : value == "20" ? 20 : listed.at(number_up_to(6).value_or(0));
        if (seconds > 0) settings.packet_timeout = std::chrono::seconds(seconds);
    } else if (key == "sstime1") {
        settings.saver_time = std::chrono::seconds(number_up_to(0xFFFF).value_or(0));
    } else if (key == "sspage") {
        if (const auto page = number_up_to(0xFFFF); page && *page <= max_page_id) settings.saver_page = page;
    } else if ((key == "country" && value != "1" && value != "17") ||
               (key == "codepage" && value != "1" && value != "256")) {
        const std::string option = key == "country" ? "--country" : "--code-page";
        project.warnings.push_back(
            diagnose(codes::not_emulated,
                     "{}: {} is not emulated, as the editor's numbering is not known; the default applies "
                     "until command 0xE7, unless you name yours with {}",
                     where, value, option)
                .about(option));
    }
}

/// Without its quotes, or a comment after it.
std::string_view ini_value(std::string_view text) {
    text = trim(text);
    const std::size_t close =
        text.starts_with('"') || text.starts_with('\'') ? text.find(text[0], 1) : std::string_view::npos;
    return trim(close == std::string_view::npos ? text.substr(0, text.find_first_of(";#"))
                                                : text.substr(1, close - 1));
}

void read_config(const Folder& folder, Project& project) {
    // Every known value of COUNTRY and CODEPAGE compiles to these.
    project.settings.charset = {1, code_page::gb2312};
    const std::string path = "Resource/Config.ini";
    try {
        const std::string text = decode_text_file(folder.read(path), folder.display(path), "LATIN1");
        int number = 0;
        bool has_settings = false;
        for (const std::string_view line : lines(text)) {
            ++number;
            const std::size_t equals = line.find('=');
            const std::string_view key = trim(line.substr(0, equals));
            if (equals == std::string_view::npos || key.empty() || key[0] == ';' || printable(key) != key)
                continue;
            has_settings = true;
            apply_setting(lower(key), ini_value(line.substr(equals + 1)),
                          fmt::format("{}:{}: {}", folder.display(path), number, key), project);
        }
        if (!has_settings) fail("{}: it holds no setting", folder.display(path));
    } catch (const Error& error) {
        project.warnings.push_back(
            diagnose(codes::bad_setting,
                     "{}; so acks are on, packets are basic with no timeout, and there is no model or screen "
                     "saver; --ack, --packet and --model say otherwise",
                     error.what()));
    }
    if (project.settings.saver_time == Duration::zero()) project.settings.saver_page.reset();
}

void read_font_table(const Folder& folder, Project& project) {
    const auto path = folder.find("Resource/Font/fconfg.twf");
    if (!path) return;
    const Bytes bytes = folder.read(*path);
    Archive in(bytes, folder.display(*path));
    if (from_utf16(in.take(20)) != "TML_EDITOR") in.damaged("a font table starts with TML_EDITOR");
    for (std::size_t left = in.u16(); left > 0; --left) {
        const int id = static_cast<int>(in.u16());
        in.skip(256);  // where the font came from
        const std::string name(until_nul(bytes_of(from_utf16(in.take(256)))));
        if (name.empty()) continue;
        auto font = font_from_name(name);
        if (!font) {
            font = stock_font(id) ? *stock_font(id) : Font{};
            font->name = name;
            project.warnings.push_back(diagnose(codes::not_emulated,
                                                "font {}, '{}', is not emulated; a {}x{} font stands in", id,
                                                name, font->cell.width, font->cell.height));
        }
        project.fonts[id] = std::make_shared<Font>(std::move(*font));
    }
}

/// Labels get damaged when a project is zipped, so only the number in a file's name counts.
std::map<int, Artwork> find_pictures(const FolderPtr& folder, const std::string& path,
                                     std::string_view prefix) {
    std::map<int, Artwork> found;
    for (const std::string& name : folder->list(path)) {
        const auto id = referenced_number(name, prefix);
        if (!id || (found.contains(*id) && !lower(name).ends_with(".bmp"))) continue;
        const std::string label = find_invalid_utf8(name) ? "" : label_of(name);
        found[*id] = {label, {picture_file(folder, path_in(path, name), render::Alpha::ignore)}};
    }
    return found;
}

void find_animations(const FolderPtr& folder, const Tables& tables, Project& project) {
    const std::string root = "Resource/Animations";
    for (const std::string& name : folder->list(root)) {
        const auto id = referenced_number(name, "ANI");
        if (!id || !tables.animation_frames.contains(*id)) continue;
        Artwork& animation = project.animations[*id] = {label_of(name)};
        for (const std::string& frame : tables.animation_frames.at(*id)) {
            const std::string path = path_in(path_in(root, name), split(frame, "/\\").back());
            animation.frames.push_back(picture_file(folder, path, render::Alpha::ignore));
        }
    }
}

std::vector<int> page_files(const Folder& folder) {
    std::vector<int> ids;
    for (const std::string& name : folder.list("Resource/Pages")) {
        if (const auto id = referenced_number(name, "PG"); id && name.size() == 6) ids.push_back(*id);
    }
    return ids;
}

/// Where they are stored is unknown, but the editor's tree view lists them.
void warn_of_global_pages(const Folder& folder, const std::string& file, Project& project) {
    const auto path = folder.find(file.substr(0, file.rfind('.')) + ".xml");
    if (!path) return;
    const Bytes bytes = folder.read(*path);
    pugi::xml_document tree;
    tree.load_buffer(bytes.data(), bytes.size());
    for (const pugi::xml_node page :
         tree.child("Project").child("TNode").find_child_by_attribute("type", "272")) {
        project.warnings.push_back(diagnose(codes::not_emulated, "the global page '{}' is not emulated",
                                            printable(page.attribute("name").value())));
    }
}

}  // namespace

Project read_sgtools(const FolderPtr& folder, const std::string& file) {
    Project project;
    project.format = "editor project";
    const Bytes bytes = folder->read(file);
    Archive in(bytes, folder->display(file));
    const std::uint32_t stamp = read_header(in, project);
    Tables tables;
    try {
        tables = read_tables(in, project);
    } catch (const ArchiveError& error) {
        const bool is_known = stamp == 432 || stamp == 2017110 || stamp == 2017169 || stamp == 2018941;
        if (is_known) throw;
        tables = {page_files(*folder)};
        project.warnings.push_back(
            diagnose(codes::not_emulated,
                     "the tables of editor version {} are not emulated, so every page file is taken and "
                     "animations are left out ({})",
                     stamp, error.what()));
    }
    read_config(*folder, project);
    read_font_table(*folder, project);
    warn_of_global_pages(*folder, file, project);
    project.backgrounds = find_pictures(folder, "Resource/Background Images", "DP");
    project.icons = find_pictures(folder, "Resource/Icons", "DI");
    find_animations(folder, tables, project);
    find_user_files(project, *folder, {"Resource/USRBIN", "Resource/Pages", "Resource", "", "Output/THMT"});

    constexpr std::size_t most_page_bytes = std::size_t{256} << 20;
    std::size_t total = 0;
    std::size_t page_bytes = 0;
    for (const int id : tables.pages) {
        const std::string path = fmt::format("Resource/Pages/PG{:04}", id);
        if (!folder->find(path))
            fail("{}: no such file, but {} lists that page", folder->display(path), file);
        const Bytes page = folder->read(path);
        if ((page_bytes += page.size()) > most_page_bytes)
            fail("{}: the page files are larger than the limit of {} MiB together", folder->display(path),
                 most_page_bytes >> 20);
        const auto record = sgtools::read_page_record(page, folder->display(path), stamp);
        count_elements(total, record.elements.size(), folder->display(path));
        project.pages[id] = sgtools::interpret_page(id, record, project);
    }
    return project;
}

}  // namespace smartlcd::project
