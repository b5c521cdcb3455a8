#include "base/os/program.hpp"

#include "base/os/windows/system.hpp"

#include <mmsystem.h>
#include <shlobj.h>

#include "base/error.hpp"
#include "base/os/process.hpp"
#include "base/os/signals.hpp"

/// cmd and PowerShell leave *.scenario to the program, whose C library expands it if this is set.
int _dowildcard = -1;

namespace smartlcd::os {

using namespace windows;

namespace {

constexpr const char* console_variable = "SMARTLCD_CONSOLE";

std::string known_folder(const KNOWNFOLDERID& id, const char* more) {
    wchar_t* path = nullptr;
    const std::string folder =
        SUCCEEDED(SHGetKnownFolderPath(id, 0, nullptr, &path)) ? path_from(path) + more : "";
    CoTaskMemFree(path);
    return folder;
}

}  // namespace

void prepare_process() {
    // Else a wait lasts at least 15 ms.
    timeBeginPeriod(1);
    if (std::getenv(console_variable) != nullptr) AttachConsole(ATTACH_PARENT_PROCESS);
}

std::string program_beside_us(std::string_view name) {
    // This code may be in the DLL.
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       reinterpret_cast<const wchar_t*>(console_variable), &module);
    std::wstring own(32768, L'\0');
    own.resize(GetModuleFileNameW(module, own.data(), static_cast<DWORD>(own.size())));
    return fmt::format("{}{}.exe", path_from(own.substr(0, own.rfind(L'\\') + 1)), name);
}

std::string our_own(std::string_view name) {
    return find_program(program_beside_us(name)).value_or("");
}

bool runs_kits() {
    return false;
}

bool has_debian_packages() {
    return false;
}

std::string home_folder() {
    return known_folder(FOLDERID_Documents, "");
}

std::string cache_folder() {
    return known_folder(FOLDERID_LocalAppData, "/smartlcd");
}

std::string settings_folder() {
    return known_folder(FOLDERID_RoamingAppData, "/smartlcd");
}

/// A process cannot be replaced here, so this one waits for the other.
void become(const std::string& program, char** arguments) {
    Process::Launch launch{{program}, {{console_variable, "1"}}};
    while (*++arguments != nullptr) launch.command.emplace_back(*arguments);
    if (!find_program(program)) return;
    catch_stop_requests();  // they reach the other too
    const ProcessPtr other = start_process(launch, "the window");
    for (Waiter waiter; !other->exit_status(); waiter.wait()) other->watch(waiter);
    std::exit(*other->exit_status());
}

}  // namespace smartlcd::os
