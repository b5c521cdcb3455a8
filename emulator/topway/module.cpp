#include "topway/module.hpp"

#include <utility>

#include "base/error.hpp"
#include "project/drive.hpp"
#include "project/names.hpp"
#include "protocol/encoder.hpp"
#include "protocol/framer.hpp"
#include "protocol/trace.hpp"
#include "topway/advice/explainer.hpp"
#include "topway/commands/commands.hpp"
#include "topway/paint/painter.hpp"
#include "topway/script/script.hpp"
#include "topway/variables.hpp"

namespace smartlcd::topway {
namespace {

class Module final : public Device,
                     public project::Drive,
                     public Pages,
                     public Keyboard,
                     public Elements,
                     public CoreVariables {
public:
    Module(const ModuleSetup& setup, Storage& storage, Listener& listener)
        : board_{setup.model, storage, listener},
          drive_(setup.projects, storage),
          ack_override_(setup.ack),
          format_override_(setup.packet_format) {
        for (const auto& [slot, project] : setup.projects) rotation_on(board_.model, *project);
        board_.rtc.set(setup.clock, board_.now);
        if (storage.is_drive_erased()) {
            board_.report(diagnose(
                codes::drive_erased,
                "the drive is still erased by U_drv_format (0xE2); --download puts the project back"));
        }
        start(0);
    }

    std::string_view model() const override { return board_.model.name; }
    Size panel() const override { return board_.model.panel; }
    int baud() const override { return firmware_->core.controls.baud; }
    std::size_t flash_size() const override { return protocol::flash_size; }
    Duration now() const override { return board_.now; }
    Bytes& output() override { return board_.output; }
    Work take_work() override { return std::exchange(board_.work, {}); }
    Scene scene() const override { return firmware_->scene(); }
    project::ProjectPtr project() const override { return firmware_->core.project; }

    Status status() const override {
        const Core& core = firmware_->core;
        return {
            .page = firmware_->screen.page().id,
            .backlight = core.controls.backlight.shining(board_.now),
            .tone = core.controls.buzzer.frequency(board_.now),
            .buzzer_commands = board_.buzzer_commands,
            .has_window = core.contact.has_window,
            .charset = core.controls.charset,
            .clock = board_.model.keeps_clock ? std::optional(board_.rtc.read(board_.now)) : std::nullopt};
    }

    void receive(ByteView bytes) override {
        framer_.push(bytes);
        take_frames();
    }

    bool has_understood() const override { return framer_.has_seen_packet(); }
    bool is_undecided() const override { return framer_.is_undecided(); }

    void end_input() override {
        framer_.close();
        take_frames();
    }

    void run_for(Duration time) override {
        // Only events act, so the result does not depend on how the time is split.
        for (Duration event = next_event(); event <= time; event = next_event()) {
            pass(event);
            time -= event;
            take_frames();
            board_.writer = Writer::project;
            firmware_->screen.run_timeouts();
            board_.writer = Writer::key;
            firmware_->touch.run_repeats();
            settle();
        }
        pass(time);
    }

    Duration next_event() const override {
        const Core& core = firmware_->core;
        Duration soonest = std::min(
            {framer_.next_event(), firmware_->screen.next_timeout(), firmware_->touch.next_repeat()});
        if (script_) soonest = std::min(soonest, script_->next_event());
        if (firmware_->restart_with)
            soonest = std::min(soonest, until(started_at_ + Script::period, board_.now));
        soonest = std::min(soonest, core.timers.next_end(board_.now));
        for (const project::Element* element : firmware_->screen.virtual_keys()) {
            const Address monitor = element->as<project::VirtualKey>()->monitor.value_or(0);
            if (is_in(RegionId::reg, monitor)) soonest = std::min(soonest, board_.rtc.next_tick(board_.now));
            if (monitor >= timer_address(0) && monitor < timer_address(timer_count))
                soonest = std::min(soonest, core.timers.next_count(board_.now));
        }
        return soonest;
    }

    Duration next_change() const override {
        const Core& core = firmware_->core;
        const Duration dims_at = core.controls.backlight.dims_at();
        return std::min({next_scene_change(core, firmware_->screen), core.timers.next_count(board_.now),
                         core.controls.buzzer.next_change(board_.now),
                         dims_at > board_.now ? until(dims_at, board_.now) : never});
    }

    void touch(TouchPhase phase, Point at) override {
        const Size size = panel();
        const Point on_panel{std::clamp(at.x, 0, size.width - 1), std::clamp(at.y, 0, size.height - 1)};
        const Point on_page = panel_to_page(on_panel, project()->settings.size, firmware_->core.rotation);
        if (phase == TouchPhase::release) {
            finger_.reset();
        } else if (finger_ || phase == TouchPhase::press) {
            finger_ = on_panel;
        }
        board_.writer = Writer::key;
        if (phase == TouchPhase::press) firmware_->touch.press(on_page);
        if (phase == TouchPhase::move) firmware_->touch.move(on_page);
        if (phase == TouchPhase::release) firmware_->touch.release();
        settle();
    }

    bool can_type(Keystroke key) const override {
        return !firmware_->touch.why_dead() && firmware_->calls.can_type(key);
    }

    void type(Keystroke key) override {
        board_.writer = Writer::key;
        if (can_type(key)) firmware_->calls.type(key);
        settle();
    }

    void power_cycle() override {
        if (!board_.model.keeps_clock) board_.rtc.set({}, board_.now);
        framer_.clear();
        drive_.power_off();
        start(0);
        const Size size = panel();
        const Rect corner{size.width - size.width / 8, 0, size.width / 8, size.height / 8};
        if (board_.model.is_resistive && finger_ && corner.contains(*finger_))
            firmware_->touch.start_calibration();
    }

    void reload(int slot, project::ProjectPtr project) override {
        rotation_on(board_.model, *project);
        drive_.replace(slot, std::move(project));
        if (slot != slot_ || !drive_.find(slot)) return;
        board_.writer = Writer::nobody;
        firmware_->reload(drive_.find(slot));
        configure_wire();
        settle();
    }

    void download(project::ProjectPtr project) override {
        if (!project) project = drive_.source(0);
        rotation_on(board_.model, *project);
        drive_.download(std::move(project));
        start(0);
    }

    void show_page(int id) override {
        board_.writer = Writer::project;
        if (!firmware_->screen.show(id)) {
            std::vector<std::string> ids;
            for (const auto& [known, page] : project()->pages) ids.push_back(std::to_string(known));
            fail("the project has no page {}; it has {:.200}", id, join(ids));
        }
        firmware_->screen.frozen.reset();
        settle();
    }

    std::vector<View> list_elements() const override { return topway::list_elements(*firmware_); }
    Account account_of(std::size_t index) const override {
        return topway::account_of(*firmware_, *this, index);
    }

    Point key_position(std::string_view id_or_name) const override {
        return page_to_panel(firmware_->touch.position_of(id_or_name), project()->settings.size,
                             firmware_->core.rotation);
    }

    std::vector<Key> keys_in_reach() const override { return firmware_->touch.keys_in_reach(); }
    std::optional<Prompt> prompt() const override { return firmware_->calls.prompt(); }
    std::vector<Clipped> list_clipped() const override { return topway::list_clipped(*firmware_, glyphs_); }

    void poke(Address address, ByteView bytes) override {
        board_.writer = Writer::step;
        if (const auto refusal = firmware_->core.memory.write(address, bytes)) fail("{}", *refusal);
        settle();
    }

    Bytes encode_command(Tokens words) const override {
        return protocol::encode_command(words, firmware_->core.outbox.format(),
                                        [&](std::string_view field, std::string_view word) -> std::uint64_t {
                                            if (field == "address")
                                                return project::variable_named(project().get(), word);
                                            if (field == "page")
                                                return project::page_named(project().get(), word);
                                            fail("{} is '{}' but must be a number", field, printable(word));
                                        });
    }

    std::optional<PacketMarks> packet_marks() const override {
        return PacketMarks{protocol::header, {0xCC, 0x33}, 2};
    }

    Bytes encode_packet(ByteView body) const override {
        Bytes wire;
        protocol::append_packet(wire, firmware_->core.outbox.format(), body);
        return wire;
    }

private:
    const Core& core() const override { return firmware_->core; }

    void start(int slot) {
        slot_ = slot;
        started_at_ = board_.now;
        script_.reset();
        board_.writer = Writer::nobody;
        const project::ProjectPtr project = drive_.find(slot);
        firmware_ = std::make_unique<Firmware>(board_, drive_,
                                               project ? project : topway::Drive::blank(*drive_.source(0)));
        configure_wire();
        board_.writer = Writer::project;
        firmware_->screen.adopt_project();
        firmware_->settle();
        start_script();
        board_.work = {.has_restarted = true};
    }

    void start_script() {
        script_.reset();
        scripted_ = project();
        if (!scripted_->script) return;
        if (!board_.model.has_lua()) {
            board_.report(diagnose(codes::bad_setting,
                                   "{} is not run: the {} has no Lua; if yours has, run with --protocol 6.12",
                                   scripted_->script->name, model()));
            return;
        }
        board_.writer = Writer::script;
        script_.emplace(*firmware_, [this] { return !framer_.waiting().empty(); });
        script_->run();
    }

    void configure_wire() {
        const project::Settings& settings = project()->settings;
        acks_ = ack_override_.value_or(settings.ack);
        auto format = format_override_.value_or(settings.packet_format);
        if (format != protocol::PacketFormat::basic && board_.model.version == protocol::Version::v5_04) {
            board_.report(diagnose(codes::bad_setting,
                                   "the {} packet format needs protocol V6.12; the {} has only the basic "
                                   "one; if yours has V6.12, run with --protocol 6.12",
                                   to_string(format), model()));
            format = protocol::PacketFormat::basic;
        }
        Duration timeout = settings.packet_timeout.value_or(never);
        if (timeout != never && board_.model.version == protocol::Version::v5_04) {
            board_.report(diagnose(codes::bad_setting,
                                   "a packet timeout needs protocol V6.12; the {} has none; if yours has "
                                   "V6.12, run with --protocol 6.12",
                                   model()));
            timeout = never;
        }
        firmware_->core.outbox.set_format(format);
        framer_.configure({format, board_.model.version, timeout});
    }

    void pass(Duration time) {
        board_.now += time;
        framer_.run_for(time);
        board_.writer = Writer::timer;
        firmware_->core.count_timers();
    }

    void settle() {
        board_.writer = Writer::project;
        firmware_->settle();
        board_.writer = Writer::script;
        if (scripted_ != firmware_->core.project) start_script();
        if (script_) script_->run();
        firmware_->touch.follow_page();
        if (firmware_->restart_with) start(*firmware_->restart_with);
    }

    void take_frames() {
        while (const auto frame = framer_.next()) {
            if (board_.listener.wants_packets)
                board_.listener.on_packet(
                    {Way::to_module, frame->wire, frame->body,
                     [&] { return board_.annotator.annotate(protocol::describe_frame(*frame), project()); }});
            if (frame->note) board_.report(*frame->note);
            if (frame->body.empty()) continue;
            board_.writer = static_cast<Writer>(frame->body[0]);
            const auto rejection = execute(*firmware_, frame->body, frame->unframed);
            if (rejection) {
                // Packets that differ only in their data are one mistake.
                board_.report(diagnose(rejection->code, "{} [{}]", rejection->message,
                                       to_hex(frame->wire, bytes_quoted))
                                  .about(rejection->message));
            }
            if (acks_) firmware_->core.outbox.send_ack(!rejection);
            settle();
        }
        if (const auto stall = framer_.take_stall()) {
            // The bytes themselves belong to the frame that they end up in.
            if (board_.listener.wants_packets)
                board_.listener.on_packet({Way::to_module, {}, {}, [&] {
                                               return Description{"waiting"}.data("data", framer_.waiting());
                                           }});
            board_.report(*stall);
        }
    }

    Board board_;
    topway::Drive drive_;
    std::optional<bool> ack_override_;
    std::optional<protocol::PacketFormat> format_override_;
    protocol::Framer framer_;
    bool acks_ = true;
    int slot_ = 0;
    Duration started_at_{};
    std::optional<Point> finger_;  ///< On the panel. It stays there while the module restarts.
    std::unique_ptr<Firmware> firmware_;
    project::ProjectPtr scripted_;  ///< The project whose script was started last.
    std::optional<Script> script_;
    mutable render::GlyphCache glyphs_;
};

}  // namespace

std::unique_ptr<Device> make_module(const ModuleSetup& setup, Storage& storage, Listener& listener) {
    return std::make_unique<Module>(setup, storage, listener);
}

}  // namespace smartlcd::topway
