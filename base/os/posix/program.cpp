#include "base/os/program.hpp"

#include <malloc.h>
#include <pwd.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>

namespace smartlcd::os {

/// A short run spends more time in page faults than in its work, above all on the virtual machines that CI
/// uses. This makes them fewer.
void prepare_process() {
    constexpr int room = 8 << 20;
    constexpr std::uintptr_t huge_page = 2 << 20;
    // Picture-sized blocks come from the heap and are used again, not handed back.
    if (mallopt(M_MMAP_THRESHOLD, room) == 0) return;  // another allocator is in use
    mallopt(M_TRIM_THRESHOLD, 2 * room);
    mallopt(M_TOP_PAD, room);
    // The heap can start anywhere. A block that is never touched fills it up to where a huge page can begin.
    char* const end = static_cast<char*>(sbrk(0));
    const std::uintptr_t gap = huge_page - reinterpret_cast<std::uintptr_t>(end) % huge_page;
    [[maybe_unused]] static void* volatile const filler = std::malloc(gap + mallinfo2().keepcost);
    madvise(end + gap, room, MADV_HUGEPAGE);
    mallopt(M_TOP_PAD, 128 << 10);
}

std::string program_beside_us(std::string_view name) {
    return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

std::string our_own(std::string_view name) {
    for (const char* folder : {".", SMARTLCD_LIBEXECDIR "/smartlcd", SMARTLCD_LIBDIR "/smartlcd"}) {
        const auto path = (std::filesystem::path(program_beside_us(folder)) / name).lexically_normal();
        if (std::error_code error; std::filesystem::exists(path, error)) return path;
    }
    return "";
}

bool runs_kits() {
    return true;
}

bool has_debian_packages() {
    return true;
}

std::string home_folder() {
    const char* home = std::getenv("HOME");
    const passwd* user = home == nullptr || *home == '\0' ? getpwuid(getuid()) : nullptr;
    return user != nullptr ? user->pw_dir : home != nullptr ? home : "";
}

namespace {

std::string xdg_folder(const char* variable, const char* usual) {
    const char* chosen = std::getenv(variable);
    if (chosen != nullptr && *chosen == '/') return std::string(chosen) + "/smartlcd";
    return home_folder().empty() ? "" : home_folder() + usual + "/smartlcd";
}

}  // namespace

std::string cache_folder() {
    return xdg_folder("XDG_CACHE_HOME", "/.cache");
}
std::string settings_folder() {
    return xdg_folder("XDG_CONFIG_HOME", "/.config");
}

void become(const std::string& program, char** arguments) {
    execv(program.c_str(), arguments);
}

}  // namespace smartlcd::os
