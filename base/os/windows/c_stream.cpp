// The C library here has no FILE whose other end is ours. So ours only look like one, and Lua's io library,
// their one user, is built to call these functions; see cmake/windows/libraries/stand-ins/lua_streams.h.
#include "base/os/c_stream.hpp"

#include <array>
#include <cerrno>
#include <cstdarg>

namespace smartlcd::os {
namespace {

struct CStream {
    std::unique_ptr<Medium> medium;
    bool reads;
    bool writes;
};

/// Null for the process's own streams, which no script may use.
CStream* stream_of(std::FILE* file) {
    return file == stdin || file == stdout || file == stderr ? nullptr : reinterpret_cast<CStream*>(file);
}

}  // namespace

std::FILE* open_c_stream(std::unique_ptr<Medium> medium, const std::string& mode) {
    return reinterpret_cast<std::FILE*>(
        new CStream{std::move(medium), mode != "w" && mode != "a", mode != "r"});
}

bool close_c_stream(std::FILE* file) {
    delete stream_of(file);
    return true;
}

}  // namespace smartlcd::os

using smartlcd::os::stream_of;

std::size_t smartlcd_fread(void* buffer, std::size_t size, std::size_t count, std::FILE* file) {
    const auto* stream = stream_of(file);
    return stream == nullptr || !stream->reads
               ? 0
               : stream->medium->read({static_cast<char*>(buffer), size * count}) / size;
}

std::size_t smartlcd_fwrite(const void* buffer, std::size_t size, std::size_t count, std::FILE* file) {
    const auto* stream = stream_of(file);
    const bool may_write = stream != nullptr && stream->writes;
    if (may_write && stream->medium->write({static_cast<const char*>(buffer), size * count})) return count;
    errno = may_write ? ENOSPC : EBADF;
    return 0;
}

int smartlcd_fseek(std::FILE* file, long long offset, int whence) {
    errno = EINVAL;
    return stream_of(file) != nullptr && stream_of(file)->medium->seek(offset, whence) ? 0 : -1;
}

long long smartlcd_ftell(std::FILE* file) {
    return stream_of(file)->medium->seek(0, SEEK_CUR).value_or(-1);
}

int smartlcd_getc(std::FILE* file) {
    unsigned char byte = 0;
    return smartlcd_fread(&byte, 1, 1, file) == 1 ? byte : EOF;
}

/// Lua puts back only what it has just read.
int smartlcd_ungetc(int byte, std::FILE* file) {
    return byte == EOF || smartlcd_fseek(file, -1, SEEK_CUR) != 0 ? EOF : byte;
}

/// Lua prints only a number with it.
int smartlcd_fprintf(std::FILE* file, const char* format, ...) {
    std::array<char, 64> text{};
    std::va_list values;
    va_start(values, format);
    const int size = std::vsnprintf(text.data(), text.size(), format, values);
    va_end(values);
    return static_cast<int>(smartlcd_fwrite(text.data(), 1, size, file));
}
