#pragma once

#include <cstdint>
#include <string>
#include <type_traits>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper*>(text))
#define F(text) FPSTR(text)

class String {
    template <class T>
    using IfWhole =
        std::enable_if_t<(std::is_integral_v<T> || std::is_enum_v<T>)&&!std::is_same_v<T, char>, int>;
    template <class T>
    using IfSpelled = std::enable_if_t<std::is_constructible_v<String, const T&>, int>;

public:
    String(const char* text = "") : text_(text == nullptr ? "" : text) {}
    String(const char* text, unsigned size) : text_(text, size) {}
    String(const uint8_t* text, unsigned size) : text_(reinterpret_cast<const char*>(text), size) {}
    /// A template, so that NULL means no text.
    template <class Flash, std::enable_if_t<std::is_same_v<Flash, __FlashStringHelper>, int> = 0>
    String(const Flash* text) : String(reinterpret_cast<const char*>(text)) {}
    explicit String(char c) : text_(1, c) {}
    template <class Whole, IfWhole<Whole> = 0>
    explicit String(Whole value, unsigned char base = 10)
        : text_(spell(static_cast<long long>(value), value < Whole(), std::is_same_v<Whole, long long>,
                      base)) {}
    explicit String(double value, unsigned decimals = 2);
    // No template can take an array whose size is not constant, so text has overloads of its own.
    String& operator=(const char* text) { return *this = String(text); }
    template <class T, IfSpelled<T> = 0>
    String& operator=(const T& value) {
        return *this = String(value);
    }

    unsigned length() const { return static_cast<unsigned>(text_.size()); }
    bool isEmpty() const { return text_.empty(); }
    bool reserve(unsigned /*size*/) { return true; }
    void clear() { text_.clear(); }
    /// As on the chip, a string is true unless memory has run out.
    using Truth = bool (String::*)() const;
    operator Truth() const { return &String::isEmpty; }

    const char* c_str() const { return text_.c_str(); }
    char* begin() { return text_.data(); }
    char* end() { return begin() + length(); }
    const char* begin() const { return c_str(); }
    const char* end() const { return begin() + length(); }
    char charAt(unsigned index) const { return index < length() ? text_[index] : '\0'; }
    void setCharAt(unsigned index, char c) { (*this)[index] = c; }
    char operator[](unsigned index) const { return charAt(index); }
    char& operator[](unsigned index);
    void toCharArray(char* buffer, unsigned size, unsigned from = 0) const;
    void getBytes(unsigned char* buffer, unsigned size, unsigned from = 0) const {
        toCharArray(reinterpret_cast<char*>(buffer), size, from);
    }

    template <class T, IfSpelled<T> = 0>
    bool concat(const T& more) {
        text_ += String(more).text_;
        return true;
    }
    bool concat(const char* text) { return concat(String(text)); }
    bool concat(const uint8_t* text, unsigned size) { return concat(String(text, size)); }
    String& operator+=(const char* text) { return *this += String(text); }
    String operator+(const char* text) const { return *this + String(text); }
    friend String operator+(const char* text, const String& second) { return String(text) += second; }
    bool concat(const char* text, unsigned size) { return concat(String(text, size)); }
    template <class T, IfSpelled<T> = 0>
    String& operator+=(const T& more) {
        concat(more);
        return *this;
    }
    template <class T, IfSpelled<T> = 0>
    String operator+(const T& more) const {
        return String(*this) += more;
    }
    template <class T, IfSpelled<T> = 0, std::enable_if_t<!std::is_base_of_v<String, T>, int> = 0>
    friend String operator+(const T& first, const String& second) {
        return String(first) += second;
    }

    int compareTo(const String& other) const { return text_.compare(other.text_); }
    bool equals(const String& other) const { return text_ == other.text_; }
    bool equalsIgnoreCase(const String& other) const;
    bool startsWith(const String& start, unsigned from = 0) const {
        return from <= length() && text_.compare(from, start.length(), start.text_) == 0;
    }
    bool endsWith(const String& ending) const {
        return ending.length() <= length() && startsWith(ending, length() - ending.length());
    }
    friend bool operator==(const String& a, const String& b) { return a.equals(b); }
    friend bool operator!=(const String& a, const String& b) { return !a.equals(b); }
    bool operator==(const char* text) const { return equals(text); }
    bool operator!=(const char* text) const { return !equals(text); }
    friend bool operator<(const String& a, const String& b) { return a.compareTo(b) < 0; }
    friend bool operator>(const String& a, const String& b) { return a.compareTo(b) > 0; }
    friend bool operator<=(const String& a, const String& b) { return a.compareTo(b) <= 0; }
    friend bool operator>=(const String& a, const String& b) { return a.compareTo(b) >= 0; }

    int indexOf(char c, unsigned from = 0) const { return static_cast<int>(text_.find(c, from)); }
    int indexOf(const String& part, unsigned from = 0) const {
        return static_cast<int>(text_.find(part.text_, from));
    }
    int lastIndexOf(char c, unsigned from = ~0U) const { return static_cast<int>(text_.rfind(c, from)); }
    int lastIndexOf(const String& part, unsigned from = ~0U) const {
        return static_cast<int>(text_.rfind(part.text_, from));
    }
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old, char fresh) { replace(String(old), String(fresh)); }
    void replace(const String& old, const String& fresh);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();
    long toInt() const;
    float toFloat() const { return static_cast<float>(toDouble()); }
    double toDouble() const;

private:
    static std::string spell(long long value, bool is_negative, bool is_wide, unsigned base);

    std::string text_;
};
