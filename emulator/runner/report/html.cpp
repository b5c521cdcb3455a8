#include "report/html.hpp"

#include <sha2.h>

#include "base/embedded.hpp"
#include "scenario/reports.hpp"

SMARTLCD_EMBEDDED(report_style)
SMARTLCD_EMBEDDED(report_script)

namespace smartlcd::runner::html {
namespace {

std::string base64(ByteView bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        const std::uint64_t group = read_big_endian(bytes.subspan(at, count)) << 8 * (3 - count);
        for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[group >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

}  // namespace

std::string page(std::string_view title, std::string_view body) {
    const ByteView script = embedded_report_script();
    std::array<std::uint8_t, SHA256_DIGEST_LENGTH> digest{};
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, script.data(), script.size());
    SHA256Final(digest.data(), &hash);
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{}'">
<title>{}</title>
<style>{}</style></head><body>
{}<script>{}</script></body></html>
)",
                       base64(digest), escaped(title), text_of(embedded_report_style()), body,
                       text_of(script));
}

std::string escaped(std::string_view text) {
    std::string html;
    for (const char c : printable_lines(text)) {
        html += std::string_view("<>&\"'").find(c) == std::string_view::npos
                    ? std::string{c}
                    : fmt::format("&#{};", static_cast<int>(c));
    }
    return html;
}

std::string png_url(ByteView png) {
    return "data:image/png;base64," + base64(png);
}

std::string folded(std::string_view title, std::string_view text, bool is_open) {
    return text.empty() ? ""
                        : fmt::format("<details{}><summary>{}</summary><pre>{}</pre></details>\n",
                                      is_open ? " open" : "", escaped(title), escaped(text));
}

}  // namespace smartlcd::runner::html
