#include "live/recorder.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/os/files.hpp"

namespace smartlcd::runner {
namespace {

/// Hex, with readable runs as quoted text.
std::string spell(ByteView bytes) {
    constexpr std::ptrdiff_t shortest_text = 4;
    std::vector<std::string> pieces;
    if (bytes.size() > 1 && bytes[0] > '~') {  // after a header, a command's code may look like a letter
        pieces.push_back(to_hex(bytes.first(2)));
        bytes = bytes.subspan(2);
    }
    while (!bytes.empty()) {
        const auto size =
            std::ranges::find_if(bytes, [](std::uint8_t c) { return c < ' ' || c > '~'; }) - bytes.begin();
        const ByteView piece = bytes.first(size < shortest_text ? 1 : size);
        pieces.push_back(size < shortest_text ? to_hex(piece) : quote(text_of(piece)));
        bytes = bytes.subspan(piece.size());
    }
    return join(pieces, " ");
}

}  // namespace

Recorder::~Recorder() {
    std::error_code ignored;
    file_.reset();
    if (has_begun_) std::filesystem::remove(draft_path(), ignored);
}

std::string Recorder::relative(const std::string& path) const {
    namespace fs = std::filesystem;
    const fs::path target = fs::weakly_canonical(fs::absolute(path));
    const std::string near =
        target.lexically_proximate(fs::weakly_canonical(fs::absolute(path_)).parent_path());
    const std::string best = near.starts_with("../../../") ? target.string() : near;
    return best.find_first_of(" #$'") == std::string::npos ? best : '"' + best + '"';
}

void Recorder::begin(const Session& session) {
    file_ = os::create_file(draft_path());
    has_begun_ = true;
    const Setup& setup = session.setup();
    write("# Recorded by smartlcd.");
    if (!setup.project.empty()) write("project " + relative(setup.project));
    if (!setup.model.empty()) write("model " + setup.model);
    if (setup.version) write(fmt::format("protocol {}", to_string(*setup.version).substr(1)));
    if (setup.extras.code_page)
        write(fmt::format("code-page {}", code_page_names.at(*setup.extras.code_page - 1)));
    if (setup.extras.country) write(fmt::format("country {}", country_names.at(*setup.extras.country - 1)));
    if (setup.ack) write(*setup.ack ? "ack on" : "ack off");
    if (setup.packet_format) write(fmt::format("packet {}", to_string(*setup.packet_format)));
    write("rtc " + to_string(setup.clock.value()));
    for (const std::string& folder : setup.extras.font_folders) write("fonts " + relative(folder));
    if (!setup.extras.script.empty()) write("lua " + relative(setup.extras.script));
    if (!setup.extras.usr_bin.empty()) write("usr-bin " + relative(setup.extras.usr_bin));
    if (!setup.command_table.empty()) write("commands " + relative(setup.command_table));
    for (const auto& [slot, path] : setup.slots) write(fmt::format("slot {} {}", slot, relative(path)));
    has_firmware_ = !setup.firmware.path.empty();
    leaves_bytes_to_firmware_ = has_firmware_ && setup.faults.empty() && session.storage().kept().empty();
    if (leaves_bytes_to_firmware_) {
        write_firmware(setup);
        written_to_ = session.device().now();
        early_.clear();
    }
    for (const auto& [index, sector] : session.storage().sectors()) {
        constexpr std::size_t row_size = 32;
        for (std::size_t at = 0; at < sector.size(); at += row_size) {
            const ByteView row = std::span(sector).subspan(at, row_size);
            if (std::ranges::min(row) != 0xFF)
                write(fmt::format("set-flash 0x{:06X} {}", index * Storage::sector_size + at, to_hex(row)));
        }
    }
    write("");
    for (const std::string& line : early_) write(line);
}

void Recorder::write_firmware(const Setup& setup) {
    const firmware::Options& options = setup.firmware;
    write("firmware " + relative(options.path));
    if (options.board != nullptr) write(fmt::format("board {}", options.board->name));
    if (!options.mcu.empty()) write("mcu " + options.mcu);
    if (options.hertz) write("mcu-clock " + firmware::hertz_text(*options.hertz));
    if (!options.uart.empty()) write("uart " + options.uart);
    for (const std::string& folder : options.libraries) write("libraries " + relative(folder));
    if (setup.has_real_timing) write("timing real");
    if (setup.starts_host_at_once) write("host-start together");
}

void Recorder::finish(Session& session) {
    flush_action();
    flush_bytes();
    const std::string golden = std::filesystem::path(path_).replace_extension(".png");
    os::write_file(golden, session.renderer().png());
    if (const auto page = session.device().status().page)
        write_at(session.device().now(), fmt::format("expect-page {}", *page));
    write_at(session.device().now(), "expect-screen " + relative(golden));
    if (!write_error_) {
        file_.reset();  // Windows renames no open file
        std::filesystem::rename(draft_path(), path_, write_error_);
    }
    if (write_error_) fail("cannot write {}: {}", path_, write_error_.message());
}

void Recorder::write(const std::string& line) {
    if (!file_) {
        early_.push_back(line);
    } else if (const std::error_code error = file_->write(bytes_of(line + "\n"))) {
        write_error_ = error;
    }
}

void Recorder::write_at(Duration time, const std::string& line) {
    if (time > written_to_) write("wait " + to_string(time - written_to_));
    written_to_ = std::max(written_to_, time);
    write(line);
}

void Recorder::write_bytes(Duration time, std::string_view step, ByteView bytes, const std::string& comment) {
    constexpr std::size_t most_in_a_line = 256;
    for (std::size_t at = 0; at < bytes.size(); at += most_in_a_line) {
        const std::string line =
            fmt::format("{} {}", step, spell(bytes.subspan(at, std::min(bytes.size() - at, most_in_a_line))));
        write_at(time, at > 0 || comment.empty() ? line : fmt::format("{:<51} # {}", line, comment));
    }
}

void Recorder::flush_bytes() {
    write_bytes(held_at_, "send", held_, "");
    written_ahead_ += held_.size();
    held_.clear();
}

void Recorder::flush_action() {
    if (!action_.empty()) write_at(action_at_, std::exchange(action_, {}));
}

void Recorder::on_delivery(Duration time, ByteView bytes) {
    if (leaves_bytes_to_firmware_) return;
    // Devices act on pauses longer than this.
    constexpr Duration harmless_pause = std::chrono::milliseconds(5);
    flush_action();
    if (time - held_at_ > harmless_pause) flush_bytes();
    append(held_, bytes);
    held_at_ = time;
}

void Recorder::on_packet(Duration time, Way way, ByteView wire, const Description& description) {
    if (leaves_bytes_to_firmware_) return;
    flush_action();
    if (time != held_at_) flush_bytes();
    if (way == Way::to_host) {
        write_bytes(time, "expect", wire, wire.size() > 2 ? to_string(description) : "");
        return;
    }
    const std::size_t known = std::min(written_ahead_, wire.size());
    const std::size_t count = std::min(wire.size() - known, held_.size());
    written_ahead_ -= known;
    write_bytes(time, "send", std::span(held_).first(count), to_string(description));
    held_.erase(held_.begin(), held_.begin() + static_cast<std::ptrdiff_t>(count));
}

void Recorder::on_action(Duration time, const std::string& step) {
    if (step.empty()) {  // the last one failed
        action_.clear();
        return;
    }
    if (has_firmware_ && !leaves_bytes_to_firmware_ &&
        std::ranges::count(std::array{"send", "set-pin", "set-analog", "reset-firmware"},
                           split_first_word(step).first) > 0)
        return;
    if (step == "release" && action_.starts_with("press ")) {
        write_at(action_at_, fmt::format("tap {}{}", action_.substr(6),
                                         time > action_at_ || leaves_bytes_to_firmware_
                                             ? " " + to_string(time - action_at_)
                                             : ""));
        written_to_ = time;
        action_.clear();
        return;
    }
    flush_action();
    flush_bytes();
    if (step == "power-cycle") written_ahead_ = 0;
    action_ = step;
    action_at_ = time;
}

}  // namespace smartlcd::runner
