#include "base/os/desktop.hpp"

#include "base/os/windows/system.hpp"

#include <shlwapi.h>
#include <shobjidl.h>
// It needs those above.
#include <gdiplus.h>

#include "base/error.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

struct Releaser {
    void operator()(IUnknown* object) const { object->Release(); }
};
template <class Interface>
using Com = std::unique_ptr<Interface, Releaser>;

/// The dialog has this thread's messages, so a timer looks whether it is still wanted.
thread_local std::function<void()> on_tick;

struct DialogThread {
    HRESULT result = CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
    UINT_PTR timer = SetTimer(nullptr, 0, 200, [](HWND, UINT, UINT_PTR, DWORD) {
        if (on_tick) on_tick();
    });

    ~DialogThread() {
        on_tick = {};
        KillTimer(nullptr, timer);
        if (SUCCEEDED(result)) CoUninitialize();
    }
};

void start_at(IFileDialog& dialog, std::string start) {
    std::ranges::replace(start, '/', '\\');
    const std::size_t name_at = start.rfind('\\') + 1;
    dialog.SetFileName(wide(start.substr(name_at)).c_str());
    if (const std::size_t dot = start.rfind('.'); dot != std::string::npos && dot > name_at)
        dialog.SetDefaultExtension(wide(start.substr(dot + 1)).c_str());
    if (IShellItem* folder = nullptr; SUCCEEDED(SHCreateItemFromParsingName(
            wide(start.substr(0, name_at)).c_str(), nullptr, IID_PPV_ARGS(&folder))))
        dialog.SetFolder(Com<IShellItem>(folder).get());
}

}  // namespace

bool has_file_dialog() {
    return true;
}

std::optional<std::string> ask_for_path(const PathRequest& request,
                                        const std::function<bool()>& is_given_up) {
    const DialogThread thread;
    IFileDialog* made = nullptr;
    if (FAILED(CoCreateInstance(
            request.kind == PathRequest::Kind::new_file ? CLSID_FileSaveDialog : CLSID_FileOpenDialog,
            nullptr, CLSCTX_INPROC_SERVER, IID_PPV_ARGS(&made))))
        fail("the system's file dialog cannot be opened");
    const Com<IFileDialog> dialog(made);
    FILEOPENDIALOGOPTIONS options = 0;
    dialog->GetOptions(&options);
    dialog->SetOptions(options | FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR |
                       (request.kind == PathRequest::Kind::folder ? DWORD{FOS_PICKFOLDERS} : 0));
    dialog->SetTitle(wide(request.title).c_str());
    start_at(*dialog, request.start);
    on_tick = [&] {
        if (is_given_up()) dialog->Close(E_ABORT);
    };
    IShellItem* chosen = nullptr;
    wchar_t* name = nullptr;
    if (FAILED(dialog->Show(nullptr)) || FAILED(dialog->GetResult(&chosen)) ||
        FAILED(Com<IShellItem>(chosen)->GetDisplayName(SIGDN_FILESYSPATH, &name)))
        return std::nullopt;
    std::string path = path_from(name);
    CoTaskMemFree(name);
    return path;
}

void copy_picture(ByteView png) {
    const Gdiplus::GdiplusStartupInput settings;
    ULONG_PTR token = 0;
    Gdiplus::GdiplusStartup(&token, &settings, nullptr);
    HBITMAP decoded = nullptr;
    Gdiplus::Bitmap(Com<IStream>(SHCreateMemStream(png.data(), static_cast<UINT>(png.size()))).get())
        .GetHBITMAP({}, &decoded);
    Gdiplus::GdiplusShutdown(token);
    // The clipboard takes only a bitmap in the screen's own format.
    const HANDLE bitmap = CopyImage(decoded, IMAGE_BITMAP, 0, 0, LR_COPYDELETEORG);
    const bool is_copied = OpenClipboard(GetActiveWindow()) != 0 && EmptyClipboard() != 0 &&
                           SetClipboardData(CF_BITMAP, bitmap) != nullptr;
    const DWORD code = GetLastError();
    CloseClipboard();
    if (is_copied) return;
    DeleteObject(bitmap);
    fail_with("cannot copy the picture", code);
}

const char* video_drivers() {
    return "windows";
}

/// The screen's density is the one that the user has chosen.
std::optional<float> chosen_text_density() {
    return std::nullopt;
}

Hush::Hush() : library_(nullptr) {}
Hush::~Hush() = default;

}  // namespace smartlcd::os
