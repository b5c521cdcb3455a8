#include <Arduino.h>

#include <array>
#include <charconv>

std::string String::spell(long long value, bool is_negative, bool is_wide, unsigned base) {
    if (base < 2 || base > 36) base = 10;
    // Only decimal has a sign. In any other base, a negative long has the chip's 32 bits.
    const bool has_sign = is_negative && base == 10;
    const auto bits = static_cast<unsigned long long>(value);
    const unsigned long long magnitude = has_sign                  ? -bits
                                         : is_negative && !is_wide ? bits & 0xFFFFFFFF
                                                                   : bits;
    std::array<char, 64> digits;
    return (has_sign ? "-" : "") +
           std::string(digits.data(),
                       std::to_chars(digits.begin(), digits.end(), magnitude, static_cast<int>(base)).ptr);
}

String::String(double value, unsigned decimals) {
    const int places = static_cast<int>(std::min(decimals, 64U));
    // A half is rounded up, where printf would round it to even.
    const long double nudged =
        std::nextafter(static_cast<long double>(value), 2 * static_cast<long double>(value));
    text_.resize(400);
    text_.resize(snprintf(text_.data(), text_.size(), "%.*Lf", places, nudged));
}

char& String::operator[](unsigned index) {
    static char spare;
    return index < length() ? text_[index] : spare = '\0';
}

void String::toCharArray(char* buffer, unsigned size, unsigned from) const {
    if (buffer != nullptr && size > 0) buffer[text_.copy(buffer, size - 1, std::min(from, length()))] = '\0';
}

bool String::equalsIgnoreCase(const String& other) const {
    return std::ranges::equal(text_, other.text_,
                              [](unsigned char a, unsigned char b) { return tolower(a) == tolower(b); });
}

String String::substring(unsigned from, unsigned to) const {
    const unsigned start = std::min({from, to, length()});
    return {c_str() + start, std::min(std::max(from, to), length()) - start};
}

void String::replace(const String& old, const String& fresh) {
    for (size_t at = 0; !old.isEmpty() && (at = text_.find(old.text_, at)) != std::string::npos;
         at += fresh.length())
        text_.replace(at, old.length(), fresh.text_);
}

void String::remove(unsigned from, unsigned count) {
    text_.erase(std::min(from, length()), count);
}

void String::toLowerCase() {
    for (char& c : text_) c = static_cast<char>(tolower(static_cast<unsigned char>(c)));
}

void String::toUpperCase() {
    for (char& c : text_) c = static_cast<char>(toupper(static_cast<unsigned char>(c)));
}

void String::trim() {
    constexpr const char* spaces = " \t\n\v\f\r";
    text_.erase(text_.find_last_not_of(spaces) + 1);
    text_.erase(0, text_.find_first_not_of(spaces));
}

long String::toInt() const {
    return std::clamp<long>(strtol(c_str(), nullptr, 10), INT32_MIN, INT32_MAX);
}
double String::toDouble() const {
    return strtod(c_str(), nullptr);
}
