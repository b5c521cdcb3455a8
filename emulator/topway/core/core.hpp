#pragma once

#include "topway/core/board.hpp"

namespace smartlcd::topway {

namespace reg {
constexpr Address timer_control = 0xFFFF00;
constexpr Address rtc = 0xFFFF10;  ///< Six of them; see Rtc::Parts.
constexpr Address rtc_set = 0xFFFF16;
constexpr Address buzzer = 0xFFFF20;
constexpr Address backlight = 0xFFFF21;
constexpr Address dim_level = 0xFFFF22;
constexpr Address saver_page = 0xFFFF23;  ///< This and the next two have a high byte, then a low one.
constexpr Address dim_time = 0xFFFF25;
constexpr Address saver_time = 0xFFFF27;
constexpr Address present_backlight = 0xFFFF29;
constexpr Address code_page = 0xFFFF30;
constexpr Address country = 0xFFFF31;
constexpr Address window_state = 0xFFFF41;
constexpr Address touch_state = 0xFFFF42;
constexpr Address touch_x = 0xFFFF43;  ///< This and the next have a low byte, then a high one.
constexpr Address touch_y = 0xFFFF45;
constexpr Address touch_enable = 0xFFFF49;

/// Empty for a register that we do not emulate; such a one just holds what is written to it.
std::string name_of(Address address);
}  // namespace reg

/// The bits of command 0xE0's sys_par1.
struct TouchMode {
    enum class Reports { variables, press_position, release_position, keys };
    int bits = 0x83;

    bool is_on() const { return (bits & 0x80) != 0; }
    bool sends(Reports reports) const { return is_on() && static_cast<Reports>(bits & 3) == reports; }
};

/// The module's RAM: variables, registers and settings. A restart makes a new one.
class Core {
public:
    Core(Board& the_board, project::ProjectPtr the_project);

    /// Takes the settings of `project`, which may have been swapped.
    void apply_settings();

    /// An address outside every region reads 0.
    std::uint64_t read(Address address, std::size_t size) const;
    Bytes read_bytes(Address address, std::size_t size) const;
    /// Variables, but no registers. Cut short at the end of memory.
    ByteView view(Address address, std::size_t size) const;
    std::span<std::uint8_t> edit(Address address, std::size_t size);
    /// Gives the reason if a register refuses its value. Outside every region nothing happens.
    std::optional<std::string> write(Address address, ByteView bytes);

    /// 0 without a variable. A float is cut to a whole number.
    Integer integer(const project::Operand& operand) const;
    double real(const project::Operand& operand) const;
    void set_integer(const project::Operand& operand, Integer value);
    void set_real(const project::Operand& operand, double value);
    std::string_view text(Address address) const { return until_nul(view(address, max_string_size)); }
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
            return (ram_[address] | ram_[address + 1]) != 0;
        return integer({address}) != 0;
    }

    /// A reply or a report, in the project's packet format.
    void send(ByteView body);
    void send_raw(ByteView bytes, const Description& description);
    /// Report 0x77.
    void send_variable(const project::Operand& operand);
    Rtc::Parts clock_registers() const;
    /// Warns if `address` is a register that is not emulated.
    void check_register(Address address) const;

    /// Throws Error if the clock cannot be stored.
    void set_clock(const DateTime& time);
    /// Sets the clock from its registers; gives the reason if they hold no date.
    std::optional<std::string> commit_clock();
    /// Brings the counters up to the board's time, and reports those that reached their end.
    void count_timers();
    std::uint32_t counter(int timer) const {
        return static_cast<std::uint32_t>(read(timer_address(timer), 4));
    }

    Board& board;
    project::ProjectPtr project;
    Rotation rotation = Rotation::none;
    protocol::PacketFormat format = protocol::PacketFormat::basic;
    int baud = 0;
    Charset charset;
    std::array<Timer, timer_count> timers{};
    /// What was written to the clock's registers, until it is committed. The others follow the clock.
    std::array<std::optional<std::uint8_t>, std::tuple_size_v<Rtc::Parts>> staged_clock;
    Buzzer buzzer;
    int touch_beep = 0;
    Backlight backlight;
    Duration saver_time{};
    int saver_page = 0;
    TouchMode touch_mode;
    bool keys_enabled = true;
    bool has_window = false;
    bool is_touched = false;
    Point touch_position;                 ///< In page pixels.
    std::optional<Bytes> diverted_reply;  ///< While a script runs a command, takes the reply.

private:
    std::uint8_t read_register(Address address) const;
    std::optional<std::string> write_register(Address address, std::uint8_t value);

    Bytes ram_;
    std::array<std::uint8_t, 256> other_registers_{};
};

/// Whether the operand is read as an IEEE-754 single.
bool is_real(const project::Operand& operand);
/// The least and the greatest whole number that the variable holds.
std::pair<Integer, Integer> limits_of(const project::Operand& operand);

}  // namespace smartlcd::topway
