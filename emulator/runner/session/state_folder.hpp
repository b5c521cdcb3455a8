#pragma once

#include "base/os/files.hpp"
#include "device/storage.hpp"

namespace smartlcd::runner {

/// Storage that a folder keeps between runs; docs/reference/state.md has its format. A change is in the
/// kernel's hands before it counts, so it survives the death of this process.
class StateFolder : public Storage {
public:
    static constexpr int format_version = 1;

    /// Makes the folder if need be. Throws Error if it is damaged, or another process has it.
    explicit StateFolder(std::string path);

    /// What the battery-backed clock shows by now, if it was ever kept.
    std::optional<DateTime> clock() const;

    void write_flash(std::size_t offset, ByteView bytes) override;
    void set_drive_erased(bool erased) override;
    void keep_clock(const DateTime& time) override;
    void write_file(const std::string& path, std::size_t offset, std::string_view bytes) override;
    void remove_file(const std::string& path) override;
    void keep(const std::string& name, const std::optional<std::string>& contents) override;

private:
    struct Settings {
        bool drive_erased = false;
        std::optional<DateTime> clock;
        std::int64_t clock_kept_at = 0;  ///< Seconds since 1970.
    };

    std::string path_of(std::string_view name) const;
    void load_settings();
    void load_flash();
    void load_files(const std::string& folder);
    void load_kept();
    void save(const Settings& settings);

    std::string path_;
    std::unique_ptr<os::Lock> lock_;
    os::FilePtr flash_;
    std::size_t flash_size_ = 0;
    Settings settings_;
};

}  // namespace smartlcd::runner
