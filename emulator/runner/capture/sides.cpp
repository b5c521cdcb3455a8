#include "capture/sides.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "capture/census.hpp"

namespace smartlcd::runner {
namespace {

using Side = Capture::Side;
using Words = std::initializer_list<std::string_view>;

Side opposite(Side side) {
    return side == Side::host ? Side::module : Side::host;
}

/// Labels are in the file's encoding, which nothing names.
std::string readable(const std::string& label) {
    if (!find_invalid_utf8(label)) return printable(label);
    const os::Transcoder::Result chinese = os::Transcoder("GB2312", "UTF-8").convert(label);
    return printable(chinese.complete ? chinese.text : label);
}

std::optional<Side> side_by_content(const Census& census) {
    const std::size_t from_module = census.reports + census.acks;
    if (census.commands == from_module) return std::nullopt;
    return census.commands > from_module ? Side::host : Side::module;
}

}  // namespace

std::optional<Side> side_by_word(std::string_view label) {
    const std::string lowered = lower(label);
    for (const std::string_view word : words(lowered, " \t:_-=<>[](){}|,./0123456789")) {
        if (std::ranges::count(
                Words{"tx", "txd", "out", "send", "sent", "sending", "write", "wrote", "written", "host"},
                word) > 0)
            return Side::host;
        if (std::ranges::count(Words{"rx", "rxd", "in", "recv", "receive", "received", "read"}, word) > 0)
            return Side::module;
    }
    const auto has = [&](Words marks) {
        return std::ranges::any_of(marks,
                                   [&](auto mark) { return label.find(mark) != std::string_view::npos; });
    };
    // The last of each is in GBK.
    if (has({"发", "發", "送", "\xB7\xA2"})) return Side::host;
    return has({"收", "受", "\xCA\xD5"}) ? std::optional(Side::module) : std::nullopt;
}

std::optional<Side> side_by_arrow(std::string_view label) {
    const auto last = [&](std::string_view plain, std::string_view drawn) {
        return std::max(label.rfind(plain) + 1, label.rfind(drawn) + 1);
    };
    if (last(">", "→") == last("<", "←")) return std::nullopt;
    return last(">", "→") > last("<", "←") ? Side::host : Side::module;
}

void assign_sides(Capture& capture, const std::string& host_label) {
    std::vector<Capture::Label>& labels = capture.labels;
    if (!host_label.empty()) {
        const auto is_same = [&](const Capture::Label& label) {
            return lower(readable(label.name)) == lower(host_label);
        };
        const bool has_same = std::ranges::any_of(labels, is_same);
        for (Capture::Label& label : labels) {
            const bool is_host =
                has_same ? is_same(label)
                         : lower(readable(label.name)).find(lower(host_label)) != std::string::npos;
            label.side = is_host ? Side::host : Side::module;
        }
        if (std::ranges::count(labels, Side::host, &Capture::Label::side) > 0) return;
        const std::string names = names_of_labels(capture, std::nullopt);
        fail("no bytes have the label '{}'; {}", printable(host_label),
             names.empty() ? "the file has no labels" : "give " + names);
    }
    // Our own trace knows its sides.
    if (labels.empty() || labels[0].side != Side::both) return;
    const std::vector<Census> all = census_by_label(capture, std::size_t{1} << 18);
    const auto says = [&](std::size_t i) {
        const auto side = side_by_word(labels[i].name);
        return side || labels.size() == 1 ? side : side_by_arrow(labels[i].name);
    };
    bool is_from_module = false;  // the log was taken at the module's end
    bool is_from_host = false;
    bool has_host = false;
    bool has_module = false;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const auto side = side_by_content(all[i]);
        is_from_module |= side && says(i) == opposite(*side);
        is_from_host |= side == Side::host && says(i) == Side::host;
        has_host |= side == Side::host;
        has_module |= side == Side::module || (all[i].commands == 0 && all[i].replies > 0);
    }
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const auto said = says(i);
        // Commands on the way back are echoes.
        const auto side = is_from_host && said == Side::module ? said : side_by_content(all[i]);
        if (!said && (labels.size() == 1 || !has_module)) continue;
        labels[i].side = side                             ? *side
                         : said                           ? (is_from_module ? opposite(*said) : *said)
                         : has_host && all[i].replies > 0 ? Side::module
                                                          : Side::host;
    }
}

std::string names_of_labels(const Capture& capture, std::optional<Side> side) {
    constexpr std::size_t most_named = 4;
    std::vector<std::string> names;
    for (const Capture::Label& label : capture.labels) {
        if (!label.name.empty() && side.value_or(label.side) == label.side && names.size() < most_named)
            names.push_back(fmt::format("'{:.40}'", readable(label.name)));
    }
    return join(names, " or ");
}

}  // namespace smartlcd::runner
