#include "base/os/c_stream.hpp"

#include <cerrno>

namespace smartlcd::os {

std::FILE* open_c_stream(std::unique_ptr<Medium> medium, const std::string& mode) {
    const auto read = [](void* self, char* buffer, std::size_t size) {
        return static_cast<ssize_t>(static_cast<Medium*>(self)->read({buffer, size}));
    };
    const auto write = [](void* self, const char* buffer, std::size_t size) -> ssize_t {
        if (static_cast<Medium*>(self)->write({buffer, size})) return static_cast<ssize_t>(size);
        errno = ENOSPC;
        return 0;
    };
    const auto seek = [](void* self, off64_t* offset, int whence) {
        const auto position = static_cast<Medium*>(self)->seek(*offset, whence);
        *offset = position.value_or(*offset);
        errno = EINVAL;
        return position ? 0 : -1;
    };
    const auto close = [](void* self) {
        delete static_cast<Medium*>(self);
        return 0;
    };
    std::FILE* file = fopencookie(medium.release(), mode.c_str(), {read, write, seek, close});
    if (file != nullptr && mode != "r") setvbuf(file, nullptr, _IONBF, 0);
    return file;
}

bool close_c_stream(std::FILE* file) {
    return std::fclose(file) == 0;
}

}  // namespace smartlcd::os
