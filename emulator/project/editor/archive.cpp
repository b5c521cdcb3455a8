#include "project/editor/archive.hpp"

#include "base/encoding.hpp"

namespace smartlcd::project {
namespace {

constexpr std::string_view string_marker = "\xFF\xFE\xFF";

}  // namespace

void Archive::damaged(std::string_view why) const {
    throw ArchiveError(
        fmt::format("{}: damaged at byte offset {} (0x{:X}): {}", file_, offset_, offset_, why), offset_);
}

ByteView Archive::take(std::size_t size) {
    if (size > remaining())
        damaged(fmt::format("{} more bytes are needed, but the file has only {}", size, remaining()));
    offset_ += size;
    return bytes_.subspan(offset_ - size, size);
}

int Archive::i32_within(int min, int max, std::string_view what) {
    const int value = i32();
    if (value < min || value > max) {
        offset_ -= 4;
        damaged(fmt::format("{} is {} but must be {} to {}", what, value, min, max));
    }
    return value;
}

Color Archive::color() {
    const ByteView channels = take(4);
    return rgb(channels[0], channels[1], channels[2]);
}

std::size_t Archive::count() {
    const std::size_t small = u16();
    const std::size_t value = small == 0xFFFF ? u32() : small;
    if (value > remaining())
        damaged(fmt::format("a list of {} entries cannot fit in the rest of the file", value));
    return value;
}

bool Archive::string_starts_in(std::size_t distance) const {
    return distance < remaining() && text_of(bytes_.subspan(offset_ + distance)).starts_with(string_marker);
}

std::string Archive::string() {
    if (remaining() >= string_marker.size() && !string_starts_in(0)) {
        damaged(fmt::format("a text should start here with FF FE FF, not {}",
                            to_hex(bytes_.subspan(offset_, 3))));
    }
    const std::size_t length = take(string_marker.size() + 1).back();
    return from_utf16(take(2 * (length == 0xFF ? count() : length)));
}

void Archive::class_tag() {
    const std::uint32_t tag = u16();
    if (tag == 0xFFFF) {
        skip(2);
        skip(u16());
    } else if (tag == 0x7FFF) {
        skip(4);
    } else if ((tag & 0x8000) == 0) {
        offset_ -= 2;
        damaged(fmt::format("an object should start here, but 0x{:04X} is not a class tag", tag));
    }
}

void Archive::skip_pool() {
    skip(4);
    skip(4 * count());
}

}  // namespace smartlcd::project
