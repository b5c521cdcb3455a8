#pragma once

#include <string>

#include "base/bytes.hpp"
#include "base/error.hpp"
#include "render/color.hpp"

namespace smartlcd::project {

/// An Error that knows how far into its file the reader had come.
class ArchiveError : public Error {
public:
    ArchiveError(const std::string& message, std::size_t at) : Error(message), offset(at) {}
    std::size_t offset;
};

/// Reads an MFC CArchive stream, which is how the vendor's editor saves. Anything that does not fit throws an
/// ArchiveError with the file and the offset.
class Archive {
public:
    Archive(ByteView bytes, std::string file) : bytes_(bytes), file_(std::move(file)) {}

    ByteView take(std::size_t size);
    void skip(std::size_t size) { take(size); }
    std::uint32_t u16() { return static_cast<std::uint32_t>(read_little_endian(take(2))); }
    std::uint32_t u32() { return static_cast<std::uint32_t>(read_little_endian(take(4))); }
    std::int32_t i32() { return static_cast<std::int32_t>(u32()); }
    std::int64_t i64() { return static_cast<std::int64_t>(read_little_endian(take(8))); }
    /// An i32 that must lie from `min` to `max`.
    int i32_within(int min, int max, std::string_view what);
    bool flag() { return u16() != 0; }
    Color color();
    /// The length of a list.
    std::size_t count();
    /// As UTF-8.
    std::string string();
    /// What stands before each object in a list.
    void class_tag();
    /// The editor's record of free IDs.
    void skip_pool();

    bool string_starts_in(std::size_t distance) const;
    std::size_t remaining() const { return bytes_.size() - offset_; }
    [[noreturn]] void damaged(std::string_view why) const;

private:
    ByteView bytes_;
    std::string file_;
    std::size_t offset_ = 0;
};

}  // namespace smartlcd::project
