// What keys and page functions do.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/text.hpp"
#include "protocol/memory_map.hpp"
#include "render/geometry.hpp"

namespace smartlcd::project {

enum class DataType { signed_integer, unsigned_integer, real };

/// The editor's "Compile As": a width other than the one that the address implies.
enum class Width { automatic, n16, n32, n64 };

/// A variable and how its bytes are read.
struct Operand {
    std::optional<Address> address;
    DataType type = DataType::signed_integer;
    Width width = Width::automatic;
};

enum class Call {
    none,
    // Operations on the variable.
    set,
    add,
    subtract,
    multiply,
    divide,
    add_loop,
    subtract_loop,
    bit_and,
    bit_or,
    bit_xor,
    set_bit,
    clear_bit,
    toggle_bit,
    set_low_byte,
    set_high_byte,
    concatenate,
    delete_last,
    copy_to_buff,
    copy_from_buff,
    // Keys of a keyboard or menu.
    append,
    caps_lock,
    cursor_left,
    cursor_right,
    enter,
    escape,
    choose,
    // Windows cut from another page.
    pip_menu,
    pip_keyboard,
    pip_number,
    pip_rtc,
    // Windows that the module brings.
    keyboard_number,
    keyboard_password,
    keyboard_english,
    adjust_backlight,
    adjust_rtc,
};

struct CallInfo {
    Call call;
    std::string_view name;         ///< In our XML.
    std::string_view editor_name;  ///< In the vendor's editor; empty if not known.
    int compiled_code = -1;        ///< In PAGES.BIN; -1 if not known.
};

/// In the order of Call.
std::span<const CallInfo> calls();
std::string_view to_string(Call call);

constexpr bool is_operation(Call call) {
    return call >= Call::set && call <= Call::copy_from_buff;
}
constexpr bool opens_pip(Call call) {
    return call >= Call::pip_menu && call <= Call::pip_rtc;
}
constexpr bool opens_dialog(Call call) {
    return call >= Call::keyboard_number;
}

struct Action {
    Call call = Call::none;
    Operand operand;
    std::string value;  ///< The constant as typed, in UTF-8.
    /// Limits of arithmetic and of typed numbers. The variable's own range applies as well.
    std::optional<Integer> min;
    std::optional<Integer> max;
    int max_length = static_cast<int>(max_string_size);  ///< Of typed text, in bytes.
    int decimals = 0;  ///< Of a typed number: with 1, "44.5" is stored as 445.
    std::optional<int> target_page;
    bool reports_typing = false;  ///< A built-in keyboard sends BUFF after each key, as a PIP keyboard does.
};

}  // namespace smartlcd::project
