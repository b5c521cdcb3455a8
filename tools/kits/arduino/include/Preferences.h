#pragma once

#include <Arduino.h>

#include <limits>

class Preferences {
public:
    bool begin(const char* name, bool is_read_only = false, const char* partition = nullptr);
    void end() { prefix_.clear(); }
    bool clear();
    bool remove(const char* key);
    bool isKey(const char* key) const { return find(key, 0) != nullptr; }

    size_t putBytes(const char* key, const void* value, size_t size) {
        return size == 0 ? 0 : put(key, blob, value, size);
    }
    size_t getBytesLength(const char* key) const;
    size_t getBytes(const char* key, void* buffer, size_t size) const { return get(key, blob, buffer, size); }
    size_t putString(const char* key, const String& value) {
        return put(key, text, value.c_str(), value.length() + 1) > 0 ? value.length() : 0;
    }
    size_t getString(const char* key, char* buffer, size_t size) const {
        return get(key, text, buffer, size);
    }
    String getString(const char* key, const String& fallback = String()) const;

#define SMARTLCD_TYPED(Name, Type)                                                               \
    size_t put##Name(const char* key, Type value) {                                              \
        return put(key, type_of<Type>(), &value, sizeof value);                                  \
    }                                                                                            \
    Type get##Name(const char* key, Type value = std::numeric_limits<Type>::quiet_NaN()) const { \
        get(key, type_of<Type>(), &value, sizeof value);                                         \
        return value;                                                                            \
    }
#include <smartlcd_types.h>
#undef SMARTLCD_TYPED

private:
    /// A value is found only as the type that it was stored as. The first byte of what is kept says which.
    static constexpr char blob = 0x42, text = 0x21;
    template <class T>
    static constexpr char type_of() {
        return std::is_floating_point_v<T> ? blob
                                           : static_cast<char>((std::is_signed_v<T> ? 0x10 : 0) | sizeof(T));
    }

    const std::string* find(const char* key, char type) const;
    size_t put(const char* key, char type, const void* value, size_t size);
    size_t get(const char* key, char type, void* buffer, size_t size) const;

    std::string prefix_;
    bool is_read_only_ = false;
};
