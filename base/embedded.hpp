#pragma once

#include "base/bytes.hpp"

/// Defines `ByteView embedded_SYMBOL()` for a file that the build embedded with smartlcd_embed(). Use it at
/// file scope.
#define SMARTLCD_EMBEDDED(symbol)                            \
    extern "C" const std::uint8_t smartlcd_##symbol[];       \
    extern "C" const std::uint8_t smartlcd_##symbol##_end[]; \
    static smartlcd::ByteView embedded_##symbol() {          \
        return {smartlcd_##symbol, smartlcd_##symbol##_end}; \
    }
