#include "topway/core/memory.hpp"

#include <bit>
#include <cmath>

#include "project/uses.hpp"

namespace smartlcd::topway {
namespace {

using project::DataType;
using project::Operand;

/// Registers and the bytes of bitmaps are never negative.
bool is_signed(const Operand& operand) {
    return operand.type != DataType::unsigned_integer && project::size_of(operand) > 1;
}

}  // namespace

std::size_t number_size(const Operand& operand) {
    const std::size_t size = project::size_of(operand);
    return size > 8 ? 2 : size;
}

bool is_real(const Operand& operand) {
    return operand.type == DataType::real && project::size_of(operand) == 4;
}

std::pair<Integer, Integer> limits_of(const Operand& operand) {
    const Integer count = Integer{1} << (8 * number_size(operand));
    return is_signed(operand) ? std::pair(-count / 2, count / 2 - 1) : std::pair(Integer{0}, count - 1);
}

Bytes Memory::read_bytes(Address address, std::size_t size) const {
    Bytes bytes(size);
    std::ranges::copy(ram_.view(address, size), bytes.begin());
    for (std::size_t i = 0; i < size && is_in(RegionId::reg, address + i); ++i)
        bytes[i] = registers_.read(address + i);
    return bytes;
}

std::uint64_t Memory::read(Address address, std::size_t size) const {
    const ByteView bytes = ram_.view(address, size);
    return bytes.size() == size ? read_big_endian(bytes) : read_big_endian(read_bytes(address, size));
}

std::optional<std::string> Memory::write(Address address, ByteView bytes) {
    for (std::size_t i = 0; i < bytes.size() && is_in(RegionId::reg, address + i); ++i) {
        if (auto refusal = registers_.write(address + i, bytes[i])) return refusal;
    }
    const std::span<std::uint8_t> target = ram_.edit(address, bytes.size());
    std::copy_n(bytes.begin(), target.size(), target.begin());
    return std::nullopt;
}

Integer Memory::integer(const Operand& operand) const {
    if (!operand.address) return 0;
    if (is_real(operand)) return static_cast<Integer>(std::clamp(real(operand), -1e18, 1e18));
    const std::size_t size = number_size(operand);
    const std::uint64_t bits = read(*operand.address, size);
    return is_signed(operand) ? Integer{sign_extend(bits, size)} : Integer{bits};
}

double Memory::real(const Operand& operand) const {
    if (!operand.address || !is_real(operand)) return static_cast<double>(integer(operand));
    const auto number = std::bit_cast<float>(static_cast<std::uint32_t>(read(*operand.address, 4)));
    return std::isnan(number) ? 0 : number;
}

void Memory::set_integer(const Operand& operand, Integer value) {
    if (!operand.address) return;
    const auto bits = is_real(operand) ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                       : static_cast<std::uint64_t>(value);
    Bytes bytes;
    append_big_endian(bytes, bits, number_size(operand));
    registers_.check(*operand.address);
    if (const auto refusal = write(*operand.address, bytes)) {
        board_.report(diagnose(codes::bad_element, "the project's write to register 0x{:06X} is ignored: {}",
                               *operand.address, *refusal));
    }
}

void Memory::set_real(const Operand& operand, double value) {
    const auto single = static_cast<float>(std::clamp(value, -3e38, 3e38));
    set_integer({operand.address, DataType::unsigned_integer, operand.width},
                std::bit_cast<std::uint32_t>(single));
}

void Memory::set_text(Address address, std::string_view text) {
    std::array<std::uint8_t, max_string_size + 1> slot{};
    std::ranges::copy(text.substr(0, max_string_size), slot.begin());
    write(address, slot);
}

std::optional<int> Memory::value(const project::Property<std::optional<int>>& property) const {
    return property.vp ? value(project::Property<int>{0, property.vp}) : property.value;
}

}  // namespace smartlcd::topway
