#include "capture/log_line.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/text.hpp"
#include "protocol/commands.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::runner {
namespace {

constexpr auto none = std::string_view::npos;

bool is_alphanumeric(char c) {
    return is_digit(c) || is_letter(c) || c == '_';
}
bool is_among(char c, std::string_view set) {
    return std::ranges::find(set, c) != set.end();
}

std::size_t word_size(std::string_view text) {
    return std::ranges::find_if_not(text, is_alphanumeric) - text.begin();
}

/// Of the date, time or fraction at the start of `text`; 0 if there is none.
std::size_t time_size(std::string_view text) {
    std::size_t size = 0;
    std::size_t marks = 0;
    bool is_in_pairs = true;
    for (; size < text.size(); ++size) {
        const char c = text[size];
        const bool is_fraction =
            c == ',' && marks >= 2 && text[size - 3] == ':' && word_size(text.substr(size + 1)) == 3;
        const bool is_mark = size > 0 && size + 1 < text.size() && is_digit(text[size + 1]) &&
                             (is_among(c, ":./-T") || is_fraction);
        if (!is_digit(c) && !is_mark) break;
        marks += is_mark ? 1 : 0;
        is_in_pairs &= is_mark == (size % 3 == 2) && (!is_mark || c == ':' || c == '-');
    }
    if (marks == 0) return 0;
    // "00-08-00-D7" is bytes, and so is "30:31:32" with nothing after it.
    const std::string_view rest = text.substr(size);
    const bool goes_on = !rest.empty() && (is_hex_digit(rest[0]) ||
                                           (rest.size() > 1 && rest[0] == text[2] && is_hex_digit(rest[1])));
    return is_in_pairs && (marks > 2 || goes_on || trim(rest).empty()) ? 0 : size;
}

/// Whether bytes can have this between them: "AA, 30", "AA-30", "<AA><30>", "'AA', '30'".
bool parts_bytes(std::string_view gap) {
    if (gap.size() == 1) return is_among(gap[0], " \t,;:-$");
    int opened = 0;
    int quotes = 0;
    for (const char c : gap) {
        if (!is_among(c, " \t,;$<>[]{}'\"")) return false;
        opened += is_among(c, "<[{") ? 1 : is_among(c, ">]}") ? -1 : 0;
        quotes += is_among(c, "'\"") ? 1 : 0;
    }
    return opened == 0 && quotes % 2 == 0;
}

/// Whether `text` is the bytes once more, as a dump prints them beside the numbers.
bool is_text_column(std::string_view text, ByteView bytes) {
    const auto tells = [](unsigned char c) {
        return c > ' ' && c <= '~' && !is_among(static_cast<char>(c), ".|<>");
    };
    std::size_t at = 0;
    for (const char c : text) {
        if (!tells(c)) continue;
        while (at < bytes.size() && !tells(bytes[at])) ++at;
        if (at == bytes.size() || bytes[at++] != static_cast<std::uint8_t>(c)) return false;
    }
    return std::ranges::none_of(bytes.subspan(at), tells);
}

std::string_view without_comment(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char before = at == 0 ? ' ' : line[at - 1];
        // "#12 AA 30" numbers a packet, unless it starts the line.
        const bool is_number = at > 0 && at + 1 < line.size() && is_digit(line[at + 1]) &&
                               line.find_first_not_of(" \t") < at &&
                               !is_hex_digit(line[at - std::min<std::size_t>(at, 2)]);
        if ((line[at] == '#' && before != '\'' && !is_number) ||
            (line[at] == '/' && before != ':' && line.substr(at).starts_with("//")))
            return line.substr(0, at);
    }
    return line;
}

/// Every quoted string that has an escape in it, or is marked as bytes.
void find_strings(LogLine& found, std::string_view line) {
    for (std::size_t at = line.starts_with('#') ? none : 0; (at = line.find_first_of("'\"", at)) != none;) {
        std::size_t end = at + 1;
        while (end < line.size() && line[end] != line[at]) end += line[end] == '\\' ? 2 : 1;
        const std::string_view inside = line.substr(at + 1, end - at - 1);
        const bool is_marked = at > 0 && line[at - 1] == 'b';
        if (end >= line.size() || (!is_marked && at > 0 && is_letter(line[at - 1]))) {
            at = end >= line.size() ? none : at + 1;
            continue;
        }
        if (is_marked || found.word_count > 0 || inside.find('\\') != none) {
            if (found.word_count++ == 0) found.before = line.substr(0, at - (is_marked ? 1 : 0));
            append_word(found.bytes, inside, Spelling::escaped);
        }
        at = end + 1;
    }
    // Without quotes, the rest of the line from its first escape.
    if (const std::size_t at = line.find("\\x");
        found.word_count == 0 && at != none && !line.starts_with('#')) {
        found.before = line.substr(0, at);
        found.word_count = 1;
        append_word(found.bytes, line.substr(at), Spelling::escaped);
    }
}

