// A log or a dump: lines that have bytes somewhere in them, and lines that have none.
#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <unordered_map>

#include "base/text.hpp"
#include "capture/census.hpp"
#include "capture/log_line.hpp"
#include "capture/readings.hpp"
#include "capture/sides.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::runner {
namespace {

bool has_no_words(std::string_view text) {
    return std::ranges::none_of(text, [](char c) { return is_digit(c) || is_letter(c); });
}

bool has_tail(ByteView bytes) {
    return text_of(bytes).find(text_of(protocol::tail)) != std::string_view::npos;
}

/// The numbers over a dump's columns.
bool is_ruler(const LogLine& line) {
    std::uint8_t next = 0;
    return line.bytes.size() >= 8 && !line.before.empty() && std::ranges::none_of(line.before, is_digit) &&
           std::ranges::all_of(line.bytes, [&](std::uint8_t byte) { return byte == next++; });
}

/// Any line may have numbers in it, so a label counts only if somewhere its lines show a packet.
class LogReader {
public:
    LogReader(Spelling spelling, std::size_t skipped, const Complaint& complain)
        : spelling_(spelling), skipped_(skipped), complain_(complain) {}

    Capture read(std::string_view text) {
        for_each_line(text, [&](std::string_view line, std::size_t number) {
            number_ = number;
            read_line(tidied(line, buffer_));
        });
        const bool shows_any = std::ranges::any_of(channels_, &Channel::shows_packet);
        Capture capture;
        capture.reading =
            fmt::format("{}{}", to_string(spelling_),
                        skipped_ > 0 ? fmt::format(", from field {} of each line", skipped_ + 1) : "");
        capture.is_plain = is_plain_;
        // Without a packet to go by, a text is believed only if nearly all of it is bytes.
        if (!shows_any && (tidy_lines_ * 5 < lines_ * 4 || (!is_plain_ && all_.bytes().size() < 2)))
            return capture;
        std::vector<std::size_t> places(channels_.size(), SIZE_MAX);
        const std::vector<bool> is_rival = find_rivals();
        bool is_between_packets = true;
        all_.for_each([&](Capture::Piece piece) {
            if (piece.bytes.empty() || (shows_any && !channels_[piece.label].counts())) return;
            if (is_rival[piece.label] && is_between_packets && piece.bytes[0] != protocol::header &&
                !starts_with_ack(piece.bytes))
                return;
            if (piece.bytes.size() > 2 || !starts_with_ack(piece.bytes))
                is_between_packets = piece.bytes.back() == protocol::tail.back();
            std::size_t& place = places[piece.label];
            if (place == SIZE_MAX) {
                place = capture.labels.size();
                capture.labels.push_back({channels_[piece.label].name});
            }
            piece.label = place;
            capture.add(piece);
        });
        return capture;
    }

private:
    struct Channel {
        std::string name;
        bool shows_packet = false;
        bool is_directed = false;  ///< Its name says which way several bytes went, or they are an ack.
        std::uint8_t last = 0;

        bool counts() const { return shows_packet || is_directed || name.empty(); }
    };

    /// The labels that show no packet while another of their direction does, as those of a second UART.
    std::vector<bool> find_rivals() const {
        std::set<std::optional<Capture::Side>> served;
        for (const Channel& channel : channels_) {
            if (channel.shows_packet) served.insert(side_by_word(channel.name));
        }
        served.erase(std::nullopt);
        std::vector<bool> is_rival;
        is_rival.reserve(channels_.size());
        for (const Channel& channel : channels_)
            is_rival.push_back(!channel.shows_packet && served.contains(side_by_word(channel.name)));
        return is_rival;
    }

    void read_line(std::string_view line) {
        if (trim(line) == "*" && is_dump_) {
            repeats_ = true;
            return;
        }
        if (take_offset(line) && trim(line).empty()) return;
        find_bytes(line_, line, spelling_, skipped_);
        const bool is_borrowed = complain_ && borrow_packet(line);

        const bool is_empty = line_.bytes.empty() || is_ruler(line_);
        if (is_empty && has_no_words(line_.before)) return;
        ++lines_;
        is_plain_ &= !is_empty && has_no_words(line_.before) && has_no_words(line_.after);
        if (!is_borrowed) check_for_loss(line);
        if (is_empty || !add_bytes(is_borrowed)) take_heading(line);
    }

    /// Once the reading is chosen, a line may hold a whole packet in another spelling.
    bool borrow_packet(std::string_view line) {
        const auto has = [&](const char* part) { return line.find(part) != std::string_view::npos; };
        if (has_tail(line_.bytes) || !(has("CC") || has("cc") || has("204"))) return false;
        for (const Spelling other : {Spelling::hex, Spelling::escaped, Spelling::decimal}) {
            find_bytes(other_, line, other, 0);
            if (!has_tail(other_.bytes) || other_.bytes[0] != protocol::header) continue;
            std::swap(line_, other_);
            return true;
        }
        return false;
    }

