#pragma once

#include <Arduino.h>

/// As on the ESP32, writes stay in RAM until commit().
class EEPROMClass {
public:
    bool begin(size_t size);
    bool commit();
    void end();
    uint16_t length() const { return static_cast<uint16_t>(bytes_.size()); }
    uint8_t* getDataPtr() { return reinterpret_cast<uint8_t*>(bytes_.data()); }

    size_t readBytes(int address, void* value, size_t size) const;
    size_t writeBytes(int address, const void* value, size_t size);
    template <class T>
    T& get(int address, T& value) const {
        readBytes(address, &value, sizeof value);
        return value;
    }
    template <class T>
    const T& put(int address, const T& value) {
        writeBytes(address, &value, sizeof value);
        return value;
    }
    uint8_t read(int address) const { return readByte(address); }
    void write(int address, uint8_t value) { put(address, value); }
    String readString(int address) const {
        return address >= 0 && address < length() ? bytes_.c_str() + address : "";
    }
    size_t writeString(int address, const String& text) {
        return writeBytes(address, text.c_str(), text.length() + 1) > 0 ? text.length() : 0;
    }

#define SMARTLCD_TYPED(Name, Type)                        \
    Type read##Name(int address) const {                  \
        auto value = static_cast<Type>(0);                \
        return get(address, value);                       \
    }                                                     \
    size_t write##Name(int address, Type value) {         \
        return writeBytes(address, &value, sizeof value); \
    }
    SMARTLCD_TYPED(Byte, uint8_t)
#include <smartlcd_types.h>
#undef SMARTLCD_TYPED

private:
    bool holds(int address, size_t size) const {
        return address >= 0 && address + size <= bytes_.size();
    }

    std::string bytes_;
};

extern EEPROMClass EEPROM;