/// A run of a few short words may be anything, and of those the last is taken.
std::pair<bool, std::size_t> rank_of(const LogLine& run) {
    const bool is_long = run.word_count > 2 || run.bytes.size() > 2 * run.word_count;
    return {shows_packet(run.bytes), is_long ? run.bytes.size() : 0};
}

/// Of the word that starts `text`, with a mark that belongs to it; 0 if none starts there.
std::size_t marked_word_size(std::string_view text, char before, Spelling spelling) {
    if (is_alphanumeric(text[0])) return word_size(text);
    if (text.starts_with("\\x")) return 1 + word_size(text.substr(1));
    if (spelling != Spelling::decimal || text.size() < 2 || is_alphanumeric(before)) return 0;
    if (text[0] == '-' && is_digit(text[1])) return 1 + word_size(text.substr(1));
    return text.size() > 2 && text[0] == '\'' && text[2] == '\'' && !is_digit(text[1]) ? 3 : 0;
}

/// Whether a number after the bytes of `run` says how many they are: "12 bytes", or a table's next cell.
bool is_length(const LogLine& run, std::string_view word, std::string_view after, bool starts_cell) {
    if (run.word_count == 0) return false;
    return after.starts_with(" byte") ||
           (starts_cell && run.bytes.size() > 1 && word == std::to_string(run.bytes.size()));
}

}  // namespace

std::string_view tidied(std::string_view line, std::string& buffer) {
    if (std::ranges::none_of(
            line, [](unsigned char c) { return c >= 0x80 || c < '\t' || c == 0x1B || c == '*' || c == '('; }))
        return line;
    buffer.clear();
    while (!line.empty()) {
        std::size_t size = 1;
        std::string_view plain = line.substr(0, 1);
        if (line.starts_with("\x1B[") || line.starts_with("/*")) {
            const std::size_t end =
                line[0] == '/' ? line.find("*/", 2) : line.find_first_not_of("0123456789;?", 2);
            size = end == none ? line.size() : end + (line[0] == '/' ? 2 : 1);
            plain = line[0] == '/' ? " " : "";
        } else if (line[0] == '\xA0' && (buffer.empty() || is_hex_digit(buffer.back()))) {
            plain = " ";
        }
        for (const std::string_view blank : {"\u00A0", "\u202F", "\u2009", "\u3000", "\uFEFF", "，", "(byte)",
                                             "(char)", "(uint8_t)", "(unsigned char)"}) {
            if (line.starts_with(blank)) std::tie(size, plain) = std::pair(blank.size(), " ");
        }
        buffer += plain;
        line.remove_prefix(size);
    }
    return buffer;
}

bool shows_packet(ByteView bytes) {
    for (std::size_t at = 0; at + 1 < bytes.size(); ++at) {
        const bool starts = bytes[at] == protocol::header &&
                            (bytes[at + 1] == 0 || protocol::find_command(bytes[at + 1]) != nullptr);
        const auto is_tail_from = [&](std::size_t i) {
            return bytes[at] == protocol::tail[i] && bytes[at + 1] == protocol::tail[i + 1];
        };
        if (starts || is_tail_from(0) || is_tail_from(2)) return true;
    }
    return false;
}

