#include "topway/commands/commands.hpp"

#include "base/error.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {
namespace {

using namespace std::chrono_literals;
using protocol::Command;
using protocol::Field;
using protocol::Opcode;
using Rejection = std::optional<Diagnostic>;

class Executor {
public:
    Executor(Firmware& firmware, const Command& command)
        : firmware_(firmware),
          core_(firmware.core),
          board_(firmware.core.board),
          screen_(firmware.screen),
          command_(command) {}

    Rejection run(ByteView unframed) {
        using enum Opcode;
        // No default: the compiler insists on a case for every command of the table.
        switch (command_.spec->opcode) {
            case hand_shake: return reply_text("Topway HMT Ready");
            case read_version: return reply_text("1.06");
            case read_pg_id:
                return reply(Bytes{static_cast<std::uint8_t>(screen_.page().id >> 8),
                                   static_cast<std::uint8_t>(screen_.page().id)});
            case set_sys_config:
                core_.controls.baud = protocol::baud_rates.at(number(Field::baud));
                core_.controls.touch_mode = {number(Field::touch)};
                if (!core_.controls.touch_mode.is_on()) {
                    warn(codes::touch_ignored,
                         fmt::format("turned touch off with sys_par1 0x{:02X}, so no key acts or reports; if "
                                     "that was not meant, set bit 7, as in 0x83",
                                     core_.controls.touch_mode.bits));
                }
                break;
            case sel_project: return select_project();
            case restart: firmware_.restart_with = 0; break;
            case touch_calib:
                if (board_.model.is_resistive) firmware_.touch.start_calibration();
                break;
            case screen_saver: set_screen_saver(); break;
            case backlight_ctrl: core_.memory.write(reg::backlight, command_.parameters); break;
            case buzzer_touch_sound: core_.controls.touch_beep = number(Field::time); break;
            case buzzer_ctrl:
                core_.controls.buzzer.play({100ms * number(Field::time1), 100 * number(Field::frequency1)},
                                           {100ms * number(Field::time2), 100 * number(Field::frequency2)},
                                           number(Field::loops), board_.now);
                if (core_.controls.buzzer.is_audible(board_.now)) ++board_.buzzer_commands;
                break;
            case flash_write: write_flash(command_.payload()); break;
            case flash_read:
                return reply(board_.storage.read_flash(command_[Field::offset], command_.extent()));
            case vp_backup:
                if (number(Field::direction) == 0) {
                    write_flash(core_.ram.view(command_.address(), command_.extent()));
                } else {
                    load_variables(board_.storage.read_flash(command_[Field::offset], command_.extent()));
                }
                break;
            case usr_bin_read:
            case vp_preload: return read_usr_bin();
            case rtc_read: return reply(Rtc::to_parts(board_.rtc.read(board_.now)));
            case rtc_set: return set_clock();
            case u_drv_format:
                firmware_.drive.erase();
                firmware_.reload(Drive::blank(*core_.project));
                board_.work.time += 1s;
                warn(codes::drive_erased,
                     "erased the emulated drive, so the screen is blank until a `download` step; your files "
                     "are untouched");
                break;
            case u_drv_unlock:
                if (!firmware_.drive.unlock(text()))
                    return reject(codes::wrong_password, "the password is not the project's");
                break;

            case disp_page:
                if (!firmware_.drive.find(0) || !screen_.show(number(Field::page))) return no_such_page();
                break;
            case set_element_fg:
            case set_element_bg: return set_color();
            case set_codepage:
                core_.controls.charset = {number(Field::country), number(Field::code_page)};
                break;
            case suspend_vp_refresh:
                screen_.frozen =
                    number(Field::mode) == 1 ? std::optional(build_frozen_scene()) : std::nullopt;
                break;

            case n16_write:
            case n32_write:
            case n64_write: store(command_.parameters.subspan(4)); break;
            case successive_write:
            case g16_write: store(command_.payload()); break;
            case n16_fill:
            case n32_fill:
            case n64_fill: fill(command_.parameters.subspan(6)); break;
            case str_write:
            case str_fill: fill(string_slot()); break;
            case bp1_write: store(unframed); break;
            case bp1_write_compress: return store_compressed(unframed);
            case g16_write_rotate: rotate(); break;
            case n16_read:
            case n32_read:
            case n64_read: return reply(core_.ram.view(command_.address(), command_.extent()));
            case successive_read:
                return reply(core_.ram.view(command_.address(), command_.extent()), command_.parameters);
            case str_read: return reply_text(core_.memory.text(command_.address()));
            case reg_write:
                core_.registers.check(command_.address());
                if (const auto refusal = core_.memory.write(command_.address(), command_.parameters.last(1)))
                    return reject(codes::bad_parameter, *refusal);
                break;
            case reg_read:
                core_.registers.check(command_.address());
                return reply(core_.memory.read_bytes(command_.address(), 1), command_.parameters);
        }
        return std::nullopt;
    }

