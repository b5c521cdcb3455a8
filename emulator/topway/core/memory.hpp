#pragma once

#include "topway/core/registers.hpp"

namespace smartlcd::topway {

/// Variables and registers as one space of addresses, and as the numbers and texts that a project sees.
class Memory {
public:
    Memory(const Board& board, Ram& ram, Registers& registers)
        : board_(board), ram_(ram), registers_(registers) {}

    /// An address outside every region reads 0.
    std::uint64_t read(Address address, std::size_t size) const;
    Bytes read_bytes(Address address, std::size_t size) const;
    /// Gives the reason if a register refuses its value. Outside every region nothing happens.
    std::optional<std::string> write(Address address, ByteView bytes);

    /// 0 without a variable. A float is cut to a whole number.
    Integer integer(const project::Operand& operand) const;
    double real(const project::Operand& operand) const;
    void set_integer(const project::Operand& operand, Integer value);
    void set_real(const project::Operand& operand, double value);
    std::string_view text(Address address) const { return until_nul(ram_.view(address, max_string_size)); }
    void set_text(Address address, std::string_view text);

    template <class T>
    T value(const project::Property<T>& property) const {
        return property.vp ? static_cast<T>(integer({property.vp, project::DataType::unsigned_integer}))
                           : property.value;
    }
    std::optional<int> value(const project::Property<std::optional<int>>& property) const;
    bool is_enabled(const project::Element& element) const {
        if (!element.enable_vp) return true;
        // Animations are looked at after every packet, and their variable is nearly always an N16.
        const Address address = *element.enable_vp;
        if (is_in(RegionId::n16, address) && address % 2 == 0)
            return read_big_endian(ram_.view(address, 2)) != 0;
        return integer({address}) != 0;
    }

private:
    const Board& board_;
    Ram& ram_;
    Registers& registers_;
};

/// A string has no number; its first two bytes stand in.
std::size_t number_size(const project::Operand& operand);
/// Whether the operand is read as an IEEE-754 single.
bool is_real(const project::Operand& operand);
/// The least and the greatest whole number that the variable holds.
std::pair<Integer, Integer> limits_of(const project::Operand& operand);

}  // namespace smartlcd::topway