void find_bytes(LogLine& found, std::string_view line, Spelling spelling, std::size_t skipped) {
    found.bytes.clear();
    found.after = {};
    found.word_count = 0;
    if (spelling == Spelling::escaped) {
        found.before = line;
        return find_strings(found, line);
    }
    found.before = line = without_comment(line);
    thread_local LogLine run;
    run.bytes.clear();
    run.word_count = 0;
    run.is_source = found.is_source;
    std::size_t run_end = 0;
    std::string_view last_gap;
    const auto close_run = [&] {
        const std::string_view after = line.substr(run_end);
        // "12 bytes" is a count.
        const bool is_count = run.word_count < 3 && after.size() > 3 && after[0] == ' ' &&
                              is_letter(after[1]) && is_letter(after[2]) && !shows_packet(run.bytes);
        if (run.word_count > 0 && !is_count && (found.word_count == 0 || rank_of(run) >= rank_of(found))) {
            run.after = after;
            run.is_source &= after.starts_with(',');
            std::swap(run, found);
        }
        run.bytes.clear();
        run.word_count = 0;
        run.is_source = false;
    };
    for (std::size_t at = 0, field = 0; at < line.size();) {
        const std::string_view rest = line.substr(at);
        const char before = at == 0 ? ' ' : line[at - 1];
        const bool is_glued = run.word_count > 0 && run_end + 1 == at && (before == ':' || before == '-');
        const std::size_t time = is_glued || !is_digit(rest[0]) ? 0 : time_size(rest);
        const std::size_t size = time > 0 ? time + (rest.substr(time).starts_with('Z') ? 1 : 0)
                                          : marked_word_size(rest, before, spelling);
        if (size == 0) {
            ++at;
            continue;
        }
        const std::string_view gap = line.substr(run_end, at - run_end);
        if (run.word_count > 0 && gap != " ") {
            const bool is_wide = gap.starts_with("  ") || gap.starts_with('\t') || gap.starts_with(" |");
            if (is_wide && run.bytes.size() <= 64 && is_text_column(line.substr(run_end), run.bytes)) {
                line = line.substr(0, run_end);
                break;
            }
            if (!parts_bytes(gap)) close_run();
        }
        const std::string_view word = rest.substr(0, size);
        const bool starts_cell = std::exchange(last_gap, gap) != gap && gap.find_first_of(",;\t") != none &&
                                 (run.word_count != 1 || run.bytes.size() > 2);
        // As in source code, a bare number in a list of 0x ones is decimal.
        const bool is_decimal = run.is_source && word.find_first_not_of("0123456789uU") == none &&
                                (run.word_count > 0 ? gap.find(',') != none : trim(gap).empty());
        if (time == 0 && field >= skipped && !is_length(run, word, rest.substr(size), starts_cell) &&
            append_word(run.bytes, word, is_decimal ? Spelling::decimal : spelling)) {
            if (run.word_count++ == 0)
                std::tie(run.before, run.fields_before) = std::pair(line.substr(0, at), field);
            run_end = at + size;
            run.is_source = is_decimal || word.starts_with("0x");
        } else if (run.word_count > 0) {
            close_run();
        }
        at += size;
        ++field;
    }
    if (run.word_count > 0) close_run();
}

std::string_view stamp_in(std::string_view before) {
    std::string_view number;
    for (std::size_t at = 0; at < before.size();
         at += std::max<std::size_t>(1, word_size(before.substr(at)))) {
        if (!is_digit(before[at])) continue;
        std::string_view stamp = before.substr(at, before.find_first_not_of("0123456789:./-,T ", at) - at);
        // A count may follow the time, and a label may start with T.
        std::size_t end = stamp.substr(0, stamp.find_last_of("0123456789")).find_last_of(":./");
        if (end == none) {
            // A table whose cells are parted otherwise may have a decimal comma.
            const std::string_view cell = before.substr(at, before.find_first_of(";\t", at) - at);
            if (at + cell.size() < before.size() && std::ranges::count(cell, ',') == 1 &&
                cell.find_first_not_of("0123456789,") == none)
                return cell;
            const std::string_view word = before.substr(at, word_size(before.substr(at)));
            const bool is_count = word[0] == '0' || (at > 0 && is_among(before[at - 1], "=#")) ||
                                  trim(before.substr(at + word.size())).starts_with("byte");
            if (number.empty() && !is_count && std::ranges::all_of(word, is_digit)) number = word;
            continue;
        }
        end = std::min(stamp.find_first_not_of("0123456789", end + 1), stamp.size());
        if (stamp.substr(end).starts_with(',') && word_size(before.substr(at + end + 1)) == 3) end += 4;
        const std::string_view half = before.substr(at + end, 3);
        return before.substr(at, end + (half == " AM" || half == " PM" ? 3 : 0));
    }
    return number;
}

void put_label(std::string& label, std::string_view before) {
    label.clear();
    for (std::size_t at = 0; at < before.size();) {
        const std::size_t size = word_size(before.substr(at));
        const std::string_view word = before.substr(at, std::max<std::size_t>(size, 1));
        const bool is_number = is_digit(word[0]) || (size > 3 && std::ranges::all_of(word, is_hex_digit));
        // Brackets around a time or a byte are no arrows.
        const bool is_arrow = word == "<" ? at + 1 < before.size() && !is_digit(before[at + 1])
                                          : word == ">" && (at == 0 || !is_digit(before[at - 1]));
        const bool is_kept =
            size > 0 ? !is_number && word != "AM" && word != "PM" && word != "byte" && word != "bytes"
                     : is_arrow || (word[0] & 0x80) != 0;
        if (is_kept) {
            label += word;
        } else if (!label.empty() && label.back() != ' ') {
            label += ' ';
        }
        at += word.size();
    }
    if (label.ends_with(' ')) label.pop_back();
}

}  // namespace smartlcd::runner
