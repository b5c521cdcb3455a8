#include "probe/case.hpp"

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "base/token.hpp"

SMARTLCD_EMBEDDED(probe_cases)

namespace smartlcd::probe {
namespace {

std::optional<std::string> filled_in(std::string_view text, const Words& known) {
    std::string filled;
    for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$')) {
        const std::size_t end = std::min(text.find_first_of(" ]", at), text.size());
        const auto word = known.find(text.substr(at + 1, end - at - 1));
        if (word == known.end()) return std::nullopt;
        filled.append(text.substr(0, at)).append(word->second);
        text.remove_prefix(end);
    }
    return filled.append(text);
}

Bytes plain_bytes(std::string_view text) {
    Bytes bytes;
    for (const Token& token : tokenize(text)) {
        const std::size_t star = token.is_quoted ? std::string::npos : token.text.find('*');
        const Token one{token.text.substr(0, star), token.is_quoted || token.text.ends_with('>')};
        for (int count = star == std::string::npos ? 1 : std::stoi(token.text.substr(star + 1)); count > 0;
             --count)
            append(bytes, bytes_from({&one, 1}));
    }
    return bytes;
}

void read_line(Case& read, std::string_view key, std::string_view rest) {
    if (key == "tests") {
        const auto [page, sentence] = split_first_word(rest);
        read.page = page;
        read.sentence = trim(sentence);
    } else if (key == "only") {
        read.conditions.emplace_back(rest);
    } else if (key == "with") {
        read.role = rest;
    } else if (key == "timed") {
        read.timed = rest;
    } else if (key == "restore") {
        read.changes_settings = true;
    } else if (key == "expect") {
        read.expected.append(rest).append(" ");
    } else {
        read.lines.emplace_back(trim(fmt::format("{} {}", key, rest)));
    }
}

}  // namespace

std::optional<std::string> Case::unmet_by(const Wire& wire) const {
    const std::map<std::string_view, bool> facts{
        {"basic packets", wire.format == protocol::PacketFormat::basic},
        {"a length field", wire.format != protocol::PacketFormat::basic},
        {"a CRC", wire.format == protocol::PacketFormat::crc},
        {"acks", wire.has_acks},
        {"V6.12", wire.version == protocol::Version::v6_12}};
    const auto unmet =
        std::ranges::find_if(conditions, [&](const std::string& one) { return !facts.at(one); });
    return unmet == conditions.end() ? std::nullopt : std::optional(*unmet);
}

std::optional<Steps> Case::steps_with(const Words& words, const Wire& wire) const {
    constexpr std::string_view send = "send ";
    Steps steps;
    for (const std::string& line : lines) {
        const auto filled = filled_in(line, words);
        if (!filled) return std::nullopt;
        steps.emplace_back(line.starts_with(send)
                               ? std::string(send) +
                                     to_hex(expand(filled->substr(send.size()), {}, wire).value())
                               : *filled);
    }
    return steps;
}

const std::vector<Case>& cases() {
    static const std::vector<Case> all = [] {
        std::vector<Case> read;
        for (const std::string_view line : lines(text_of(embedded_probe_cases()))) {
            const auto [key, rest] = split_first_word(line);
            if (key == "case") {
                read.push_back({.name = std::string(trim(rest))});
            } else if (!key.empty()) {
                read_line(read.back(), key, trim(rest));
            }
        }
        return read;
    }();
    return all;
}

std::optional<Bytes> expand(std::string_view text, const Words& words, const Wire& wire) {
    const auto filled = filled_in(text, words);
    if (!filled) return std::nullopt;
    Bytes bytes;
    bool is_packet = false;
    for (const std::string_view piece : split(*filled, "[]")) {
        append(bytes, is_packet ? wire.frame(plain_bytes(piece)) : plain_bytes(piece));
        is_packet = !is_packet;
    }
    return bytes;
}

}  // namespace smartlcd::probe
