#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/bytes.hpp"

namespace smartlcd {

/// A packet in words: what it is, and its fields.
struct Description {
    struct Detail {
        std::string name;
        std::string text;  ///< As a person would write the value. Safe to show in a terminal.
        std::optional<std::int64_t> number;  ///< If the value is one.
        bool is_quoted = false;
        std::optional<double> real;  ///< If `number` is the bits of a float.
    };

    std::string name;
    std::vector<Detail> details;

    Description& number(std::string_view field, std::int64_t value);
    Description& hex(std::string_view field, std::uint64_t value, int digits);
    Description& text(std::string_view field, std::string_view bytes);
    Description& data(std::string_view field, ByteView bytes);
};

/// "N16_write address=0x080000 value=7"
std::string to_string(const Description& description);

}  // namespace smartlcd
