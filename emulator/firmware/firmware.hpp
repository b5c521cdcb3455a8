// The user's firmware, on the module's clock. It runs in a process of its own, and neither side passes the
// moment at which the other could affect it, so a run is the same every time and goes as fast as it can.
#pragma once

#include "device/storage.hpp"
#include "firmware/child.hpp"
#include "firmware/program.hpp"
#include "firmware/wiring.hpp"
#include "line/line.hpp"

namespace smartlcd::firmware {

/// What is raised when a firmware ends against its will.
inline constexpr std::array failures{codes::firmware_crash.name, codes::watchdog_reset.name,
                                     codes::firmware_stall.name};

class Firmware {
public:
    /// The module's side. Whatever the module sends must be given to from_module() at once.
    struct Module {
        const Device& device;
        const line::Line& line;
        Storage& storage;
        std::function<void(Duration)> run_for;
        std::function<void(ByteView)> receive;
        DiagnosticSink report;
        std::function<void(const Code&, std::string_view why)> withdraw;
    };

    /// Some firmware waits three seconds for the module before its first packet.
    static constexpr Duration patience = std::chrono::seconds(5);

    /// Builds it if need be, and holds it at its start. Throws Error.
    Firmware(const Options& options, Module module);

    /// Runs both. It ends early after a change of the pin last asked for, or once `has_news` says so.
    void run_for(Duration time, const std::function<bool()>& has_news = {});
    void from_module(ByteView bytes, int baud);

    // These throw Error. A pin keeps what it was set to over a reset.
    void set_level(const std::string& pin, bool level) {
        set_pin({talk::Kind::set_pin, 0, level ? talk::supply : 0}, pin);
    }
    void set_analog(const std::string& pin, int millivolts) {
        set_pin({talk::Kind::set_analog, 0, millivolts}, pin);
    }
    bool level_of(const std::string& pin);
    struct Pin {
        std::string name;
        bool is_output;
        bool level;
        std::optional<int> millivolts;  ///< If it has an analog input.
        int supply;

        bool operator==(const Pin&) const = default;
    };
    /// All of an AVR's; on a kit, those that were used so far.
    std::vector<Pin> list_pins();
    /// "UART2 at 115200 baud"; empty while the display's port is not known.
    std::string describe_port() const { return wiring_.describe_display(); }
    /// Lets a packet that has begun end, so that a reset does not tear it.
    void finish_packet();
    void reset();
    /// False, with nothing done, if it is the one that runs.
    bool replace(Program program);

    /// Files and folders whose change calls for a new program.
    const std::vector<std::string>& sources() const { return sources_; }
    /// Why it has stopped for good, until a reset.
    std::optional<talk::Ending> ending() const { return child_ ? std::nullopt : std::optional(ending_); }
    /// It has stopped, and its last bytes have arrived.
    bool is_finished() const { return !child_ && wiring_.next_arrival() == never; }
    /// The last 64 KiB or more of what it has printed, and how many bytes came before those.
    const std::string& output() const { return output_; }
    std::size_t output_dropped() const { return output_dropped_; }

    /// Whether it has yet to show that it talks to the module, and nothing was said about that.
    bool is_in_doubt() const { return !has_warned_ && !is_cleared(); }
    /// Warns if is_in_doubt().
    void judge();

private:
    struct End {
        talk::Ending ending;
        std::string what;
    };

    Duration now() const { return module_.device.now(); }
    Duration module_time(talk::Time time) const {
        return origin_ + std::chrono::ceil<Duration>(std::chrono::nanoseconds(time));
    }
    bool is_cleared() const { return module_.device.has_understood() || (was_told_ && !wiring_.has_tried()); }
    void start(Duration origin);
    void set_pin(const talk::Message& request, const std::string& pin);
    void ask(const talk::Message& request, const std::string& pin);
    /// Lets the guest run, at most until then.
    void exchange(Duration until);
    bool take(const Child::Received& received);
    void advance_module(Duration& end, const std::function<bool()>& has_news);
    void conclude();
    void print(std::uint8_t byte);

    Options options_;
    Module module_;
    std::vector<std::string> sources_;
    Program program_;
    Wiring wiring_;
    std::optional<Child> child_;
    std::vector<std::pair<talk::Message, std::string>> pins_;
    std::optional<int> told_display_;

    Duration origin_{};                        ///< The module time of the guest's time 0.
    Duration reached_{};                       ///< The guest has done all that it does up to then.
    std::chrono::nanoseconds wire_free_at_{};  ///< Towards the firmware, in module time.
    Duration judged_at_;

    std::optional<End> end_;  ///< Not yet reported, as the module is still behind.
    talk::Ending ending_ = talk::Ending::none;
    std::string refusal_;
    bool level_ = false;
    std::vector<Pin> listed_pins_;
    bool has_pin_changed_ = false;
    bool was_told_ = false;
    bool has_warned_ = false;
    std::string output_;
    std::size_t output_dropped_ = 0;
    std::string unshown_;
};

}  // namespace smartlcd::firmware
