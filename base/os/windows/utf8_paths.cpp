// MinGW's std::filesystem gives a path as UTF-8, but takes one in with mbrtowc(), which knows no UTF-8 here.
// The linker puts this in its place.
#include <bit>
#include <cwchar>

extern "C" std::size_t __wrap_mbrtowc(wchar_t* out, const char* text, std::size_t size,
                                      std::mbstate_t* state) {
    if (text == nullptr) return 0;
    if (size == 0) return static_cast<std::size_t>(-2);
    const auto first = static_cast<unsigned char>(text[0]);
    const std::size_t length = std::countl_one(first);
    char32_t character = first < 0x80 ? first : U'\uFFFD';
    std::size_t taken = 1;
    if (length >= 2 && length <= 4 && length <= size) {
        character = first & 0xFF >> (length + 1);
        for (; taken < length; ++taken) character = character << 6 | (text[taken] & 0x3F);
    }
    // A character beyond 16 bits is given in two calls, and the second takes its last byte.
    if (state != nullptr && *state != 0) {
        character = static_cast<char32_t>(*state);
        *state = 0;
    } else if (character > 0xFFFF && state != nullptr) {
        *state = static_cast<int>(0xDC00 + (character & 0x3FF));
        character = 0xD7C0 + (character >> 10);
        --taken;
    }
    if (out != nullptr) *out = static_cast<wchar_t>(character);
    return character == 0 ? 0 : taken;
}
