#include "topway/paint/qr_code.hpp"

#include <map>
#include <qrcodegen.hpp>

namespace smartlcd::topway {

std::optional<scene::Bitmap> make_qr_code(std::string_view text, int version) {
    if (text.empty()) return std::nullopt;
    // Encoding takes longer than building all the rest of a scene.
    thread_local std::map<std::pair<std::string, int>, scene::Bitmap> recent;
    const std::pair key(std::string(text), version);
    if (const auto found = recent.find(key); found != recent.end()) return found->second;

    using qrcodegen::QrCode;
    const QrCode code = QrCode::encodeSegments({qrcodegen::QrSegment::makeBytes({text.begin(), text.end()})},
                                               QrCode::Ecc::LOW, std::max(version, 1));
    scene::Bitmap symbol({}, {code.getSize(), code.getSize()}, black);
    for (int y = 0; y < code.getSize(); ++y) {
        for (int x = 0; x < code.getSize(); ++x) {
            if (code.getModule(x, y)) symbol.set(x, y);
        }
    }
    constexpr std::size_t most_kept = 32;
    if (recent.size() == most_kept) recent.clear();
    return recent.emplace(key, std::move(symbol)).first->second;
}

}  // namespace smartlcd::topway
