// One plain model of a display project, whichever format it came from.
#pragma once

#include <map>

#include "base/diagnostic.hpp"
#include "project/element.hpp"
#include "project/files/folder.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::project {

constexpr int max_page_id = 999;
constexpr std::size_t max_elements_on_page = 4096;
constexpr std::size_t max_elements = 300'000;
/// No coordinate or length of an element is further from 0.
constexpr int max_coordinate = 16384;

struct Page {
    int id = 0;
    std::string name;
    Color color = white;
    std::optional<int> background;
    std::optional<Duration> timeout;  ///< Without a touch, until `timeout_page` is shown.
    std::optional<int> timeout_page;
    std::vector<Action> functions;  ///< Run on every entry.
    std::vector<Element> elements;  ///< Later ones lie on top.
};

/// A background, an icon or an animation.
struct Artwork {
    std::string name;
    std::vector<PicturePtr> frames;  ///< Exactly one, except in an animation.
};

struct Settings {
    std::string model;  ///< May be one that we do not know.
    Size size;          ///< Of a page.
    Rotation rotation = Rotation::none;
    int start_page = 0;

    bool ack = true;
    protocol::PacketFormat packet_format = protocol::PacketFormat::basic;
    std::optional<Duration> packet_timeout;
    int baud = 115200;

    int backlight = 63;
    int touch_beep = 10;    ///< In steps of 10 ms.
    bool key_lock = false;  ///< A touch stays with the key that it began on.
    Duration dim_time{};    ///< 0 never dims.
    int dim_level = 0x19;
    Duration saver_time{};
    std::optional<int> saver_page;

    Charset charset;
    std::string password_sha1;  ///< Of the drive's lock, in lower-case hex; empty if there is none.

    bool operator==(const Settings&) const = default;
};

struct Script {
    std::string name;
    std::string source;
};

struct Project {
    std::string name;
    std::string format;  ///< What it was read from, in words.
    Settings settings;
    std::map<int, Page> pages;
    std::map<int, Artwork> backgrounds;
    std::map<int, Artwork> icons;
    std::map<int, Artwork> animations;
    std::map<int, FontPtr> fonts;              ///< Besides the stock fonts, or in their place.
    std::map<Address, std::string> variables;  ///< The declared ones, with their names if they have any.
    /// As the editor has them, where a number was added to tell a name from an earlier one.
    std::map<int, std::string> repeated_page_names;
    std::map<Address, std::string> repeated_variable_names;
    std::optional<Bytes> usr_bin;
    std::optional<Script> script;
    FolderPtr folder;                  ///< Null for a project that has no files.
    std::string disk;                  ///< The folder in it that a script sees as disk0.
    std::vector<std::string> sources;  ///< The files and folders that it was read from.
    std::vector<Diagnostic> warnings;  ///< From reading it.

    const Page* find_page(int id) const;
    /// The project's font, else the stock font of that ID, else null.
    FontPtr find_font(int id) const;
    /// A file in the project's folder, for a script. Nothing if there is none.
    std::optional<Bytes> read_file(const std::string& path) const;
};

using ProjectPtr = std::shared_ptr<const Project>;

/// Null if `id` is not given or not there.
PicturePtr find_picture(const std::map<int, Artwork>& artworks, std::optional<int> id);

/// "page 3 (Settings)"
std::string describe(const Page& page);
/// "page 3 (Settings), key 2"
std::string describe(const Page& page, const Element& element);

/// As the lock file holds it.
std::string hash_password(std::string_view password);

}  // namespace smartlcd::project
