#pragma once

#include <Print.h>

enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds) { _timeout = milliseconds; }
    unsigned long getTimeout() const { return _timeout; }

    virtual size_t readBytes(char* buffer, size_t size);
    size_t readBytes(uint8_t* buffer, size_t size) {
        return readBytes(reinterpret_cast<char*>(buffer), size);
    }
    size_t readBytesUntil(char end, char* buffer, size_t size);
    size_t readBytesUntil(char end, uint8_t* buffer, size_t size) {
        return readBytesUntil(end, reinterpret_cast<char*>(buffer), size);
    }
    String readString();
    String readStringUntil(char end);
    bool find(const char* target) { return find_before(target, ""); }
    bool find(const char* target, size_t size) { return find_before({target, size}, ""); }
    bool find(const uint8_t* target, size_t size) {
        return find(reinterpret_cast<const char*>(target), size);
    }
    bool find(char target) { return find(&target, 1); }
    bool findUntil(const char* target, const char* end) { return find_before(target, end); }
    long parseInt(LookaheadMode mode = SKIP_ALL, char ignored = 1) {
        return read_number(mode, ignored, false).toInt();
    }
    float parseFloat(LookaheadMode mode = SKIP_ALL, char ignored = 1) {
        return read_number(mode, ignored, true).toFloat();
    }

protected:
    /// The timeout counts for each byte anew.
    int timedRead();
    int timedPeek();

    unsigned long _timeout = 1000;

private:
    bool find_before(const std::string& target, const std::string& end);
    String read_number(LookaheadMode mode, char ignored, bool has_point);
};