    Diagnostic reject(const Code& code, std::string_view why) const {
        return diagnose(code, "{} rejected: {}", command_.spec->title(), why);
    }

private:
    int number(Field field) const { return command_.number(field); }

    void warn(const Code& code, std::string_view what) const {
        board_.report(diagnose(code, "{} {}", command_.spec->title(), what));
    }

    Rejection reply(ByteView data, ByteView echo = {}) {
        Bytes body;
        body.reserve(1 + echo.size() + data.size());
        body.push_back(static_cast<std::uint8_t>(command_.spec->opcode));
        append(body, echo);
        append(body, data);
        core_.outbox.send(body);
        return std::nullopt;
    }

    Rejection reply_text(std::string_view text) { return reply(Bytes{0}, bytes_of(text)); }

    Scene build_frozen_scene() const { return build_scene(core_, screen_, nullptr, std::nullopt); }

    /// The command's string, with warnings for one that is not well-formed.
    std::string_view text() const {
        for (const Diagnostic& warning : protocol::check_text(command_)) board_.report(warning);
        return until_nul(command_.payload()).substr(0, max_string_size);
    }

    Bytes string_slot() const {
        Bytes slot(max_string_size + 1);
        std::ranges::copy(text(), slot.begin());
        return slot;
    }

    /// Lets `change` edit `size` bytes at the command's address, and has the advisor look at the result.
    template <class Change>
    void edit(std::size_t size, Change change) {
        const std::span<std::uint8_t> target = core_.ram.edit(command_.address(), size);
        const Bytes before(target.begin(), target.end());
        change(target);
        firmware_.advisor.check_write(command_, before);
    }

    void store(ByteView bytes) {
        const auto copy = [&](std::span<std::uint8_t> target) { std::ranges::copy(bytes, target.begin()); };
        if (firmware_.advisor.is_plain(command_.address(), bytes)) {
            copy(core_.ram.edit(command_.address(), bytes.size()));
        } else {
            edit(bytes.size(), copy);
        }
    }

    void fill(ByteView value) {
        edit(command_.extent(), [&](std::span<std::uint8_t> target) {
            for (std::size_t at = 0; at < target.size(); at += value.size())
                std::ranges::copy(value, &target[at]);
        });
    }

    void rotate() {
        edit(command_.extent(), [&](std::span<std::uint8_t> samples) {
            std::shift_left(samples.begin(), samples.end(), 2);
            std::ranges::copy(command_.parameters.last(2), samples.last(2).begin());
        });
    }

    Rejection store_compressed(ByteView data) {
        const protocol::Expansion expansion = protocol::expand_runs(data);
        if (command_.address() + expansion.bytes.size() > region(RegionId::bp1).last + 1) {
            return reject(
                codes::bad_address,
                fmt::format(
                    "the data expand to {} bytes, which from 0x{:06X} run past the end of the BP1 region",
                    expansion.bytes.size(), command_.address()));
        }
        if (expansion.has_empty_run)
            warn(codes::adjusted_parameter,
                 "has a run of length 0, which stands for nothing; 00 and FF are followed by a count of 1 to "
                 "255");
        if (expansion.lacks_last_count)
            warn(codes::adjusted_parameter, "ends in 00 or FF without a count, so that byte is dropped");
        if (!expansion.bytes.empty()) store(expansion.bytes);
        return std::nullopt;
    }

    void write_flash(ByteView bytes) {
        board_.storage.write_flash(command_[Field::offset], bytes);
        board_.work.time += 50ms * (1 + bytes.size() / 4096);
        if (const auto warning = board_.wear.note_write(command_[Field::offset], board_.now))
            board_.report(*warning);
    }

    void load_variables(Bytes bytes) {
        if (is_in(RegionId::str, command_.address())) {
            for (std::size_t end = max_string_size; end < bytes.size(); end += max_string_size + 1)
                bytes[end] = 0;
        }
        core_.memory.write(command_.address(), bytes);
    }

