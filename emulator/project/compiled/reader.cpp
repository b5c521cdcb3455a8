// The THMT and Font folders that a real module loads.
#include <pugixml.hpp>

#include "base/error.hpp"
#include "project/compiled/reader.hpp"
#include "project/compiled/records.hpp"
#include "project/editor/page.hpp"

namespace smartlcd::project {
namespace {

/// One of the compiler's one-line XML files.
class ConfigFile {
public:
    ConfigFile(const Folder& folder, const std::string& path) : name_(folder.display(path)) {
        const Bytes bytes = folder.read(path);
        const std::string_view text = until_nul(bytes);
        const pugi::xml_parse_result result = document_.load_buffer(text.data(), text.size());
        if (!result) fail("{}: damaged at byte offset {}: {}", name_, result.offset, result.description());
    }

    pugi::xml_node root() const { return document_.document_element(); }

    /// `fallback` if the attribute is absent; without a fallback, it must be there.
    int number(pugi::xml_node node, const char* attribute, int min, int max,
               std::optional<int> fallback) const {
        if (node.attribute(attribute).empty() && fallback) return *fallback;
        const char* text = node.attribute(attribute).value();
        const auto value = parse_integer(text);
        if (!value || *value < min || *value > max) {
            fail("{}: damaged at byte offset {}: {} of <{}> is '{}' but must be {} to {}", name_,
                 std::max<std::ptrdiff_t>(node.offset_debug(), 0), attribute,
                 node.empty() ? "Screen" : node.name(), text, min, max);
        }
        return static_cast<int>(*value);
    }

