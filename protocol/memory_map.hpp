#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace smartlcd {

/// The address of a variable (the manuals say VP) or of a system register.
using Address = std::uint32_t;

enum class RegionId : std::uint8_t { str, n32, n64, bp1, g16, n16, reg };

struct Region {
    RegionId id;
    std::string_view name;
    Address first;
    Address last;
    std::uint32_t step;  ///< Bytes in one variable; addresses are multiples of it.
};

inline constexpr std::array regions{Region{RegionId::str, "STR", 0x000000, 0x01FFFF, 128},
                                    Region{RegionId::n32, "N32", 0x020000, 0x02FFFF, 4},
                                    Region{RegionId::n64, "N64", 0x030000, 0x03FFFF, 8},
                                    Region{RegionId::bp1, "BP1", 0x040000, 0x05FFFF, 1},
                                    Region{RegionId::g16, "G16", 0x060000, 0x07FFFF, 2},
                                    Region{RegionId::n16, "N16", 0x080000, 0x08FFFF, 2},
                                    Region{RegionId::reg, "register", 0xFFFF00, 0xFFFFFF, 1}};

constexpr const Region& region(RegionId id) {
    return regions[static_cast<std::size_t>(id)];
}

/// Null for an address outside every region.
constexpr const Region* find_region(std::uint64_t address) {
    for (const Region& candidate : regions) {
        if (address >= candidate.first && address <= candidate.last) return &candidate;
    }
    return nullptr;
}

constexpr bool is_in(RegionId id, std::uint64_t address) {
    return address >= region(id).first && address <= region(id).last;
}

/// The string that keyboards edit.
constexpr Address buff_address = 0x000000;
constexpr std::size_t max_string_size = 127;

constexpr int timer_count = 8;

constexpr Address timer_address(int timer) {
    return 0x02FFE0 + 4 * static_cast<Address>(timer);
}

}  // namespace smartlcd