    /// A dump's line starts with the count of the bytes before it, which also tells how often "*" repeats.
    bool take_offset(std::string_view& line) {
        const std::string_view word =
            line.substr(0, std::ranges::find_if_not(line, is_hex_digit) - line.begin());
        const std::string_view rest = line.substr(word.size());
        if (word.size() < 6 || word.size() > 16 || (!rest.empty() && rest[0] != ' ' && rest[0] != ':') ||
            spelling_ == Spelling::escaped)
            return false;
        const std::size_t size = all_.bytes().size() + omitted_;
        if (!is_dump_ && size > 0) return false;
        for (const int radix : {radix_, 16, 8, 10}) {
            std::size_t offset = 0;
            if (std::from_chars(word.data(), rest.data(), offset, radix).ptr != rest.data()) continue;
            const bool is_padded = is_dump_ && trim(rest).empty() && offset < size && offset + 8 > size &&
                                   size - offset <= previous_.size();
            const bool is_repeat = repeats_ && offset > size && !previous_.empty();
            if (offset != size && !is_padded && !is_repeat) continue;
            if (is_repeat) repeat_previous(offset - size);
            if (is_padded) all_.drop_last(size - offset);
            radix_ = radix;
            is_dump_ = true;
            repeats_ = false;
            is_plain_ = false;
            line = rest.substr(rest.empty() ? 0 : 1);
            return true;
        }
        return false;
    }

    /// A few lines can stand for any number of bytes. To judge a reading, the first repeats are enough.
    void repeat_previous(std::size_t count) {
        constexpr std::size_t most_repeated = std::size_t{4} << 20;
        if (complain_ && count > most_repeated - repeated_)
            complain_(
                number_,
                fmt::format("the dump's '*' lines stand for more than the limit of {} MiB; make it with -v",
                            most_repeated >> 20));
        const std::size_t kept = complain_ ? count : std::min(count, 4 * previous_.size());
        for (std::size_t done = 0; done < kept; done += previous_.size())
            all_.add({current_, "", std::span(previous_).first(std::min(previous_.size(), kept - done))});
        repeated_ += kept;
        omitted_ += count - kept;
    }

    void check_for_loss(std::string_view line) const {
        if (!complain_ || spelling_ != Spelling::hex) return;
        const std::size_t tail = std::min(line.find("CC33C33C"), line.find("cc33c33c"));
        if (tail != std::string_view::npos && !shows_packet(line_.bytes) && !trim(line).starts_with('#')) {
            const std::size_t start = line.find_last_not_of("0123456789ABCDEFabcdef", tail) + 1;
            const std::string_view word =
                line.substr(start, line.find_first_not_of("0123456789ABCDEFabcdef", tail) - start);
            if (word.size() % 2 != 0)
                complain_(
                    number_,
                    fmt::format(
                        "'{:.40}' has an odd number of digits, so its bytes have lost their leading zeros "
                        "and cannot be told apart; print two digits for each byte, or a space after it",
                        word));
        }
        // In a line of nothing but bytes after its label, one odd word is a slip.
        const std::size_t colon = line.rfind(": ");
        const bool is_labelled = colon != std::string_view::npos && shows_packet(line_.bytes);
        if (is_labelled) line.remove_prefix(colon + 2);

        if (line_.word_count == 0 || line.find_first_of(":[(") != std::string_view::npos ||
            ((is_labelled ? line_.before.size() <= colon + 2 : has_no_words(line_.before)) &&
             has_no_words(line_.after)))
            return;
        const auto all = words(line.substr(0, line.find_first_of("#/")), " ,\t");
        Bytes bytes;
        std::vector<std::string_view> odd;
        for (const std::string_view word : all) {
            const bool is_finished = bytes.size() >= 4 && bytes[bytes.size() - 4] == protocol::tail[0];
            if (word.size() != all[0].size() ||
                (!append_word(bytes, word, spelling_) && (bytes.empty() || is_finished)))
                return;
            if (Bytes ignored; !append_word(ignored, word, spelling_)) odd.push_back(word);
        }
        if (odd.size() == 1 && all[0].size() <= 4 && (!is_labelled || odd[0].data() != all.back().data()) &&
            (all.size() > 2 || std::ranges::any_of(odd[0], is_digit)))
            complain_(number_,
                      fmt::format("'{}' is not a byte; write two hex digits for each", printable(odd[0])));
    }

    std::size_t channel_named(const std::string& name) {
        if (current_ < channels_.size() && channels_[current_].name == name) return current_;
        const auto [known, is_new] = indices_.try_emplace(name, channels_.size());
        if (is_new) channels_.push_back({name});
        return known->second;
    }

