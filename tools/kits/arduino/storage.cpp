// What the chip keeps in its flash. smartlcd holds it, under the names "EEPROM" and "nvs/NAMESPACE/KEY".
#include <EEPROM.h>
#include <Preferences.h>

#include <vector>

#include "tools/kits/core/scheduler.hpp"

namespace kit = smartlcd::kit;

namespace {

bool is_nvs_name(const char* name) {
    return name != nullptr && *name != '\0' && strlen(name) <= 15;
}

}  // namespace

[[gnu::init_priority(102)]] EEPROMClass EEPROM;

bool EEPROMClass::begin(size_t size) {
    if (size == 0 || size > UINT16_MAX) return false;
    const auto kept = kit::link().kept().find("EEPROM");
    bytes_ = kept == kit::link().kept().end() ? "" : kept->second;
    bytes_.resize(size, '\xFF');
    return true;
}

bool EEPROMClass::commit() {
    if (!bytes_.empty()) kit::link().keep("EEPROM", bytes_);
    return !bytes_.empty();
}

void EEPROMClass::end() {
    commit();
    bytes_.clear();
}

size_t EEPROMClass::readBytes(int address, void* value, size_t size) const {
    return holds(address, size) ? bytes_.copy(static_cast<char*>(value), size, address) : 0;
}

size_t EEPROMClass::writeBytes(int address, const void* value, size_t size) {
    if (!holds(address, size)) {
        kit::link().note("a write to the EEPROM is lost, as it lies outside the " +
                         std::to_string(bytes_.size()) + " bytes given to EEPROM.begin()");
        return 0;
    }
    bytes_.replace(address, size, static_cast<const char*>(value), size);
    return size;
}

bool Preferences::begin(const char* name, bool is_read_only, const char* /*partition*/) {
    if (!prefix_.empty() || !is_nvs_name(name)) return false;
    // The namespace itself is an entry with no key.
    const std::string prefix = std::string("nvs/") + name + "/";
    if (is_read_only && !kit::link().kept().contains(prefix)) return false;
    kit::link().keep(prefix, "");
    prefix_ = prefix;
    is_read_only_ = is_read_only;
    return true;
}

bool Preferences::clear() {
    if (prefix_.empty() || is_read_only_) return false;
    std::vector<std::string> names;
    for (const auto& [name, contents] : kit::link().kept()) {
        if (name.starts_with(prefix_) && name != prefix_) names.push_back(name);
    }
    for (const std::string& name : names) kit::link().keep(name, std::nullopt);
    return true;
}

bool Preferences::remove(const char* key) {
    if (is_read_only_ || !isKey(key)) return false;
    kit::link().keep(prefix_ + key, std::nullopt);
    return true;
}

const std::string* Preferences::find(const char* key, char type) const {
    if (prefix_.empty() || !is_nvs_name(key)) return nullptr;
    const auto found = kit::link().kept().find(prefix_ + key);
    return found != kit::link().kept().end() && (type == 0 || found->second.starts_with(type))
               ? &found->second
               : nullptr;
}

size_t Preferences::put(const char* key, char type, const void* value, size_t size) {
    const char* flaw = prefix_.empty()     ? "it is not between begin() and end()"
                       : is_read_only_     ? "it was opened only to read"
                       : !is_nvs_name(key) ? "a key has 1 to 15 characters"
                                           : nullptr;
    if (flaw != nullptr) {
        kit::link().note(std::string("Preferences does not store '") + (key == nullptr ? "" : key) +
                         "': " + flaw);
        return 0;
    }
    kit::link().keep(prefix_ + key, type + std::string(static_cast<const char*>(value), size));
    return size;
}

size_t Preferences::get(const char* key, char type, void* buffer, size_t size) const {
    const std::string* kept = find(key, type);
    return kept == nullptr || kept->size() - 1 > size ? 0 : kept->copy(static_cast<char*>(buffer), size, 1);
}

size_t Preferences::getBytesLength(const char* key) const {
    const std::string* kept = find(key, blob);
    return kept == nullptr ? 0 : kept->size() - 1;
}

String Preferences::getString(const char* key, const String& fallback) const {
    const std::string* kept = find(key, text);
    return kept == nullptr ? fallback : kept->c_str() + 1;
}
