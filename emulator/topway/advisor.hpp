#pragma once

#include "protocol/decoder.hpp"
#include "render/glyph_cache.hpp"
#include "topway/screen.hpp"

namespace smartlcd::topway {

/// Compares the host's writes with the project, and warns of those that a real module would take in silence
/// although they cannot be what was meant.
class Advisor {
public:
    Advisor(const Core& core, const Screen& screen) : core_(core), screen_(screen) {}

    /// After the command wrote `size` bytes at its address.
    void check_write(const protocol::Command& command, std::size_t size);
    /// After the project was swapped.
    void forget() { used_.clear(); }

private:
    struct Display {
        const project::Page* page;
        const project::Element* element;
        Integer safe_below = 0;  ///< A number of less magnitude is sure to fit.
    };

    void index_project();
    void warn_unused(const protocol::Command& command) const;
    void check_display(const protocol::Command& command, Address address, const Display& display);
    /// True if it warned.
    bool check_encoding(const protocol::Command& command, Address address, const Display& display,
                        const scene::Text& text) const;
    void check_fit(const protocol::Command& command, Address address, const Display& display,
                   const scene::Text& text);

    const Core& core_;
    const Screen& screen_;
    std::vector<bool> used_;  ///< By address. Built at the first write.
    std::multimap<Address, Display> displays_;
    std::vector<std::uint16_t> fitting_;  ///< For each N16, the values below which there is nothing to say.
    render::GlyphCache glyphs_;
};

}  // namespace smartlcd::topway
