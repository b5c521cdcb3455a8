#include "live/recorder.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "session/setup_text.hpp"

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

void Recorder::begin(const Session& session) {
    file_ = os::create_file(draft_path());
    has_begun_ = true;
    const Setup& setup = session.setup();
    write("# Recorded by smartlcd.");
    has_firmware_ = !setup.firmware.path.empty();
    leaves_bytes_to_firmware_ = has_firmware_ && setup.faults.empty() && session.storage().kept().empty();
    for (const std::string& line : setup_lines(setup, path_, leaves_bytes_to_firmware_)) write(line);
    if (leaves_bytes_to_firmware_) {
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

void Recorder::finish(Session& session) {
    flush_action();
    flush_bytes();
    const std::string golden = std::filesystem::path(path_).replace_extension(".png").generic_string();
    os::write_file(golden, session.renderer().png());
    if (const auto page = session.device().status().page)
        write_at(session.device().now(), fmt::format("expect-page {}", *page));
    write_at(session.device().now(), "expect-screen " + path_word(golden, path_));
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
