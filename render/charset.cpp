#include "render/charset.hpp"

#include <map>
#include <memory>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace smartlcd {
namespace {

/// The ASCII codes that countries replace, then what each country puts there. Observed in generated fonts.
constexpr std::array<std::u32string_view, country_names.size()> national{
    U"$@[\\]^`{|}~", U"$à°ç§^`éùè¨",  U"$§ÄÖÜ^`äöüß", U"$£[\\]^`{|}~", U"$@ÆØÅ^`æøå~", U"$ÉÆØÅÜéæøåü",
    U"¤ÉÄÖÅÜéäöåü",  U"$@°\\é^ùàòèì", U"$₧¡Ñ¿^‘¨ñ}~", U"$@[¥]^`{|}~",  U"¤ÉÆØÅÜéæøåü"};

enum class Way { decode, encode };

os::Transcoder& transcoder(int page, Way way) {
    thread_local std::map<std::pair<int, Way>, std::unique_ptr<os::Transcoder>> open;
    auto& slot = open[{page, way}];
    if (!slot) {
        const std::string name =
            (page <= code_page::last_with_bank ? "CP" : "") + std::string(code_page_names.at(page - 1));
        slot = way == Way::decode ? std::make_unique<os::Transcoder>(name, "UTF-8")
                                  : std::make_unique<os::Transcoder>("UTF-8", name);
    }
    return *slot;
}

std::optional<char32_t> decode_exactly(std::string_view bytes, int page) {
    const auto result = transcoder(page, Way::decode).convert(bytes);
    const std::u32string text = decode_utf8(result.text);
    return result.complete && text.size() == 1 ? std::optional(text[0]) : std::nullopt;
}

}  // namespace

DecodedCharacter decode_character(std::string_view bytes, Charset charset) {
    const auto first = static_cast<unsigned char>(bytes[0]);
    if (first < 0x80) {
        const std::size_t at = national[0].find(first);
        return {at == std::u32string_view::npos ? first : national.at(charset.country - 1)[at], 1};
    }
    if (const auto single = decode_exactly(bytes.substr(0, 1), charset.code_page)) return {*single, 1};
    const bool has_pairs =
        charset.code_page == code_page::shift_jis || charset.code_page > code_page::last_with_bank;
    if (has_pairs && bytes.size() > 1) {
        if (const auto pair = decode_exactly(bytes.substr(0, 2), charset.code_page)) return {*pair, 2};
        // An unassigned pair is still a pair; splitting it would garble what follows.
        if (first >= 0xA1 && static_cast<unsigned char>(bytes[1]) >= 0xA1) return {unknown_character, 2};
    }
    return {unknown_character, 1};
}

std::optional<std::string> encode_character(char32_t unicode, int code_page) {
    if (unicode < 0x80) return std::string(1, static_cast<char>(unicode));
    auto result = transcoder(code_page, Way::encode).convert(encode_utf8({&unicode, 1}));
    if (!result.complete || decode_exactly(result.text, code_page) != unicode) return std::nullopt;
    return std::move(result.text);
}

std::string decode_text(std::string_view bytes, Charset charset) {
    std::u32string text;
    while (!bytes.empty()) {
        const DecodedCharacter next = decode_character(bytes, charset);
        text += next.unicode;
        bytes.remove_prefix(next.size);
    }
    return encode_utf8(text);
}

std::string encode_text(std::string_view utf8, Charset charset) {
    std::string bytes;
    for (const char32_t unicode : decode_utf8(utf8)) {
        const std::size_t at = national.at(charset.country - 1).find(unicode);
        const bool is_national = unicode >= 0x80 && at != std::u32string_view::npos;
        bytes += encode_character(is_national ? national[0][at] : unicode, charset.code_page).value_or("?");
    }
    return bytes;
}

}  // namespace smartlcd