    /// False if the line's numbers do not seem to be bytes of the wire.
    bool add_bytes(bool is_borrowed) {
        put_label(label_, line_.before);
        // A line without a label goes on from the one before.
        const bool goes_on =
            label_.empty() && !channels_.empty() && (channels_[current_].counts() || has_heading_);
        const std::size_t index = goes_on ? current_ : channel_named(label_);
        Channel& channel = channels_[index];
        const std::array joint{channel.last, line_.bytes[0]};
        // Under a label of its own, another spelling says the same once more.
        channel.shows_packet =
            channel.shows_packet || (!is_borrowed && (shows_packet(line_.bytes) || shows_packet(joint)));
        channel.is_directed = channel.counts() || (goes_on && has_heading_) || starts_with_ack(line_.bytes) ||
                              starts_with_ack(joint) || (line_.word_count > 2 && side_by_word(label_));
        channel.last = line_.bytes.back();
        const std::string_view stamp = stamp_in(line_.before);
        all_.add({index, stamp.empty() && goes_on ? heading_stamp_ : stamp, line_.bytes});
        tidy_lines_ += has_no_words(line_.after) ? 1 : 0;
        if (is_dump_) previous_ = line_.bytes;
        if (!channel.counts()) return false;
        current_ = index;
        has_heading_ = false;
        heading_stamp_.clear();
        return true;
    }

    /// "TX, 12 bytes:" labels the lines below it.
    void take_heading(std::string_view line) {
        line = trim(line.substr(0, line.find('#')));
        const auto word_side =
            lower(line).find(" in ") == std::string::npos ? side_by_word(line) : std::nullopt;
        const auto side =
            word_side
                ? word_side
                : side_by_arrow(line.substr(
                      0, line.starts_with("<<") || line.starts_with("< ") || line.starts_with('>') ? 1 : 0));
        if (!side) return;
        put_label(label_, line);
        current_ = channel_named(word_side ? label_ : label_.substr(0, 1));
        has_heading_ = true;
        heading_stamp_ = stamp_in(line);
    }

    Spelling spelling_;
    std::size_t skipped_;
    const Complaint& complain_;
    Capture all_;  ///< Its labels are indices of `channels_`.
    std::vector<Channel> channels_;
    std::unordered_map<std::string, std::size_t> indices_;
    std::size_t current_ = 0;
    bool has_heading_ = false;
    std::string heading_stamp_;
    bool is_plain_ = true;
    std::size_t lines_ = 0;
    std::size_t tidy_lines_ = 0;  ///< Those that end in bytes.

    bool is_dump_ = false;
    bool repeats_ = false;
    std::size_t repeated_ = 0;
    std::size_t omitted_ = 0;
    int radix_ = 16;  ///< Of a dump's offsets.
    Bytes previous_;

    std::size_t number_ = 0;
    LogLine line_;
    LogLine other_;

    std::string buffer_;
    std::string label_;
};

/// A number before the bytes, such as a count, can look like one of them. Gives how many fields may stand
/// before the header where that is so, and whether there is more to go by than one line of nothing but bytes.
std::map<std::size_t, bool> fields_to_skip(std::string_view sample, Spelling spelling) {
    std::map<std::size_t, int> counts;
    LogLine found;
    LogLine later;
    std::string buffer;
    long last_number = -2;
    int counted_up = 0;
    for_each_line(sample.substr(0, std::size_t{1} << 15), [&](std::string_view whole, std::size_t) {
        const std::string_view line = tidied(whole, buffer);
        long number = -2;
        std::from_chars(line.data(), line.data() + line.size(), number);
        counted_up += number > 0 && number - 1 == last_number ? 1 : 0;
        last_number = number;
        find_bytes(found, line, spelling, 0);
        for (std::size_t extra = 1;
             extra <= 3 && shows_packet(found.bytes) && found.bytes[0] != protocol::header; ++extra) {
            find_bytes(later, line, spelling, found.fields_before + extra);
            if (later.bytes.empty() || later.bytes[0] != protocol::header) continue;

            counts[found.fields_before + extra] +=
                found.fields_before == 0 && later.before.size() - found.before.size() == 3 * extra ? 1 : 2;
            break;
        }
    });
    std::map<std::size_t, bool> choices;
    for (const auto& [skipped, count] : counts) {
        if (choices.size() < 3) choices[skipped] = count > 1 || counted_up > 2;
    }
    return choices;
}

}  // namespace

void add_log_readings(std::vector<Reading>& readings, std::string_view sample) {
    for (const Spelling spelling : {Spelling::hex, Spelling::hex_byte, Spelling::decimal, Spelling::escaped,
                                    Spelling::hex_words, Spelling::octal, Spelling::binary}) {
        const auto add = [&](std::size_t skipped, bool is_sure) {
            readings.push_back({[=](std::string_view text, const Complaint& complain) {
                                    return LogReader(spelling, skipped, complain).read(text);
                                },
                                skipped == 0 && spelling <= Spelling::hex_byte, is_sure});
        };
        add(0, false);
        if (spelling == Spelling::escaped) continue;
        for (const auto& [skipped, is_sure] : fields_to_skip(sample, spelling)) add(skipped, is_sure);
    }
}

}  // namespace smartlcd::runner
