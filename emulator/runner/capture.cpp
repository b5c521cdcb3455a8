#include "runner/capture.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "base/token.hpp"
#include "project/folder.hpp"

namespace smartlcd::runner {
namespace {

using Words = std::vector<std::string_view>;

bool looks_like_text(ByteView file) {
    const std::string_view text = text_of(file);
    const bool has_utf16_mark = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
    if (has_utf16_mark || (text.size() >= 4 && text[1] == 0 && text[3] == 0 && text[0] > 0 && text[2] > 0))
        return text.find("\xCC\x33") == std::string_view::npos;
    return !find_invalid_utf8(text) && std::ranges::none_of(file, [](std::uint8_t c) {
        return c < ' ' && c != '\t' && c != '\r' && c != '\n';
    });
}

std::string_view without_comment(std::string_view line) {
    return line.substr(0, std::min(line.find('#'), line.find("//")));
}

/// "AA", "0xAA", "\xAA", "$AA", "AAh", "<AA>", "{AA}" or "[AA]"; several may be run together.
std::optional<Bytes> hex_word(std::string_view word) {
    std::string plain;
    for (std::size_t i = 0; i < word.size(); ++i) {
        if (word.substr(i).starts_with("\\x")) {
            plain += ' ';
            ++i;
        } else {
            const bool is_suffix = (word[i] | 0x20) == 'h' && i + 1 == word.size();
            plain += is_suffix || std::string_view("$<>{}[];\"'").find(word[i]) != std::string_view::npos
                         ? ' '
                         : word[i];
        }
    }
    return parse_hex(plain);
}

/// Terminal programs put a time, a direction or a decoder's name before the bytes.
bool is_preamble(std::string_view word) {
    const std::string plain = lower(word);
    const auto core = words(plain, "[]()<>:-=");
    const bool is_direction =
        core.empty() || std::ranges::count(Words{"tx", "rx", "send", "sent", "recv", "received", "out", "in",
                                                 "host", "am", "pm"},
                                           core[0]) > 0;
    const bool is_time = plain.find_first_not_of("[]()0123456789:./-tsmu") == std::string::npos &&
                         plain.find_first_of(":./-") != std::string::npos;
    // "AA:30:CC" is bytes, and so is "30:31:32" with nothing after it, which the caller sees.
    const bool is_bytes = core.size() > 3 &&
                          std::ranges::all_of(core, [](std::string_view piece) { return piece.size() == 2; });
    if (is_bytes) return false;
    return is_direction || is_time || word.ends_with(':');
}

class HexReader {
public:
    HexReader(std::string_view text, const std::string& name) : lines_(lines(text)), name_(name) {}

    Bytes read() {
        for (; index_ < lines_.size(); ++index_) {
            const std::string_view line = trim(lines_[index_]);
            if (trim(without_comment(line)).empty()) continue;
            if (column_) {
                add_word(cell(line, *column_));
            } else if (!bytes_.empty() || !find_column(line)) {
                read_line(line);
            }
        }
        return std::move(bytes_);
    }

private:
    static std::string_view cell(std::string_view line, std::size_t column) {
        const Words cells = split(line, ",;\t");
        return column < cells.size() ? trim(cells[column]) : "";
    }

    /// A logic analyser's table has a header, and one byte to a row.
    bool find_column(std::string_view line) {
        const Words cells = split(line, ",;\t");
        for (std::size_t i = 0; cells.size() > 1 && i < cells.size() && !column_; ++i) {
            const std::string title = lower(join(words(cells[i], " \""), " "));
            if (title == "value" || title == "data" || title == "byte" || title == "hex") column_ = i;
        }
        return column_.has_value();
    }

    void add_word(std::string_view word) {
        const auto bytes = hex_word(word);
        const bool may_be_decimal =
            column_ && word.find_first_not_of("0123456789") == std::string_view::npos && word.size() != 2;
        if (!bytes || may_be_decimal) {
            fail(
                "{}:{}: '{:.40}' is not hex bytes; write two hex digits for each, or name a raw capture "
                "*.bin",
                name_, index_ + 1, printable(word));
        }
        append(bytes_, *bytes);
    }

    /// A line of xxd, `hexdump -C` or `od -tx1` starts with the count of the bytes before it.
    bool is_offset(std::string_view word) const {
        if (word.ends_with(':')) word.remove_suffix(1);
        const bool may_be_dump = is_dump_ || (bytes_.empty() && word.size() >= 6);
        return may_be_dump && (parse_integer("0x" + std::string(word)) == bytes_.size() ||
                               word == fmt::format("{:07o}", bytes_.size()));
    }

    void read_line(std::string_view line) {
        if (const std::string_view first = words(line)[0]; is_offset(first)) {
            is_dump_ = true;
            line.remove_prefix(first.size());
            // The characters beside the bytes come after a bar or, from xxd, after a gap.
            line = line.substr(0, std::min({line.find('|'), line.find('>'),
                                            first.ends_with(':') ? line.find("  ", 2) : line.size()}));
        } else if (is_dump_) {
            fail(
                "{}:{}: this line does not start with the offset {:X}; dump with -v, which keeps repeated "
                "lines",
                name_, index_ + 1, bytes_.size());
        }
        const Words all = words(without_comment(line), " \t");
        auto first = std::ranges::find_if_not(all, is_preamble);
        if (first == all.end() && !all.empty() && !all.back().ends_with(':') &&
            all.back().find_first_not_of("0123456789:-") == std::string_view::npos)
            --first;
        for (auto word = first; word != all.end(); ++word) {
            // "AA:30:CC" and "AA-30-CC"
            for (const std::string_view piece : words(*word, ":-")) add_word(piece);
        }
    }

    Words lines_;
    const std::string& name_;
    std::size_t index_ = 0;
    std::optional<std::size_t> column_;
    bool is_dump_ = false;
    Bytes bytes_;
};

}  // namespace

Bytes parse_capture(ByteView file, const std::string& name) {
    const auto is_named = [lowered = lower(name)](const Words& endings) {
        return std::ranges::any_of(endings,
                                   [&](std::string_view ending) { return lowered.ends_with(ending); });
    };
    const bool is_text = looks_like_text(file);
    const bool is_raw = is_named({".bin", ".raw"}) ||
                        (!is_text && (!is_named({".hex", ".txt", ".csv"}) ||
                                      text_of(file).find("\xCC\x33") != std::string_view::npos));
    if (is_raw) return {file.begin(), file.end()};
    return HexReader(decode_text_file(file, name, is_text ? "UTF-8" : "LATIN1"), name).read();
}

Bytes read_capture(const std::string& path) {
    return parse_capture(project::read_file(path), path == "-" ? "standard input" : path);
}

}  // namespace smartlcd::runner
