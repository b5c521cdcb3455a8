#include "project/action.hpp"

#include <array>

namespace smartlcd::project {

std::span<const CallInfo> calls() {
    using enum Call;
    static constexpr auto table = std::to_array<CallInfo>({
        {none, "none", "None", 0x00},
        {set, "set", "VP := Value", 0x80},
        {add, "add", "VP := VP + Value", 0x81},
        {subtract, "subtract", "VP := VP - Value", 0x82},
        {multiply, "multiply", "VP := VP * Value"},
        {divide, "divide", "VP := VP / Value"},
        {add_loop, "add-loop", "VP := VP + Value, loop"},
        {subtract_loop, "subtract-loop", "VP := VP - Value, loop"},
        {bit_and, "and", "VP := VP AND Value"},
        {bit_or, "or", "VP := VP OR Value"},
        {bit_xor, "xor", "VP := VP XOR Value"},
        {set_bit, "set-bit", ""},
        {clear_bit, "clear-bit", ""},
        {toggle_bit, "toggle-bit", ""},
        {set_low_byte, "set-low-byte", ""},
        {set_high_byte, "set-high-byte", ""},
        {concatenate, "concatenate", "VP := Concatenate(VP,Value)"},
        {delete_last, "delete-last", "VP := DelLastChar(VP)", 0x86},
        {copy_to_buff, "copy-to-buff", "BUFF := VP", 0x87},
        {copy_from_buff, "copy-from-buff", "VP := BUFF"},
        {append, "append", "Buf := Con(Buff,Cap/Nom(Byte0/Byte1))", 0x8C},
        {caps_lock, "caps-lock", "CapLock", 0x8B},
        {cursor_left, "cursor-left", "Move Cursor Left", 0x9B},
        {cursor_right, "cursor-right", "Move Cursor Right", 0x9C},
        {enter, "enter", "Enter", 0x89},
        {escape, "escape", "Esc", 0x8A},
        {choose, "choose", "*VP := Value,Enter"},
        {pip_menu, "pip-menu", "PIP Menu"},
        {pip_keyboard, "pip-keyboard", "PIP Keyboard", 0x0C},
        {pip_number, "pip-number", "PIP Number Keyboard"},
        {pip_rtc, "pip-rtc", "PIP RTC"},
        {keyboard_number, "keyboard-number", "Keyboard Number"},
        {keyboard_password, "keyboard-password", "Keyboard Password"},
        {keyboard_english, "keyboard-english", "Keyboard English", 0x02},
        {adjust_backlight, "adjust-backlight", "Adjust Backlight", 0x03},
        {adjust_rtc, "adjust-rtc", "Adjust RTC", 0x04},
    });
    static_assert(table.size() == static_cast<std::size_t>(adjust_rtc) + 1);
    return table;
}

std::string_view to_string(Call call) {
    return calls()[static_cast<std::size_t>(call)].name;
}

}  // namespace smartlcd::project
