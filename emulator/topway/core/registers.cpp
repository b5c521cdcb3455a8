#include "topway/core/registers.hpp"

namespace smartlcd::topway {
namespace {

using std::chrono::seconds;

struct Register {
    Address first;
    std::size_t count;
    std::string_view name;
    int min = 0;
    int max = 0xFF;  ///< Below `min` for one that can only be read.
};

constexpr std::array known_registers{
    Register{reg::timer_control, timer_count, "Timer_Ctrl", 0, 3},
    Register{reg::rtc, 1, "RTC_Year", 0, 99},
    Register{reg::rtc + 1, 1, "RTC_Month", 0, 12},
    Register{reg::rtc + 2, 1, "RTC_Day", 0, 31},
    Register{reg::rtc + 3, 1, "RTC_Hour", 0, 23},
    Register{reg::rtc + 4, 1, "RTC_Minute", 0, 59},
    Register{reg::rtc + 5, 1, "RTC_Second", 0, 59},
    Register{reg::rtc_set, 1, "RTC_Set"},
    Register{reg::buzzer, 1, "Buzzer", 0, 63},
    Register{reg::backlight, 1, "Backlight", 0, 63},
    Register{reg::dim_level, 1, "ScreenSaverBacklight", 0, 63},
    Register{reg::saver_page, 2, "ScreenSaverPage_"},
    Register{reg::dim_time, 2, "ScreenSaverTime1_"},
    Register{reg::saver_time, 2, "ScreenSaverTime2_"},
    Register{reg::present_backlight, 1, "PresentBacklight", 0, -1},
    Register{reg::code_page, 1, "Font_CodePage", 1, code_page_names.size()},
    Register{reg::country, 1, "Font_Country", 1, country_names.size()},
    Register{reg::window_state, 1, "PIP_State", 0, -1},
    Register{reg::touch_state, 1, "Touch_State", 0, -1},
    Register{reg::touch_x, 2, "Touch_X", 0, -1},
    Register{reg::touch_y, 2, "Touch_Y", 0, -1},
    Register{reg::touch_enable, 1, "Touch_Enable", 0, 1},
};

const Register* find_register(Address address) {
    for (const Register& entry : known_registers) {
        if (address >= entry.first && address < entry.first + entry.count) return &entry;
    }
    return nullptr;
}

int whole_seconds(Duration time) {
    return static_cast<int>(std::min<std::int64_t>(time / seconds(1), 0xFFFF));
}

/// `index` 0 is the high byte.
int with_byte(int word, std::size_t index, int byte) {
    return index == 0 ? byte << 8 | (word & 0xFF) : (word & 0xFF00) | byte;
}

}  // namespace

std::string reg::name_of(Address address) {
    const Register* entry = find_register(address);
    if (entry == nullptr) return "";
    return entry->count == 1 ? std::string(entry->name)
                             : fmt::format("{}{}", entry->name, address - entry->first);
}

std::uint8_t Registers::read(Address address) const {
    const Register* entry = find_register(address);
    if (entry == nullptr) return others_[address & 0xFF];
    if (address >= reg::rtc && address < reg::rtc_set) return clock_.parts()[address - reg::rtc];
    const std::size_t index = address - entry->first;
    const Backlight& backlight = controls_.backlight;
    const int high_first = index == 0 ? 8 : 0;
    switch (entry->first) {
        case reg::timer_control: return timers_.control(index);
        case reg::buzzer: return controls_.touch_beep;
        case reg::backlight: return backlight.level;
        case reg::dim_level: return backlight.dim_level;
        case reg::saver_page: return controls_.saver_page >> high_first;
        case reg::dim_time: return whole_seconds(backlight.dim_time) >> high_first;
        case reg::saver_time: return whole_seconds(controls_.saver_time) >> high_first;
        case reg::present_backlight: return backlight.shining(board_.now);
        case reg::code_page: return controls_.charset.code_page;
        case reg::country: return controls_.charset.country;
        case reg::window_state: return contact_.has_window ? 1 : 0;
        case reg::touch_state: return contact_.is_touched ? 1 : 0;
        case reg::touch_x: return contact_.touch_position.x >> (8 - high_first);
        case reg::touch_y: return contact_.touch_position.y >> (8 - high_first);
        case reg::touch_enable: return controls_.keys_enabled ? 1 : 0;
        default: return 0;
    }
}

std::optional<std::string> Registers::write(Address address, std::uint8_t value) {
    const Register* entry = find_register(address);
    if (entry == nullptr) {
        others_[address & 0xFF] = value;
        return std::nullopt;
    }
    if (entry->max < entry->min) return fmt::format("{} can only be read", reg::name_of(address));
    if (value < entry->min || value > entry->max) {
        return fmt::format("the value is {}, but {} takes {} to {}", value, reg::name_of(address), entry->min,
                           entry->max);
    }
    const std::size_t index = address - entry->first;
    Backlight& backlight = controls_.backlight;
    switch (entry->first) {
        case reg::timer_control: timers_.set_control(index, value, board_.now); break;
        case reg::rtc_set: return value == 0 ? std::nullopt : clock_.commit();
        case reg::buzzer: controls_.touch_beep = value; break;
        case reg::backlight: backlight = {value, backlight.dim_level, backlight.dim_time, board_.now}; break;
        case reg::dim_level: backlight.dim_level = value; break;
        case reg::saver_page: controls_.saver_page = with_byte(controls_.saver_page, index, value); break;
        case reg::dim_time:
            backlight.dim_time = seconds(with_byte(whole_seconds(backlight.dim_time), index, value));
            backlight.active_at = board_.now;
            break;
        case reg::saver_time:
            controls_.saver_time = seconds(with_byte(whole_seconds(controls_.saver_time), index, value));
            backlight.active_at = board_.now;
            break;
        case reg::code_page: controls_.charset.code_page = value; break;
        case reg::country: controls_.charset.country = value; break;
        case reg::touch_enable: controls_.keys_enabled = value != 0; break;
        default: clock_.stage(address - reg::rtc, value);
    }
    return std::nullopt;
}

void Registers::check(Address address) const {
    if (!is_in(RegionId::reg, address) || find_register(address) != nullptr) return;
    board_.report(diagnose(codes::not_emulated,
                           "register 0x{:06X} is not emulated; it only holds what is written to it",
                           address));
}

}  // namespace smartlcd::topway
