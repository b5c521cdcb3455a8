#include <Arduino.h>

#include "tools/kits/core/scheduler.hpp"

size_t Print::write(const uint8_t* bytes, size_t size) {
    size_t count = 0;
    while (count < size && write(bytes[count]) != 0) ++count;
    return count;
}

size_t Print::print(double value, int decimals) {
    if (isnan(value) || isinf(value)) return print(isnan(value) ? "nan" : "inf");
    return print(abs(value) > 4294967040.0 ? "ovf" : String(value, std::max(decimals, 0)));
}

size_t Print::print(const struct tm* time, const char* format) {
    std::string text(64, '\0');
    return write(text.data(), strftime(text.data(), text.size(), format, time));
}

size_t Print::printf(const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    std::string text(std::max(vsnprintf(nullptr, 0, format, arguments), 0), '\0');
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf(text.data(), text.size() + 1, format, arguments);
    va_end(arguments);
    return write(text.data(), text.size());
}

namespace {

int await_byte(Stream& stream, int (Stream::*get)()) {
    namespace kit = smartlcd::kit;
    const kit::Time deadline = kit::now() + static_cast<uint32_t>(stream.getTimeout()) * kit::millisecond;
    int value = 0;
    while ((value = (stream.*get)()) < 0 && kit::now() < deadline) kit::poll(kit::Poll::pass);
    return value;
}

}  // namespace

int Stream::timedRead() {
    return await_byte(*this, &Stream::read);
}
int Stream::timedPeek() {
    return await_byte(*this, &Stream::peek);
}

size_t Stream::readBytes(char* buffer, size_t size) {
    size_t count = 0;
    for (int value = 0; count < size && (value = timedRead()) >= 0;)
        buffer[count++] = static_cast<char>(value);
    return count;
}

size_t Stream::readBytesUntil(char end, char* buffer, size_t size) {
    size_t count = 0;
    for (int value = 0; count < size && (value = timedRead()) >= 0 && static_cast<char>(value) != end;)
        buffer[count++] = static_cast<char>(value);
    return count;
}

String Stream::readString() {
    String text;
    for (int value = 0; (value = timedRead()) >= 0;) text += static_cast<char>(value);
    return text;
}

String Stream::readStringUntil(char end) {
    String text;
    for (int value = 0; (value = timedRead()) >= 0 && static_cast<char>(value) != end;)
        text += static_cast<char>(value);
    return text;
}

bool Stream::find_before(const std::string& target, const std::string& end) {
    std::string seen;
    for (int value = 0; !seen.ends_with(target); seen += static_cast<char>(value)) {
        if ((!end.empty() && seen.ends_with(end)) || (value = timedRead()) < 0) return false;
    }
    return true;
}

String Stream::read_number(LookaheadMode mode, char ignored, bool has_point) {
    String text;
    for (int value = 0; (value = timedPeek()) >= 0; read()) {
        if (isDigit(value) || (value == '-' && text.isEmpty()) ||
            (value == '.' && has_point && text.indexOf('.') < 0)) {
            text += static_cast<char>(value);
        } else if (text.isEmpty() ? mode == SKIP_NONE || (mode == SKIP_WHITESPACE && !isSpace(value))
                                  : value != ignored) {
            break;
        }
    }
    return text;
}
