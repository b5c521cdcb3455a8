// A logic analyser's table, with one byte to a row.
#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "capture/readings.hpp"

namespace smartlcd::runner {
namespace {

using Cells = std::vector<std::string_view>;

/// Quotes around a cell are taken off.
void split_row(std::string_view row, char separator, Cells& cells) {
    cells.clear();
    while (cells.size() < 64) {
        while (row.starts_with(" \"")) row.remove_prefix(1);
        const std::array closing{'"', separator};
        // A quote that is itself the byte may be doubled, escaped or bare.
        std::size_t close = row.starts_with('"') ? row.find({closing.data(), 2}, 1) : std::string_view::npos;
        if (close == std::string_view::npos && row.size() > 1 && row.starts_with('"') && row.ends_with('"'))
            close = row.size() - 1;
        const std::size_t end = close == std::string_view::npos ? row.find(separator) : close + 1;
        cells.push_back(close == std::string_view::npos ? row.substr(0, end) : row.substr(1, close - 1));
        if (end >= row.size()) return;
        row.remove_prefix(end + 1);
    }
}

/// As a character, a byte may also be a number in single quotes, or the name of a comma.
bool append_cell(Bytes& out, std::string_view cell, Spelling spelling) {
    const auto holds_one = [&, size = out.size()](bool is_read) {
        if (is_read && out.size() != size + 1) out.resize(size);
        return out.size() == size + 1;
    };
    if (spelling == Spelling::binary) return append_word(out, join(words(cell), ""), spelling);
    if (spelling != Spelling::escaped) {
        // Some give it in two ways: "= (0x3D)".
        const std::size_t open = cell.rfind("(0x");
        const bool has_both = open != std::string_view::npos && cell.ends_with(')');
        return holds_one(append_word(
            out, has_both ? cell.substr(open + 1, cell.size() - open - 2) : trim(cell), spelling));
    }
    if (cell.size() > 2 && cell.starts_with('\'') && cell.ends_with('\''))
        return append_word(out, cell == "' '" ? cell : cell.substr(1, cell.size() - 2), Spelling::decimal);
    return holds_one(append_word(out, cell == "COMMA" ? "," : cell == "\"\"" ? "\"" : cell, spelling));
}

bool is_number(std::string_view cell) {
    return std::ranges::any_of(cell, is_digit) &&
           cell.find_first_not_of("0123456789.,:eETZ+- smunµ") == std::string_view::npos;
}

bool has_any(std::string_view title, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(
        parts, [lowered = lower(title)](auto part) { return lowered.find(part) != std::string::npos; });
}

struct Layout {
    char separator;
    Spelling spelling;
    std::vector<std::size_t> columns;  ///< Of the bytes. With several, each is a channel.
};

class TableReader {
public:
    explicit TableReader(const Layout& layout) : layout_(layout) {}

    Capture read(std::string_view text) {
        capture_.reading =
            fmt::format("a table of {}",
                        to_string(layout_.spelling == Spelling::hex_byte ? Spelling::hex : layout_.spelling));
        for_each_line(text, [&](std::string_view row, std::size_t) {
            split_row(row, layout_.separator, cells_);
            const bool is_data = std::ranges::any_of(cells_, is_number);
            if (!is_data && capture_.bytes().empty() && cells_.size() > 1) titles_ = cells_;
            for (const std::size_t column : layout_.columns) {
                byte_.clear();
                if (is_data && !row.starts_with('#') && column < cells_.size() &&
                    append_cell(byte_, cells_[column], layout_.spelling))
                    capture_.add({label_of(column), stamp(), byte_});
            }
        });
        return std::move(capture_);
    }

private:
    /// A decimal comma between commas makes two cells of the time.
    std::size_t shift() const {
        return layout_.separator == ',' && cells_.size() > titles_.size() && !titles_.empty()
                   ? cells_.size() - titles_.size()
                   : 0;
    }

