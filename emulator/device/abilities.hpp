// What only some devices can do. A device offers an ability by deriving from it; project::Drive is one too.
#pragma once

#include <variant>

#include "device/device.hpp"

namespace smartlcd {

/// Null unless the device offers it.
template <class Ability>
Ability* ability(Device& device) {
    return dynamic_cast<Ability*>(&device);
}
template <class Ability>
const Ability* ability(const Device& device) {
    return dynamic_cast<const Ability*>(&device);
}

class Pages {
public:
    struct Key {
        enum class Kind { plain, slider, character, confirm, cancel };

        std::string word;         ///< For key_position().
        std::optional<int> page;  ///< Nothing in a dialog of the module's own.
        int id;
        Kind kind;
        Rect box;  ///< On the panel, as `at` is.
        Point at;  ///< Where a touch lands on it.
    };

    virtual ~Pages() = default;
    /// Those that a finger can land on now.
    virtual std::vector<Key> keys_in_reach() const = 0;
    /// Throws Error if there is no such page.
    virtual void show_page(int id) = 0;
    /// A panel pixel where a touch lands on the key. Throws Error.
    virtual Point key_position(std::string_view id_or_name) const = 0;
};

/// The parts of the page and of its open windows, hidden ones too.
class Elements {
public:
    struct View {
        scene::Label label;  ///< Its box is whole, though the window may cut it.
        std::string name;
        std::optional<int> page;  ///< Nothing in a dialog of the module's own.
        int depth = 0;            ///< 0 on the page, 1 in the first window.
        Rect window;
        bool is_enabled = true;
        std::vector<scene::Item> items;  ///< What it draws when it is enabled.

        bool operator==(const View&) const = default;
    };

    struct Account {
        /// Where to look for the packet that matters most to it.
        struct Write {
            Duration time;
            std::uint32_t address;
            std::size_t size;

            bool operator==(const Write&) const = default;
        };

        std::vector<std::pair<std::string, std::string>> facts;  ///< Such as "variable" and "font".
        std::vector<std::string>
            reasons;  ///< Why it may not show or act as expected. Each starts with a word and a colon.
        std::optional<Write> packet;

        bool operator==(const Account&) const = default;
    };

    struct Clipped {
        std::string element;  ///< "page 3 (Settings), number 2"
        std::string text;
        std::string why;
    };

    virtual ~Elements() = default;

    /// Those that cut off a value which was written to their variable.
    virtual std::vector<Clipped> list_clipped() const = 0;

    /// The lowest first.
    virtual std::vector<View> list_elements() const = 0;
    /// `index` is into that list.
    virtual Account account_of(std::size_t index) const = 0;
};

/// A key of the PC's keyboard.
struct Keystroke {
    enum class Kind { character, enter, escape, backspace, left, right };
    Kind kind = Kind::character;
    char32_t character = 0;
};

class Keyboard {
public:
    struct Prompt {
        std::string characters;           ///< The ASCII ones that it has keys for.
        std::vector<std::string> limits;  ///< For a number: each limit, and the value just beyond it.
        std::size_t room;
        bool is_empty;
    };

    virtual ~Keyboard() = default;
    /// Nothing unless a keyboard is open.
    virtual std::optional<Prompt> prompt() const = 0;
    /// False if no keyboard is open, or it has no such key.
    virtual bool can_type(Keystroke key) const = 0;
    /// Does nothing unless can_type().
    virtual void type(Keystroke key) = 0;
};

class Variables {
public:
    /// A whole number, or a text in UTF-8.
    using Value = std::variant<std::int64_t, std::string>;

    struct Entry {
        std::uint32_t address;
        std::string name;
        std::string text;
        std::string hex;  ///< Empty for a text.
        std::optional<double> number;

        bool operator==(const Entry&) const = default;
    };
    /// All that is worth showing to a person: the project's variables, and the first others that were
    /// written.
    struct Listing {
        std::vector<Entry> variables;
        std::vector<Entry> timers;
        std::vector<Entry> registers;
        bool operator==(const Listing&) const = default;
    };

    virtual ~Variables() = default;
    /// From a number or a name. Throws Error.
    virtual std::uint32_t address_of(std::string_view word) const = 0;
    virtual Value value_at(std::uint32_t address) const = 0;
    /// The bytes that put a value, as people write it, in the variable. Throws Error.
    virtual Bytes encode_value(std::uint32_t address, std::string_view value) const = 0;
    virtual Listing list_values() const = 0;
    virtual Bytes peek(std::uint32_t address, std::size_t size) const = 0;
    /// Throws Error if the bytes are refused.
    virtual void poke(std::uint32_t address, ByteView bytes) = 0;
};

/// General-purpose pins. Status has the outputs.
class Pins {
public:
    virtual ~Pins() = default;
    virtual void set_inputs(int bits) = 0;
};

}  // namespace smartlcd
