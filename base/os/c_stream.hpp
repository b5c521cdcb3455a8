// A C library's FILE whose other end is ours.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace smartlcd::os {

class Medium {
public:
    virtual ~Medium() = default;
    /// Gives how many bytes there were.
    virtual std::size_t read(std::span<char> buffer) = 0;
    /// False if there is no room.
    virtual bool write(std::string_view bytes) = 0;
    /// `whence` is as for fseek(). Gives the new position, or nothing if there can be no such.
    virtual std::optional<std::int64_t> seek(std::int64_t offset, int whence) = 0;
};

/// `mode` is as for fopen(). A write does not wait for a close, which a sloppy script never makes. Null if
/// there is not enough memory.
std::FILE* open_c_stream(std::unique_ptr<Medium> medium, const std::string& mode);
bool close_c_stream(std::FILE* file);

}  // namespace smartlcd::os