    std::string_view stamp() const {
        const auto titled = std::ranges::find_if(titles_, [](auto title) {
            return has_any(title, {"time", "zeit", "时间"});
        });
        const std::size_t at = titled != titles_.end()
                                   ? titled - titles_.begin()
                                   : std::ranges::find_if(cells_, is_number) - cells_.begin();
        if (at >= cells_.size() || std::ranges::count(layout_.columns, at) > 0) return "";
        const std::string_view last =
            cells_[std::min(at + std::min<std::size_t>(shift(), 1), cells_.size() - 1)];
        return trim({cells_[at].data(), last.data() + last.size()});
    }

    std::size_t label_of(std::size_t column) {
        name_.clear();
        if (layout_.columns.size() > 1)
            name_ = column < titles_.size() ? trim(titles_[column]) : std::to_string(column + 1);
        for (std::size_t at = 0; at < cells_.size(); ++at) {
            const bool is_name =
                at < titles_.size() && shift() == 0
                    ? has_any(titles_[at], {"chan", "name", "dir", "source", "port", "analy"})
                    : at < column && !is_number(cells_[at]);
            if (is_name && at != column) name_.append(name_.empty() ? "" : " ").append(trim(cells_[at]));
        }
        const auto [known, is_new] = labels_.try_emplace(name_, labels_.size());
        if (is_new) capture_.labels.push_back({name_});
        return known->second;
    }

    const Layout& layout_;
    Capture capture_;
    Cells titles_;
    Cells cells_;
    Bytes byte_;
    std::string name_;
    std::map<std::string, std::size_t> labels_;
};

/// Of the columns that hold a packet's bytes, each alone and all together; else of the one that a title
/// names.
void add_columns(std::vector<Reading>& readings, std::string_view sample, char separator, Spelling spelling) {
    std::map<std::size_t, Bytes> columns;
    std::optional<std::size_t> titled;
    Cells cells;
    for_each_line(sample, [&](std::string_view row, std::size_t) {
        split_row(row, separator, cells);
        for (std::size_t at = 0; at < cells.size() && cells.size() > 1; ++at) {
            const std::string title = titled || cells[at].size() > 8 ? "" : lower(trim(cells[at]));
            if (title == "value" || title == "data" || title == "byte" || title == "hex") titled = at;
            append_cell(columns[at], cells[at], spelling);
        }
    });
    Layout layout{separator, spelling};
    for (const auto& [at, bytes] : columns) {
        // Two channels may take turns, so the tail's bytes need not be neighbours.
        const auto has = [&bytes = bytes](std::uint8_t byte) { return std::ranges::count(bytes, byte) > 0; };
        if ((has(0xAA) && has(0xCC) && has(0x33)) || text_of(bytes).starts_with(":>"))
            layout.columns.push_back(at);
    }
    const bool is_titled_hex = titled && spelling == Spelling::hex;
    if (layout.columns.empty() && is_titled_hex) layout.columns = {*titled};
    if (layout.columns.empty()) return;
    std::vector layouts{layout};
    for (const std::size_t column : layout.columns) {
        if (layout.columns.size() > 1) layouts.insert(layouts.end() - 1, {separator, spelling, {column}});
    }
    for (const Layout& one : layouts)
        readings.push_back(
            {[one](std::string_view text, const Complaint&) { return TableReader(one).read(text); },
             is_titled_hex && one.columns[0] == titled && sample.find("0x") != std::string_view::npos});
}

}  // namespace

void add_table_readings(std::vector<Reading>& readings, std::string_view sample) {
    if (std::ranges::count(sample, '\n') + std::ranges::count(sample, '\r') < 2) return;
    for (const char separator : {';', '\t', ',', '|'}) {
        if (std::ranges::count(sample, separator) < 3) continue;
        for (const Spelling spelling : {Spelling::hex, Spelling::hex_byte, Spelling::decimal,
                                        Spelling::escaped, Spelling::octal, Spelling::binary})
            add_columns(readings, sample, separator, spelling);
    }
}

}  // namespace smartlcd::runner
