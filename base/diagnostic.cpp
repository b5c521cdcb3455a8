#include "base/diagnostic.hpp"

#include <array>

#include "base/text.hpp"

namespace smartlcd {

std::span<const Code> codes::all() {
#define SMARTLCD_LIST_CODE(identifier, name, severity, blame) identifier,
    static constexpr std::array list{SMARTLCD_CODES(SMARTLCD_LIST_CODE)};
#undef SMARTLCD_LIST_CODE
    return list;
}

std::string_view to_string(Severity severity) {
    constexpr std::array names{"info", "warning", "error"};
    return names.at(static_cast<std::size_t>(severity));
}

std::string_view to_string(Blame blame) {
    constexpr std::array names{"firmware", "project", "emulator"};
    return names.at(static_cast<std::size_t>(blame));
}

std::string to_string(const Diagnostic& diagnostic) {
    return fmt::format("{} {} [{}]: {}", to_string(diagnostic.code.blame),
                       to_string(diagnostic.code.severity), diagnostic.code.name,
                       printable(diagnostic.message));
}

}  // namespace smartlcd
