#include "firmware/avr_image.hpp"

#include <numeric>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/token.hpp"

namespace smartlcd::firmware {
namespace {

/// The GNU tools give each of the chip's memories addresses of its own. Fuses and the like are passed over.
bool place(AvrImage& image, std::uint64_t address, ByteView bytes) {
    constexpr std::uint64_t flash_end = 0x40000, eeprom_start = 0x810000, eeprom_end = 0x820000,
                            last = 0x860000;
    const std::uint64_t end = address + bytes.size();
    if (bytes.empty() || (address >= eeprom_end && end <= last)) return true;
    const bool is_eeprom = address >= eeprom_start && end <= eeprom_end;
    if (!is_eeprom && end > flash_end) return false;
    std::string& memory = is_eeprom ? image.eeprom : image.flash;
    address -= is_eeprom ? eeprom_start : 0;
    memory.resize(std::max(memory.size(), address + bytes.size()), '\xFF');
    memory.replace(address, bytes.size(), text_of(bytes));
    return true;
}

}  // namespace

std::optional<int> elf_machine(ByteView file) {
    if (file.size() < 20 || !text_of(file).starts_with("\177ELF")) return std::nullopt;
    return static_cast<int>(read_little_endian(file.subspan(18, 2)));
}

AvrImage read_avr_elf(ByteView file, const std::string& path) {
    const auto part = [&](std::uint64_t at, std::uint64_t size) {
        if (at + size > file.size())
            fail("{} is cut short: it has {} bytes, and refers to byte {}", path, file.size(), at + size);
        return file.subspan(at, size);
    };
    const auto number = [&](std::uint64_t at, std::size_t size) {
        return read_little_endian(part(at, size));
    };
    constexpr int loadable = 1;
    AvrImage image;
    for (std::uint64_t i = 0; i < number(44, 2); ++i) {
        const std::uint64_t segment = number(28, 4) + i * number(42, 2);
        const std::uint64_t address = number(segment + 12, 4);
        if (number(segment, 4) == loadable &&
            !place(image, address, part(number(segment + 4, 4), number(segment + 16, 4))))
            fail("{} has code or data at 0x{:X}, where no AVR has flash", path, address);
    }
    if (image.flash.empty()) fail("{} holds no linked program", path);
    // avr-libc's note: its type and owner, six sizes, a table of one offset, and an empty string before the
    // name.
    constexpr std::string_view note("\1\0\0\0AVR\0", 8);
    constexpr std::size_t to_name = note.size() + 33;
    if (const std::size_t at = text_of(file).find(note);
        at != std::string_view::npos && at + to_name < file.size())
        image.chip = until_nul(file.subspan(at + to_name));
    if (!image.chip.starts_with("at")) image.chip.clear();
    return image;
}

AvrImage read_intel_hex(std::string_view text, const std::string& path) {
    enum Type { data, end, segment, start, linear };
    AvrImage image;
    std::uint64_t base = 0;
    int number = 0;
    for (const std::string_view untrimmed : lines(text)) {
        const std::string_view line = trim(untrimmed);
        ++number;
        if (line.empty()) continue;
        const Bytes record = line.starts_with(':') ? parse_hex(line.substr(1)).value_or(Bytes()) : Bytes();
        if (record.size() < 5 || record.size() != record[0] + 5U)
            fail("{}:{}: '{:.40}' is not a record of Intel HEX", path, number, printable(line));
        if (std::accumulate(record.begin(), record.end(), 0) % 256 != 0)
            fail("{}:{}: the record's checksum is wrong", path, number);
        const ByteView bytes = std::span(record).subspan(4, record[0]);
        const std::uint64_t address = base + read_big_endian(std::span(record).subspan(1, 2));
        if (record[3] == segment || record[3] == linear)
            base = read_big_endian(bytes.first(std::min<std::size_t>(bytes.size(), 2)))
                   << (record[3] == segment ? 4 : 16);
        if (record[3] == data && !place(image, address, bytes))
            fail(
                "{}:{}: it has code at 0x{:X}, where no AVR has flash; code for other chips is not "
                "simulated, but built on a kit (docs/reference/kits.md)",
                path, number, address);
        if (record[3] != end) continue;
        if (image.flash.empty()) fail("{} holds no code", path);
        return image;
    }
    fail("{} is cut short: it has no end record", path);
}

}  // namespace smartlcd::firmware