    Rejection read_usr_bin() {
        const auto& file = core_.project->usr_bin;
        if (!file)
            return reject(codes::no_such_file,
                          "the project has no usr.bin; add one to it, or run with --usr-bin FILE");
        Bytes bytes(command_.extent(), 0xFF);
        const std::size_t start = std::min<std::size_t>(command_[Field::offset], file->size());
        std::ranges::copy(std::span(*file).subspan(start, std::min(bytes.size(), file->size() - start)),
                          bytes.begin());
        if (command_.spec->opcode == Opcode::usr_bin_read) return reply(bytes);
        load_variables(std::move(bytes));
        return std::nullopt;
    }

    Rejection set_clock() {
        Rtc::Parts parts{};
        std::ranges::copy(command_.parameters, parts.begin());
        DateTime time = Rtc::from_parts(parts);
        const DateTime given = time;
        time.month = std::max(time.month, 1);
        time.day = std::max(time.day, 1);
        if (!time.is_valid())
            return reject(codes::bad_parameter, fmt::format("the date {} does not exist", to_string(given)));
        core_.clock.set(time);
        if (time != given)
            warn(codes::adjusted_parameter,
                 fmt::format("has month {} and day {}; both count from 1, so 0 is stored as 1", given.month,
                             given.day));
        return std::nullopt;
    }

    void set_screen_saver() {
        const int level = core_.controls.backlight.level;
        core_.controls.backlight = {level, number(Field::level), std::chrono::seconds(number(Field::time)),
                                    board_.now};
        if (number(Field::level) > level && number(Field::time) > 0) {
            warn(codes::adjusted_parameter,
                 fmt::format("has level {}, which may not be above the backlight's {}; {} applies",
                             number(Field::level), level, level));
        }
    }

    Rejection select_project() {
        const int slot = number(Field::project);
        if (!firmware_.drive.find(slot)) {
            return reject(
                codes::no_such_file,
                fmt::format(
                    "the drive has no project {}; put that folder beside THMT, or run with --slot {}=PROJECT",
                    folder_name(slot), slot));
        }
        firmware_.restart_with = slot;
        return std::nullopt;
    }

    Diagnostic no_such_page() const {
        const int id = number(Field::page);
        const auto& pages = core_.project->pages;
        if (!firmware_.drive.find(0))
            return reject(codes::no_such_page,
                          fmt::format("there is no page {}, as the drive is erased", id));
        const int swapped = (id & 0xFF) << 8 | id >> 8;
        return reject(
            codes::no_such_page,
            fmt::format("the project has no page {}; {}", id,
                        pages.contains(swapped)
                            ? fmt::format("if {} was meant, send its most significant byte first", swapped)
                            : fmt::format("its {} pages run from {} to {}", pages.size(),
                                          pages.begin()->first, pages.rbegin()->first)));
    }

    Rejection set_color() {
        const project::Page* page = core_.project->find_page(number(Field::page));
        if (page == nullptr) return no_such_page();
        const bool is_number = number(Field::kind) == 1;
        const std::string_view series = is_number ? project::Number::tag : project::String::tag;
        std::vector<std::string> ids;
        for (const project::Element& element : page->elements) {
            if (element.id_series() == series) ids.push_back(std::to_string(element.id));
        }
        if (std::ranges::find(ids, std::to_string(number(Field::element))) == ids.end()) {
            return reject(codes::no_such_element,
                          fmt::format("{} has no {} {}; it has {}", describe(*page), series,
                                      number(Field::element), ids.empty() ? "none" : join(ids)));
        }
        ElementColors& colors = screen_.colors[{page->id, is_number, number(Field::element)}];
        (command_.spec->opcode == Opcode::set_element_fg ? colors.color : colors.back_color) =
            number(Field::color);
        if (command_.spec->opcode == Opcode::set_element_bg) colors.transparent = number(Field::mode) == 1;
        return std::nullopt;
    }

    Firmware& firmware_;
    Core& core_;
    Board& board_;
    Screen& screen_;
    const Command& command_;
};

}  // namespace

std::optional<Diagnostic> execute(Firmware& firmware, ByteView body, ByteView unframed) {
    const protocol::Version version = firmware.core.board.model.version;
    const auto decoded = protocol::decode(body, version);
    // Only a rejection pays for hints from the project.
    if (std::holds_alternative<Diagnostic>(decoded))
        return std::get<Diagnostic>(protocol::decode(body, version, firmware.advisor.is_used()));
    Executor executor(firmware, std::get<Command>(decoded));
    try {
        return executor.run(unframed);
    } catch (const Error& error) {
        return executor.reject(codes::storage_failed, error.what());
    }
}

}  // namespace smartlcd::topway
