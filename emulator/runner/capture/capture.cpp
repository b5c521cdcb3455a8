#include "capture/capture.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/text.hpp"
#include "capture/census.hpp"
#include "capture/readings.hpp"
#include "capture/sides.hpp"

namespace smartlcd::runner {
namespace {

Capture raw_capture(ByteView file) {
    Capture capture;
    capture.labels.emplace_back();
    capture.reading = "raw bytes";
    capture.is_plain = true;
    capture.add({0, "", file});
    return capture;
}

bool is_utf16(std::string_view text) {
    const bool has_mark = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
    const bool has_zeros =
        text.size() >= 4 && ((text[0] > 0 && text[1] == 0 && text[2] > 0 && text[3] == 0) ||
                             (text[0] == 0 && text[1] > 0 && text[2] == 0 && text[3] > 0));
    return has_mark || has_zeros;
}

bool has_control_codes(std::string_view text) {
    return std::ranges::any_of(text, [](unsigned char c) {
        return c < ' ' &&
               std::string_view("\t\n\r\f\x1A\x1B").find(static_cast<char>(c)) == std::string_view::npos;
    });
}

struct Score {
    std::size_t good = 0;
    std::size_t packets = 0;
    std::size_t other_bytes = 0;

    auto rank() const { return std::pair(good, packets); }
};

Score score_of(const Capture& capture) {
    Score score;
    for (const Census& census : census_by_label(capture, SIZE_MAX)) {
        score.good += census.good();
        score.packets += census.packets;
        score.other_bytes += census.other_bytes;
    }
    return score;
}

/// The first of those that frame best. Null stands for the raw bytes, and nothing for no packet in any.
std::optional<Reading> best_reading(std::string_view sample, bool may_be_raw) {
    std::optional<Reading> best;
    Score most;
    bool is_plain = false;
    for (const Reading& reading : readings_of(sample)) {
        const Capture capture = reading.read(sample, nullptr);
        const Score score = score_of(capture);

        // In a file of nothing but bytes, those between the packets are meant too.
        if (score.rank() > most.rank() ||
            (score.rank() == most.rank() && best && score.other_bytes < most.other_bytes &&
             (!is_plain || reading.skips_fields))) {
            best = reading;
            most = score;
            is_plain = capture.is_plain;
        }
    }
    const Score raw = may_be_raw ? score_of(raw_capture(bytes_of(sample))) : Score{};
    return raw.rank() > most.rank() ? Reading{} : best;
}

Capture read_any(ByteView file, const std::string& name) {
    if (lower(name).ends_with(".bin") || lower(name).ends_with(".raw")) return raw_capture(file);
    if (text_of(file).starts_with("PK\3\4"))
        fail("{}: it is a zip; unpack it, and give the capture in it", name);
    std::string decoded;

    std::string_view text = text_of(file);
    if (is_utf16(text) && text.find("\xCC\x33\xC3\x3C") == std::string_view::npos) {
        try {
            text = decoded = decode_text_file(file, name);
        } catch (const Error&) {
            // Raw bytes may start like that.
        }
    }
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    const bool is_binary = has_control_codes(text);
    if (is_binary && count_packets(file.first(std::min<std::size_t>(file.size(), 1 << 20))).packets > 0)
        return raw_capture(file);
    const Complaint complain = [&](std::size_t line, const std::string& what) {
        fail("{}:{}: {}", name, line, what);
    };
    // The packets may come after a long preamble.
    for (std::size_t size = std::size_t{1} << 15; size / 16 <= text.size() || size == 1 << 15; size *= 16) {
        const std::string_view sample =
            text.substr(0, size >= text.size() ? text.size() : text.find_first_of("\r\n", size));
        if (const auto reading = best_reading(sample.substr(0, 2 * size), decoded.empty()))
            return reading->read ? reading->read(text, complain) : raw_capture(file);
    }
    if (is_binary) return raw_capture(file);
    // Bytes that make no packet may be a mistake to explain, or meant for another module.
    Capture fullest;
    for (const Reading& reading : readings_of(text.substr(0, 1 << 15))) {
        if (!reading.needs_no_packet) continue;
        if (Capture capture = reading.read(text, complain); capture.bytes().size() > fullest.bytes().size())
            fullest = std::move(capture);
    }
    if (!fullest.bytes().empty()) return fullest;
    if (find_invalid_utf8(text) && text.find('\n') == std::string_view::npos) return raw_capture(file);
    fail("{}: there is no packet in it: {}", name,
         trim(text).empty()
             ? "it is empty"
             : "read as hex, as decimal or as escaped text, its lines have no AA that CC 33 follows");
}

}  // namespace

void Capture::add(const Piece& piece) {
    if (piece.bytes.empty()) return;
    append(bytes_, piece.bytes);
    if (pieces_.empty() || pieces_.back().label != piece.label || !piece.stamp.empty()) {
        stamps_ += piece.stamp;
        pieces_.push_back(
            {static_cast<std::uint32_t>(piece.label), static_cast<std::uint32_t>(stamps_.size()), 0});
    }
    pieces_.back().bytes = static_cast<std::uint32_t>(bytes_.size());
}

void Capture::drop_last(std::size_t count) {
    bytes_.resize(bytes_.size() - count);
    for (auto ends = pieces_.rbegin(); ends != pieces_.rend() && ends->bytes > bytes_.size(); ++ends)
        ends->bytes = static_cast<std::uint32_t>(bytes_.size());
}

void Capture::for_each(const std::function<void(const Piece&)>& use) const {
    Ends last{};
    for (const Ends& ends : pieces_) {
        use({ends.label, std::string_view(stamps_).substr(last.stamp, ends.stamp - last.stamp),
             std::span(bytes_).subspan(last.bytes, ends.bytes - last.bytes)});
        last = ends;
    }
}

Bytes Capture::host_bytes() const {
    Bytes bytes;
    for_each([&](const Piece& piece) {
        if (labels[piece.label].side != Side::module) append(bytes, piece.bytes);
    });
    return bytes;
}

Capture make_capture(ByteView file, const std::string& name, const std::string& host_label) {
    Capture capture = read_any(file, name);
    if (capture.bytes().empty()) fail("{}: there is no packet in it: it is empty", name);
    try {
        assign_sides(capture, host_label);
    } catch (const Error& error) {
        fail("{}: {}", name, error.what());
    }
    return capture;
}

Capture open_capture(const std::string& path, const std::string& host_label) {
    return make_capture(os::read_file(path), path == "-" ? "standard input" : path, host_label);
}

std::string describe(const Capture& capture) {
    std::string text = capture.reading;
    for (const auto& [side, whose] :
         {std::pair(Capture::Side::host, "host"), {Capture::Side::module, "module"}}) {
        const std::string names = names_of_labels(capture, side);
        if (!names.empty()) text += fmt::format("; the {} is {}", whose, names);
    }
    return text;
}

}  // namespace smartlcd::runner
