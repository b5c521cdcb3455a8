#pragma once

#include <algorithm>

#include "topway/core/board.hpp"

namespace smartlcd::topway {

/// The bytes of all variables, and what wrote them last. A range is cut short at the end of memory.
class Ram {
public:
    struct Stamp {
        Duration time{};
        Writer writer = Writer::nobody;
    };

    explicit Ram(const Board& board) : board_(board) {}

    ByteView view(Address address, std::size_t size) const {
        return part_of(std::span(bytes_), address, size);
    }
    std::span<std::uint8_t> edit(Address address, std::size_t size) {
        const auto part = part_of(std::span(bytes_), address, size);
        for (std::size_t pair = address / 2; 2 * pair < address + part.size() && !part.empty(); ++pair) {
            auto& block = stamps_[pair / block_size];
            if (block.empty()) block.resize(block_size);
            block[pair % block_size] = {board_.now, board_.writer};
        }
        return part;
    }

    /// The latest of a range.
    Stamp last_write(Address address, std::size_t size) const {
        Stamp latest;
        for (std::size_t pair = address / 2; 2 * pair < std::min(address + size, bytes_.size()); ++pair) {
            const auto& block = stamps_[pair / block_size];
            if (block.empty()) pair |= block_size - 1;
            if (!block.empty() && block[pair % block_size].writer != Writer::nobody &&
                block[pair % block_size].time >= latest.time)
                latest = block[pair % block_size];
        }
        return latest;
    }

private:
    static constexpr std::size_t block_size = 256;

    template <class Span>
    static Span part_of(Span all, Address address, std::size_t size) {
        const std::size_t start = std::min<std::size_t>(address, all.size());
        return all.subspan(start, std::min(size, all.size() - start));
    }

    const Board& board_;
    Bytes bytes_ = Bytes(region(RegionId::n16).last + 1);
    /// One for each two bytes, in blocks that are made when they are first written.
    std::vector<std::vector<Stamp>> stamps_{bytes_.size() / 2 / block_size};
};

}  // namespace smartlcd::topway
