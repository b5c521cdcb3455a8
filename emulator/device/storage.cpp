#include "device/storage.hpp"

#include <algorithm>

namespace smartlcd {

Bytes Storage::read_flash(std::size_t offset, std::size_t size) const {
    Bytes bytes(size, 0xFF);
    for (std::size_t done = 0; done < size;) {
        const std::size_t within = (offset + done) % sector_size;
        const std::size_t count = std::min(size - done, sector_size - within);
        if (const auto sector = sectors_.find((offset + done) / sector_size); sector != sectors_.end()) {
            std::copy_n(&sector->second[within], count, &bytes[done]);
        }
        done += count;
    }
    return bytes;
}

void Storage::write_flash(std::size_t offset, ByteView bytes) {
    while (!bytes.empty()) {
        const ByteView piece = bytes.first(std::min(bytes.size(), sector_size - offset % sector_size));
        const bool is_erased = std::ranges::all_of(piece, [](std::uint8_t byte) { return byte == 0xFF; });
        if (!is_erased || sectors_.contains(offset / sector_size)) {
            Bytes& sector = sectors_.try_emplace(offset / sector_size, sector_size, 0xFF).first->second;
            std::ranges::copy(piece, &sector[offset % sector_size]);
        }
        offset += piece.size();
        bytes = bytes.subspan(piece.size());
    }
}

void Storage::write_file(const std::string& path, std::size_t offset, std::string_view bytes) {
    std::string& file = files_[path];
    file.resize(std::max(file.size(), offset + bytes.size()));
    file.replace(offset, bytes.size(), bytes);
}

void Storage::keep(const std::string& name, const std::optional<std::string>& contents) {
    kept_.erase(name);
    if (contents) kept_[name] = *contents;
}

}  // namespace smartlcd
