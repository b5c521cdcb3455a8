// Linux has no library for these that every desktop shares, but it has small programs.
#include "base/os/desktop.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/posix/fd.hpp"
#include "base/os/process.hpp"
#include "base/text.hpp"

namespace smartlcd::os {
namespace {

std::string first_line_of(const std::filesystem::path& path) {
    std::string line;
    std::getline(std::ifstream(path), line);
    return line;
}

void ignore_alsa(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                 const char* /*format*/, ...) {}

}  // namespace

bool has_file_dialog() {
    return find_program("zenity") || find_program("kdialog");
}

std::optional<std::string> ask_for_path(const PathRequest& request,
                                        const std::function<bool()>& is_given_up) {
    const auto kind = static_cast<std::size_t>(request.kind);
    const bool is_kde = std::getenv("KDE_FULL_SESSION") != nullptr;
    std::vector<std::string> command{"zenity", "--file-selection", "--title=" + request.title,
                                     "--filename=" + request.start};
    if (request.kind == PathRequest::Kind::folder) command.emplace_back("--directory");
    if (request.kind == PathRequest::Kind::new_file)
        command.insert(command.end(), {"--save", "--confirm-overwrite"});
    if (find_program("kdialog") && (is_kde || !find_program("zenity")))
        command = {"kdialog", "--title", request.title,
                   std::array{"--getopenfilename", "--getexistingdirectory", "--getsavefilename"}.at(kind),
                   request.start};
    const ProcessPtr dialog = start_process({command, {}, "", true}, "the file dialog");
    for (Waiter waiter; !dialog->exit_status(); waiter.wait()) {
        if (is_given_up()) return std::nullopt;
        dialog->watch(waiter);
        waiter.wake_within(std::chrono::milliseconds(200));
    }
    if (dialog->exit_status() == 1) return std::nullopt;
    // The toolkit's warnings come with the answer.
    for (const std::string_view line : lines(dialog->output())) {
        if (line.starts_with('/') && dialog->exit_status() == 0) return std::string(line);
    }
    fail("{} {}", command[0], dialog->describe_end());
}

void copy_picture(ByteView png) {
    // The clipboard holds only a promise, which the program must stay to keep.
    static ProcessPtr owner;
    static posix::Fd file;
    const bool uses_xclip = find_program("xclip") && std::getenv("DISPLAY") != nullptr;
    if (!uses_xclip && !find_program("wl-copy"))
        fail("copying a picture needs the program xclip, or wl-copy from wl-clipboard");
    owner.reset();
    file = posix::Fd(memfd_create("screenshot", MFD_CLOEXEC));
    if (!posix::write_all(file.get(), png)) posix::fail_with_errno("cannot copy the picture");
    const char* copier = uses_xclip ? "xclip -quiet -selection clipboard -t image/png"
                                    : "wl-copy --foreground --type image/png";
    owner =
        start_process({{"/bin/sh", "-c",
                        fmt::format("exec {} </proc/{}/fd/{} >/dev/null 2>&1", copier, getpid(), file.get())},
                       {},
                       "",
                       true},
                      "the clipboard's program");
}

std::vector<SerialName> list_serial_devices() {
    std::vector<SerialName> found;
    const std::filesystem::path terminals = "/sys/class/tty";
    for (const FolderEntry& entry : list_folder(terminals)) {
        const std::filesystem::path folder = terminals / entry.name;
        // Type 0 is a place for a UART where there is none.
        if (std::error_code error; !exists(folder / "device", error) || first_line_of(folder / "type") == "0")
            continue;
        const std::string product = first_line_of(folder / "device/../product");
        found.push_back({"/dev/" + entry.name,
                         product.empty() ? first_line_of(folder / "device/../../product") : product});
    }
    std::ranges::sort(
        found, {}, [](const SerialName& name) { return std::pair(name.description.empty(), name.device); });
    return found;
}

const char* video_drivers() {
    const char* wayland = std::getenv("WAYLAND_DISPLAY");
    return wayland != nullptr && *wayland != '\0' ? "x11,wayland" : "x11";
}

/// A window under Wayland needs no Xlib, so it is loaded only if it is there.
std::optional<float> chosen_text_density() {
    void* library = dlopen("libX11.so.6", RTLD_NOW | RTLD_NODELETE);
    if (library == nullptr) return std::nullopt;
    const auto open_display = reinterpret_cast<void* (*)(const char*)>(dlsym(library, "XOpenDisplay"));
    const auto get =
        reinterpret_cast<char* (*)(void*, const char*, const char*)>(dlsym(library, "XGetDefault"));
    const auto close_display = reinterpret_cast<int (*)(void*)>(dlsym(library, "XCloseDisplay"));
    void* display = open_display(nullptr);
    if (display == nullptr) return std::nullopt;
    const char* text = get(display, "Xft", "dpi");
    const float dots = text == nullptr ? 0 : std::strtof(text, nullptr);
    close_display(display);
    return dots > 0 ? std::optional(dots) : std::nullopt;
}

/// SDL loads the same library, and unloads it when it finds no device.
Hush::Hush() : library_(dlopen("libasound.so.2", RTLD_NOW)) {
    using Setter = int (*)(decltype(&ignore_alsa));
    if (const auto set = reinterpret_cast<Setter>(
            library_ == nullptr ? nullptr : dlsym(library_, "snd_lib_error_set_handler")))
        set(ignore_alsa);
}

Hush::~Hush() {
    if (library_ != nullptr) dlclose(library_);
}

}  // namespace smartlcd::os
