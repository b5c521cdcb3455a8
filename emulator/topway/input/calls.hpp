// What keys do: operations, editing BUFF, and opening and closing windows.
#pragma once

#include "device/abilities.hpp"
#include "topway/screen.hpp"

namespace smartlcd::topway {

class Calls {
public:
    Calls(Core& core, Screen& screen) : core_(core), screen_(screen) {}

    /// Runs the action's call, and sends 0x77 for a variable that it writes if `reports`. Gives the page to
    /// jump to. A key that opens a window jumps only when that window is confirmed.
    std::optional<int> run(const project::Action& action, const project::Pip* pip, bool reports);
    /// False if no window is open, or the key does not suit it.
    bool can_type(Keystroke key) const;
    void type(Keystroke key);
    std::optional<Keyboard::Prompt> prompt() const;
    /// Fires the page's virtual keys until none is due.
    void run_virtual_keys();

private:
    std::optional<int> enter(const project::Action& key, bool reports);
    void escape();
    /// The longest text that the open keyboard, or else `key`, allows.
    std::size_t room(const project::Action& key) const;
    std::string character_of(const project::Action& key) const;
    /// Edits BUFF at the cursor; false for a call that does not.
    bool edit(const project::Action& action);

    Core& core_;
    Screen& screen_;
};

}  // namespace smartlcd::topway