    int setting(const char* tag, const char* attribute, int min, int max, std::optional<int> fallback) const {
        return number(root().child(tag), attribute, min, max, fallback);
    }

private:
    std::string name_;
    pugi::xml_document document_;
};

void read_settings(const Folder& folder, const std::string& path, Project& project) {
    const ConfigFile config(folder, path);
    Settings& settings = project.settings;
    settings.size = {config.setting("Screen", "w", 1, max_side, {}),
                     config.setting("Screen", "h", 1, max_side, {})};
    const int angle = config.setting("Screen", "angle", 0, 360, 0);
    settings.rotation = static_cast<Rotation>((angle < 4 ? angle : angle / 90) % 4);
    settings.start_page =
        sgtools::referenced_number(config.root().child("START").attribute("Pg").value(), "PG").value_or(0);
    settings.backlight = std::min(config.setting("BKL", "Lv", 0, 255, 63), 63);
    settings.touch_beep = std::min(config.setting("BUZ", "Ln", 0, 255, 10), 63);
    settings.dim_time = std::chrono::seconds(config.setting("DIM", "Tm", 0, 0xFFFF, 0));
    settings.dim_level = std::min(config.setting("DIM", "Lv", 0, 255, settings.dim_level), 63);
    settings.saver_time = std::chrono::seconds(config.setting("DIM", "Tm1", 0, 0xFFFF, 0));
    const int saver_page = config.setting("DIM", "PageID", 0, 0xFFFF, 0xFFFF);
    if (saver_page <= max_page_id && settings.saver_time > Duration::zero()) settings.saver_page = saver_page;
    settings.key_lock = config.setting("TPKLOCK", "Value", 0, 255, 0) != 0;
    settings.ack = config.setting("CMD_PROMPT", "Value", 0, 255, 1) != 0;
    settings.charset = {config.setting("Country", "Value", 1, country_names.size(), 1),
                        config.setting("Codepage", "Value", 1, code_page_names.size(), code_page::gb2312)};
    if (const int baud = config.setting("BUAD", "bps", 0, 10'000'000, 0); baud >= 1200) {
        settings.baud = baud;
    } else if (baud != 0) {
        project.warnings.push_back(diagnose(codes::not_emulated,
                                            "{}: baud code {} is not emulated; 115200 applies",
                                            folder.display(path), baud));
    }
    for (const auto& [tag, what] :
         {std::pair{"CMD_FORMAT", "--packet sets the format"}, {"CMD_TIMEOUT", "there is no timeout"}}) {
        if (config.setting(tag, "Value", 0, 0xFFFF, 0) == 0) continue;
        project.warnings.push_back(
            diagnose(codes::not_emulated, "{}: <{}> is not emulated; {}", folder.display(path), tag, what));
    }
}

void read_generated_fonts(const Folder& folder, const std::string& path, Project& project) {
    if (!folder.find(path)) return;
    const ConfigFile config(folder, path);
    for (const pugi::xml_node node : config.root().children("font")) {
        const int id = config.number(node, "id", 0, 255, {});
        const Size cell{config.number(node, "width", 1, 512, {}), config.number(node, "height", 1, 512, {})};
        project.fonts[id] =
            std::make_shared<Font>(Font{fmt::format("{}x{}_{}", cell.width, cell.height, id), cell});
    }
}

/// Pixels in image files have blue in the top bits.
Image unpack(ByteView file, std::size_t start, Size size) {
    if (size.width < 1 || size.height < 1 || size.width > max_side || size.height > max_side) {
        fail("it measures {}x{}, and a picture's sides must be 1 to {}", size.width, size.height, max_side);
    }
    const std::size_t end = start + std::size_t{2} * size.width * size.height;
    if (file.size() < end) fail("it ends at byte {}, but its pixels need {} bytes", file.size(), end);
    Image image(size);
    for (Color& pixel : image.pixels) {
        const int stored = file[start] | file[start + 1] << 8;
        pixel = static_cast<Color>((stored & 31) << 11 | (stored & 0x07E0) | stored >> 11);
        start += 2;
    }
    return image;
}

constexpr std::size_t icon_header_size = 6;

/// The header of icons and animations, unlike the rest, is big-endian: width, height, frames.
int header_field(ByteView file, std::size_t index) {
    return file.size() < icon_header_size ? 0 : static_cast<int>(read_big_endian(file.subspan(2 * index, 2)));
}

Image unpack_frame(ByteView file, std::size_t frame) {
    const Size size{header_field(file, 0), header_field(file, 1)};
    return unpack(file, icon_header_size + frame * 2 * size.width * size.height, size);
}

void find_pictures(const FolderPtr& folder, const std::string& thmt, Project& project) {
    for (const std::string& name : folder->list(thmt)) {
        if (!lower(name).ends_with(".bin")) continue;
        const std::string path = path_in(thmt, name);
        const auto picture = [&](std::function<Image()> load) {
            return std::make_shared<Picture>(Picture{folder->display(path), std::move(load)});
        };
        if (const auto id = sgtools::referenced_number(name, "DP")) {
            const Size size = project.settings.size;
            project.backgrounds[*id].frames = {picture([=] { return unpack(folder->read(path), 0, size); })};
        }
        if (const auto id = sgtools::referenced_number(name, "DI")) {
            project.icons[*id].frames = {picture([=] { return unpack_frame(folder->read(path), 0); })};
        }
        if (const auto id = sgtools::referenced_number(name, "ANI")) {
            const int count = std::max(1, header_field(folder->read(path), 2));
            for (int frame = 0; frame < count; ++frame) {
                project.animations[*id].frames.push_back(
                    picture([=] { return unpack_frame(folder->read(path), frame); }));
            }
        }
    }
}

void read_lock(const Folder& folder, const std::string& path, Project& project) {
    if (!folder.find(path)) return;
    const std::string hash = lower(trim(until_nul(folder.read(path))));
    if (hash.size() != 40 || hash.find_first_not_of("0123456789abcdef") != std::string::npos) {
        fail("{}: damaged at byte offset 0: a lock file holds 40 hex digits", folder.display(path));
    }
    project.settings.password_sha1 = hash;
}

}  // namespace

Project read_compiled(const FolderPtr& folder, const std::string& path, const std::string& font_path) {
    Project project;
    project.name = path.empty() ? "THMT" : path;
    project.format = "compiled output";
    read_settings(*folder, path_in(path, "Config.TML"), project);
    read_generated_fonts(*folder, path_in(font_path, "fntcfg.tml"), project);
    read_lock(*folder, path_in(path, "syspwd.pwd"), project);
    find_pictures(folder, path, project);
    find_user_files(project, *folder, {path, ""});
    const std::string pages = path_in(path, "PAGES.BIN");
    read_compiled_pages(folder->read(pages), folder->display(pages), project);
    return project;
}

}  // namespace smartlcd::project
