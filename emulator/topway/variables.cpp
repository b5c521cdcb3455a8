#include "topway/variables.hpp"

#include <bit>
#include <cmath>

#include "base/error.hpp"
#include "project/names.hpp"
#include "project/uses.hpp"

namespace smartlcd::topway {

Address CoreVariables::address_of(std::string_view word) const {
    return project::variable_named(core().project.get(), word);
}

Bytes CoreVariables::encode_value(Address address, std::string_view value) const {
    const Region& found = *find_region(address);
    Bytes bytes;
    if (found.id == RegionId::str) {
        const Charset charset = core().controls.charset;
        const std::string text = find_invalid_utf8(value) ? std::string(value) : encode_text(value, charset);
        if (std::ranges::count(text, '?') > std::ranges::count(value, '?')) {
            fail("\"{}\" has characters that code page {} lacks", printable(value),
                 code_page_names.at(charset.code_page - 1));
        }
        if (text.size() > max_string_size)
            fail("the text has {} bytes, and a string holds {}", text.size(), max_string_size);
        append(bytes, bytes_of(text));
        bytes.resize(found.step);
    } else if (const auto whole = parse_integer(value); whole && fits(*whole, found.step)) {
        append_big_endian(bytes, static_cast<std::uint64_t>(*whole), found.step);
    } else if (const auto real = parse_real(value);
               !whole && real && std::abs(*real) < 3e38 && found.id == RegionId::n32) {
        append_big_endian(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(*real)), found.step);
    } else {
        fail("0x{:06X} holds a whole number of {} bits, which '{:.40}' is not", address, 8 * found.step,
             printable(value));
    }
    return bytes;
}

Variables::Value CoreVariables::value_at(Address address) const {
    if (is_in(RegionId::str, address))
        return decode_text(core().memory.text(address), core().controls.charset);
    const std::size_t size = find_region(address)->step;
    return sign_extend(core().memory.read(address, size), size == 1 ? 8 : size);
}

Variables::Entry CoreVariables::entry(Address address, std::string name) const {
    const Value value = value_at(address);
    const auto* number = std::get_if<std::int64_t>(&value);
    if (number == nullptr) return {address, std::move(name), std::get<std::string>(value)};
    const std::size_t size = find_region(address)->step;
    const std::string hex = fmt::format("0x{:0{}X}", core().memory.read(address, size), 2 * size);
    if (!floats_.contains(address))
        return {address, std::move(name), std::to_string(*number), hex, static_cast<double>(*number)};
    const auto real = std::bit_cast<float>(static_cast<std::uint32_t>(*number));
    return {address, std::move(name), fmt::format("{:#}", real), hex,
            std::isfinite(real) ? std::optional<double>(real) : std::nullopt};
}

Variables::Listing CoreVariables::list_values() const {
    if (std::exchange(listed_, core().project) != core().project) {
        names_ = project::variables_of(*listed_);
        floats_ = project::floats_of(*listed_);
    }
    Listing listing;
    for (const auto& [address, name] : names_) listing.variables.push_back(entry(address, name));
    constexpr std::size_t most_unknown = 500;
    for (const RegionId id : {RegionId::str, RegionId::n32, RegionId::n64, RegionId::n16}) {
        constexpr Address stride = 512;
        const auto is_written = [&](Address address, std::size_t size) {
            return core().ram.last_write(address, size).writer != Writer::nobody;
        };
        for (Address address = region(id).first;
             address < region(id).last && listing.variables.size() < names_.size() + most_unknown;) {
            const bool skips = address % stride == 0 && !is_written(address, stride);
            const bool is_timer = address >= timer_address(0) && address < timer_address(timer_count);
            if (!skips && !is_timer && !names_.contains(address) && is_written(address, region(id).step))
                listing.variables.push_back(entry(address, ""));
            address += skips ? stride : region(id).step;
        }
    }
    for (int i = 0; i < timer_count; ++i) {
        constexpr std::array states{"stopped", "counting down", "stopped", "counting up"};
        listing.timers.push_back(
            entry(timer_address(i), fmt::format("Timer{}, {}", i, states.at(core().timers.control(i)))));
    }
    for (Address address = region(RegionId::reg).first; address <= region(RegionId::reg).last; ++address) {
        if (std::string name = reg::name_of(address); !name.empty())
            listing.registers.push_back(entry(address, std::move(name)));
    }
    return listing;
}

}  // namespace smartlcd::topway
