#include "project/c_header.hpp"

#include <set>

#include "project/uses.hpp"

namespace smartlcd::project {
namespace {

/// "Set point" becomes "SET_POINT". Empty if the name has no ASCII letter or digit.
std::string identifier(std::string_view name) {
    std::string text;
    for (const char c : name) {
        const bool is_lower = c >= 'a' && c <= 'z';
        const bool is_kept = is_lower || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        text += is_lower ? static_cast<char>(c - 'a' + 'A') : is_kept ? c : ' ';
    }
    return join(words(text), "_");
}

std::string identifier_or(std::string_view name, const std::string& fallback) {
    const std::string text = identifier(name);
    return text.empty() ? fallback : text;
}

}  // namespace

std::string c_header(const Project& project) {
    const std::string guard = fmt::format("SMARTLCD_{}_H", identifier_or(project.name, "PROJECT"));
    std::string text =
        fmt::format("/* Made by `smartlcd check --header`. */\n#ifndef {0}\n#define {0}\n", guard);
    std::set<std::string> taken;
    const auto define = [&](const std::string& wanted, const std::string& value) {
        std::string name = wanted;
        for (int copy = 2; !taken.insert(name).second; ++copy) name = fmt::format("{}_{}", wanted, copy);
        text += fmt::format("#define {:<39} {}\n", name, value);
    };

    text += "\n/* Pages */\n";
    for (const auto& [id, page] : project.pages)
        define("LCD_PAGE_" + identifier_or(page.name, std::to_string(id)), std::to_string(id));
    text += "\n/* Keys, by page */\n";
    for (const auto& [id, page] : project.pages) {
        for (const Element& key : page.elements) {
            if (!key.is_touchable()) continue;
            define(fmt::format("LCD_KEY_{}_{}", identifier_or(page.name, std::to_string(id)),
                               identifier_or(key.name, std::to_string(key.id))),
                   std::to_string(key.id));
        }
    }
    text += "\n/* Variables */\n";
    for (const auto& [address, name] : variables_of(project)) {
        define("LCD_VP_" + identifier_or(name, fmt::format("{}_{:06X}",
                                                           identifier(find_region(address)->name), address)),
               fmt::format("0x{:06X}UL", address));
    }
    return text + "\n#endif\n";
}

}  // namespace smartlcd::project
