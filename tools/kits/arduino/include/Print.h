#pragma once

#include <WString.h>

#include <cstring>
#include <ctime>

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print;

class Printable {
public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print& out) const = 0;
};

class Print {
public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t* bytes, size_t size);
    size_t write(const char* bytes, size_t size) {
        return write(reinterpret_cast<const uint8_t*>(bytes), size);
    }
    size_t write(const char* text) { return text == nullptr ? 0 : write(text, std::strlen(text)); }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const String& text) { return write(text.c_str(), text.length()); }
    size_t print(const char* text) { return write(text); }
    size_t print(char c) { return write(static_cast<uint8_t>(c)); }
    size_t print(int value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned value, int base = DEC) { return print_whole(value, base); }
    size_t print(long value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned long value, int base = DEC) { return print_whole(value, base); }
    size_t print(long long value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned long long value, int base = DEC) { return print_whole(value, base); }
    size_t print(double value, int decimals = 2);
    size_t print(const Printable& thing) { return thing.printTo(*this); }
    size_t print(const struct tm* time, const char* format = "%c");
    size_t println() { return write("\r\n"); }
    size_t println(const char* text) { return println<const char*>(text); }
    template <class T, class... Format>
    size_t println(const T& value, Format... format) {
        const size_t size = print(value, format...);
        return size + println();
    }
    size_t printf(const char* format, ...);

private:
    template <class Whole>
    size_t print_whole(Whole value, int base) {
        if (base == 0) return write(static_cast<uint8_t>(value));
        String text(value, static_cast<unsigned char>(base));
        text.toUpperCase();
        return print(text);
    }
};
