// Advice: warnings about commands that the module accepts, but that cannot do what the firmware meant.
#pragma once

#include <set>

#include "protocol/decoder.hpp"
#include "render/glyph_cache.hpp"
#include "topway/screen.hpp"

namespace smartlcd::topway {

/// Compares the host's writes with the project, and warns of those that a real module would take in silence
/// although they cannot be what was meant.
class Advisor {
public:
    Advisor(const Core& core, const Screen& screen) : core_(core), screen_(screen) {}

    /// Most writes are of one number, which fits wherever it is shown. Those need no check_write().
    bool is_plain(Address address, ByteView bytes) const {
        return bytes.size() == 2 && is_in(RegionId::n16, address) && !used_.empty() &&
               read_big_endian(bytes) < fitting_[(address - region(RegionId::n16).first) / 2];
    }
    /// After the command replaced the bytes `before` at its address.
    void check_write(const protocol::Command& command, ByteView before);
    /// For hints, which name only a variable of an element: never BUFF or a timer.
    protocol::IsUsed is_used();
    /// After the project was swapped.
    void forget() { used_.clear(); }

private:
    struct Display {
        const project::Page* page;
        const project::Element* element;
        Integer safe_below = 0;  ///< A number of less magnitude is sure to fit.
    };

    /// One variable that a command wrote.
    struct Write {
        const protocol::Command& command;
        Address address;
        ByteView before;  ///< Its earlier bytes, and those after them that were written too.
    };

    void index_project();
    void warn_unused(const protocol::Command& command);
    /// Repeats are told apart by the element, and by `kind`.
    void warn(const Code& code, const Write& write, const Display& display, std::string_view what,
              std::string_view kind = "") const;
    void check_display(const Write& write, const Display& display);

    // text.cpp
    /// True if it warned.
    bool check_characters(const Write& write, const Display& display, const scene::Text& text) const;
    void check_fit(const Write& write, const Display& display, const scene::Text& text);

    // numbers.cpp
    /// True if it warned.
    bool check_type(const Write& write, const Display& display, bool is_lost);
    void warn_reversed(const Write& write, const Display& display, Integer value, Integer meant) const;
    void check_range(const Write& write, const Display& display);
    void check_graph(const Write& write, const Display& display) const;
    /// The number with its bytes reversed, unless that is further from the one before it.
    std::optional<Integer> reversed(const project::Operand& operand, ByteView before) const;

    const Core& core_;
    const Screen& screen_;
    std::vector<bool> used_;  ///< By address. Built at the first write.
    std::multimap<Address, Display> displays_;
    std::set<Address> starts_;                    ///< The variables that hints may name.
    std::set<const project::Element*> mistyped_;  ///< Those whose last value had the wrong type.
    std::vector<std::uint16_t> fitting_;  ///< For each N16, the values below which there is nothing to say.
    render::GlyphCache glyphs_;
};

/// The values that an element can show, where it has bounds.
std::optional<project::Range> range_of(const project::Element& element);
/// Its variable, as it reads that.
project::Operand operand_of(const project::Element& element);
/// A character is lost when at most half of it shows.
std::ptrdiff_t count_cut_off(const scene::Text& text, render::GlyphCache& glyphs);

}  // namespace smartlcd::topway
