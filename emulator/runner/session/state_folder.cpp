#include "session/state_folder.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/token.hpp"

namespace smartlcd::runner {
namespace {

constexpr std::size_t largest_flash = std::size_t{16} << 20;

std::int64_t unix_time() {
    return std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
}

void write_at(os::File& file, std::size_t offset, ByteView bytes, const std::string& path) {
    if (const std::error_code error = file.write_at(offset, bytes))
        fail("cannot write {}: {}", path, error.message());
}

nlohmann::json read_versioned(const std::string& path) {
    auto json = nlohmann::json::parse(os::read_file(path, largest_flash));
    if (json.at("format") != StateFolder::format_version) {
        fail("{}: its format is {}, and this smartlcd reads format {}; a later format needs a later release",
             path, json.at("format").dump(), StateFolder::format_version);
    }
    return json;
}

}  // namespace

StateFolder::StateFolder(std::string path) : path_(std::move(path)) {
    std::error_code error;
    std::filesystem::create_directories(path_, error);
    if (!error) lock_ = os::lock_folder(path_, error);
    if (error) fail("cannot use {} as a state folder: {}", path_, error.message());
    if (!lock_) fail("the state folder {} is in use by another smartlcd; give each its own", path_);
    load_settings();
    load_flash();
    load_files("");
    load_kept();
}

std::string StateFolder::path_of(std::string_view name) const {
    return (std::filesystem::path(path_) / name).generic_string();
}

void StateFolder::load_settings() {
    const std::string path = path_of("state.json");
    if (std::error_code error; !std::filesystem::exists(path, error)) {
        save(settings_);
        return;
    }
    try {
        const auto json = read_versioned(path);
        settings_.drive_erased = json.value("drive_erased", false);
        if (json.contains("clock")) {
            settings_.clock = parse_date_time(json.at("clock").get<std::string>());
            settings_.clock_kept_at = std::clamp<std::int64_t>(json.at("clock_kept_at"), 0, unix_time());
            if (!settings_.clock)
                fail("{}: the clock is {}, which is not a time such as 2024-02-28T23:59:58", path,
                     json.at("clock").dump());
        }
    } catch (const nlohmann::json::exception& error) {
        fail("{} is damaged ({}); repair it, or delete it to keep the flash alone", path, error.what());
    }
    Storage::set_drive_erased(settings_.drive_erased);
}

void StateFolder::load_flash() {
    const std::string path = path_of("flash.bin");
    flash_ = os::open_file(path, os::Links::followed);
    const Bytes bytes = os::read_file(path, largest_flash);
    flash_size_ = bytes.size();
    Storage::write_flash(0, bytes);
}

void StateFolder::load_files(const std::string& folder) {
    for (const os::FolderEntry& entry : os::list_folder(path_of("files/" + folder))) {
        const std::string path = path_of("files/" + folder + entry.name);
        std::error_code error;
        if (entry.is_folder) {
            load_files(folder + entry.name + "/");
        } else if (!(entry.may_be_link && std::filesystem::is_symlink(path, error)) &&
                   !std::filesystem::is_fifo(path, error)) {
            Storage::write_file(folder + entry.name, 0, text_of(os::read_file(path)));
        }
    }
}

void StateFolder::load_kept() {
    const std::string path = path_of("firmware.json");
    if (std::error_code error; !std::filesystem::exists(path, error)) return;
    try {
        const auto json = read_versioned(path);
        for (const auto& entry : json.at("kept")) {
            const auto field = [&](const char* name) {
                const std::string text = entry.at(name);
                const auto bytes = text.empty() ? Bytes() : parse_hex(text);
                if (!bytes) fail("{}: the {} '{:.40}' is not hex", path, name, printable(text));
                return std::string(text_of(*bytes));
            };
            Storage::keep(field("name"), field("contents"));
        }
    } catch (const nlohmann::json::exception& error) {
        fail("{} is damaged ({}); repair it, or delete it to erase the firmware's EEPROM and settings", path,
             error.what());
    }
}

void StateFolder::keep(const std::string& name, const std::optional<std::string>& contents) {
    auto entries = nlohmann::ordered_json::array();
    const auto add = [&](std::string_view key, std::string_view value) {
        entries.push_back({{"name", to_hex(bytes_of(key))}, {"contents", to_hex(bytes_of(value))}});
    };
    for (const auto& [key, value] : kept()) {
        if (key != name) add(key, value);
    }
    if (contents) add(name, *contents);
    os::write_file(
        path_of("firmware.json"),
        bytes_of(nlohmann::ordered_json{{"format", format_version}, {"kept", entries}}.dump(2) + "\n"));
    Storage::keep(name, contents);
}

void StateFolder::save(const Settings& settings) {
    nlohmann::ordered_json json{{"format", format_version}, {"drive_erased", settings.drive_erased}};
    if (settings.clock) {
        json["clock"] = to_string(*settings.clock);
        json["clock_kept_at"] = settings.clock_kept_at;
    }
    os::write_file(path_of("state.json"), bytes_of(json.dump(2) + "\n"));
    settings_ = settings;
}

std::optional<DateTime> StateFolder::clock() const {
    if (!settings_.clock) return std::nullopt;
    return DateTime::from(settings_.clock->since_2000() +
                          std::chrono::seconds(unix_time() - settings_.clock_kept_at));
}

void StateFolder::write_flash(std::size_t offset, ByteView bytes) {
    // The file grows with erased bytes first, so that a full disk never leaves half a write.
    if (const std::size_t end = offset + bytes.size(); end > flash_size_) {
        write_at(*flash_, flash_size_, Bytes(end - flash_size_, 0xFF), path_of("flash.bin"));
        flash_size_ = end;
    }
    write_at(*flash_, offset, bytes, path_of("flash.bin"));
    Storage::write_flash(offset, bytes);
}

void StateFolder::set_drive_erased(bool erased) {
    save({erased, settings_.clock, settings_.clock_kept_at});
    Storage::set_drive_erased(erased);
}

void StateFolder::keep_clock(const DateTime& time) {
    save({settings_.drive_erased, time, unix_time()});
}

void StateFolder::write_file(const std::string& path, std::size_t offset, std::string_view bytes) {
    const std::string file = path_of("files/" + path);
    std::error_code error;
    if (!files().contains(path))
        std::filesystem::create_directories(std::filesystem::path(file).parent_path(), error);
    write_at(*os::open_file(file, os::Links::refused), offset, bytes_of(bytes), file);
    Storage::write_file(path, offset, bytes);
}

void StateFolder::remove_file(const std::string& path) {
    const std::string file = path_of("files/" + path);
    if (const std::error_code error = os::remove_file(file))
        fail("cannot remove {}: {}", file, error.message());
    Storage::remove_file(path);
}

}  // namespace smartlcd::runner
