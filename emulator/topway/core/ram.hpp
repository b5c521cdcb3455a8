#pragma once

#include <algorithm>

#include "base/bytes.hpp"
#include "protocol/memory_map.hpp"

namespace smartlcd::topway {

/// The bytes of all variables. A range is cut short at the end of memory.
class Ram {
public:
    ByteView view(Address address, std::size_t size) const {
        return part_of(std::span(bytes_), address, size);
    }
    std::span<std::uint8_t> edit(Address address, std::size_t size) {
        return part_of(std::span(bytes_), address, size);
    }

private:
    template <class Span>
    static Span part_of(Span all, Address address, std::size_t size) {
        const std::size_t start = std::min<std::size_t>(address, all.size());
        return all.subspan(start, std::min(size, all.size() - start));
    }

    Bytes bytes_ = Bytes(region(RegionId::n16).last + 1);
};

}  // namespace smartlcd::topway
