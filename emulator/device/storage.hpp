#pragma once

#include <map>
#include <optional>

#include "base/bytes.hpp"
#include "base/time.hpp"

namespace smartlcd {

/// What survives power-off. This class holds it in memory; a subclass may also keep it on disk, and then any
/// change can throw Error and leave things as they were.
class Storage {
public:
    static constexpr std::size_t sector_size = 4096;

    virtual ~Storage() = default;

    /// Flash that was never written reads FF.
    Bytes read_flash(std::size_t offset, std::size_t size) const;
    virtual void write_flash(std::size_t offset, ByteView bytes);
    /// The parts that were written, by their offset divided by `sector_size`.
    const std::map<std::size_t, Bytes>& sectors() const { return sectors_; }

    bool is_drive_erased() const { return drive_erased_; }
    virtual void set_drive_erased(bool erased) { drive_erased_ = erased; }

    /// Notes what a battery-backed clock shows now.
    virtual void keep_clock(const DateTime& /*time*/) {}

    /// The files that scripts wrote, by paths such as "disk2/log.txt".
    const std::map<std::string, std::string>& files() const { return files_; }
    /// Makes the file if need be, and fills a gap before `offset` with zeros.
    virtual void write_file(const std::string& path, std::size_t offset, std::string_view bytes);
    virtual void remove_file(const std::string& path) { files_.erase(path); }

    /// What the firmware's own chip keeps, such as its EEPROM, by name.
    const std::map<std::string, std::string>& kept() const { return kept_; }
    /// Nothing removes it.
    virtual void keep(const std::string& name, const std::optional<std::string>& contents);

private:
    std::map<std::size_t, Bytes> sectors_;
    std::map<std::string, std::string> files_;
    std::map<std::string, std::string> kept_;
    bool drive_erased_ = false;
};

}  // namespace smartlcd
