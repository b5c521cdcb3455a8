// A session is one module, made from a set-up, with its firmware, its storage and its diagnostics.
#pragma once

#include "base/error.hpp"
#include "device/abilities.hpp"
#include "device/storage.hpp"
#include "firmware/firmware.hpp"
#include "project/drive.hpp"
#include "render/renderer.hpp"
#include "session/diagnostic_log.hpp"
#include "session/setup.hpp"
#include "session/traffic.hpp"

namespace smartlcd::runner {

/// Follows a session, as the trace, the recorder and the inspector do. Times are module time.
class Observer {
public:
    virtual ~Observer() = default;
    virtual void on_packet(Duration time, Way way, ByteView wire, const Description& description) = 0;
    /// Bytes are about to reach the device.
    virtual void on_delivery(Duration /*time*/, ByteView /*bytes*/) {}
    /// A packet is at fault. Any answer to it comes after this.
    virtual void on_flaw() {}
    /// Something else is about to be done to the device; `step` would do it again. An empty one
    /// says that the last was refused.
    virtual void on_action(Duration /*time*/, const std::string& /*step*/) {}
};

/// The pages and keys that a session has reached.
struct Reach {
    std::set<int> pages;
    std::set<std::pair<int, int>> keys;  ///< Page and ID.
};

/// One module with its wire, its storage and its diagnostics. It knows no port and no real time, so the same
/// session serves a window, a scenario and the C API.
class Session : private Listener {
public:
    /// Throws Error. `observers` must outlive the session.
    Session(Setup setup, DiagnosticLog::Printer print, std::vector<Observer*> observers = {});
    ~Session() override;

    const Setup& setup() const { return setup_; }
    const Device& device() const { return *device_; }
    const Storage& storage() const { return *storage_; }
    line::Line& line() { return *line_; }
    DiagnosticLog& log() { return log_; }
    /// Null unless the set-up names some.
    firmware::Firmware* firmware() { return firmware_.get(); }
    /// How many diagnostics of that code came from reading the projects.
    std::uint64_t warnings_at_load(std::string_view code) const;
    const Reach& reach() const { return reach_; }
    /// By slot of the drive.
    const std::map<int, project::ProjectPtr>& projects() const { return projects_; }
    void observe(Observer& observer);
    void forget(Observer& observer) { std::erase(observers_, &observer); }
    /// Keeps the packets there from now on. It must outlive the session.
    void keep_traffic(Traffic& traffic);

    void from_host(ByteView bytes, const line::Uart& uart = {});
    void end_input();
    /// What has reached the host. The caller clears what it takes.
    Bytes& to_host() { return to_host_; }
    void run_for(Duration time);
    /// With firmware: ends early after a packet, or a change of the pin last asked for.
    void run_to_news(Duration most);

    /// From now on, keeps the bytes of both directions for checks, which take what they match.
    void keep_history() {
        keeps_history_ = true;
        unchecked_replies = to_host_;
    }
    Bytes unchecked_replies;
    Bytes unchecked_commands;

    void touch(TouchPhase phase, Point at);
    /// Where the finger is, while it is down.
    std::optional<Point> finger() const { return finger_; }
    bool type(Keystroke key);
    /// Lets `action` change the device or the storage. `step` is a step that does the same.
    void act(const std::string& step, const std::function<void(Device&, Storage&)>& action);
    void power_cycle();
    /// As act(), for a session that has firmware.
    void act_on_firmware(const std::string& step, const std::function<void(firmware::Firmware&)>& action);
    /// Reads a project's files again. If that fails, says why and keeps the old project.
    void reload(int slot);

    /// Brought up to date.
    const render::Renderer& renderer();

private:
    void on_diagnostic(const Diagnostic& diagnostic) override;
    void on_packet(const Packet& packet) override;
    void on_page(int page) override { reach_.pages.insert(page); }
    void on_key(int page, int key) override { reach_.keys.emplace(page, key); }

    Duration now() const { return device_ ? device_->now() : Duration(); }
    void announce(const std::string& step) const;
    void take_in(ByteView bytes, const line::Uart& uart);
    void collect();
    void start_firmware();

    Setup setup_;
    DiagnosticLog log_;
    std::vector<Observer*> observers_;
    Traffic* traffic_ = nullptr;
    Reach reach_;
    std::unique_ptr<Storage> storage_;
    std::map<int, project::ProjectPtr> projects_;
    std::unique_ptr<Device> device_;
    std::optional<line::Line> line_;
    render::Renderer renderer_;
    Bytes to_host_;
    bool keeps_history_ = false;
    std::optional<Point> finger_;
    std::uint64_t packets_ = 0;
    std::unique_ptr<firmware::Firmware> firmware_;
};

/// The ability that a user asked for. Throws Error, which calls it `what`, if the device does not offer it.
template <class Ability, class AnyDevice>
auto& asked_for(AnyDevice& device, std::string_view what) {
    auto* offered = ability<Ability>(device);
    if (offered == nullptr) fail("the {} has no {}", device.model(), what);
    return *offered;
}

/// The project that runs; null on a device that has no drive.
project::ProjectPtr project_in(const Device& device);

/// The words of the step `key`, in the order of Keystroke::Kind after `character`.
inline constexpr std::array<std::string_view, 5> keystroke_names{"enter", "escape", "backspace", "left",
                                                                 "right"};

}  // namespace smartlcd::runner
