#include "base/os/files.hpp"

#include "base/error.hpp"
#include "base/os/windows/system.hpp"
#include "base/text.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

/// An editor may have it open, and may replace it while we do.
Handle open_shared(const std::string& path, DWORD access, DWORD disposition, DWORD flags = 0) {
    const std::wstring name = native_path(path);
    return Handle(CreateFileW(name.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              nullptr, disposition, flags, nullptr));
}

bool has_attribute(const std::string& path, DWORD attributes) {
    const DWORD all = GetFileAttributesW(native_path(path).c_str());
    return all != INVALID_FILE_ATTRIBUTES && (all & attributes) != 0;
}

void make_folders_for(const std::string& path) {
    for (std::size_t end = 0; (end = path.find_first_of("/\\", end + 1)) != std::string::npos;)
        CreateDirectoryW(native_path(path.substr(0, end)).c_str(), nullptr);
}

class HandleFile : public File {
public:
    HandleFile(const std::string& path, DWORD disposition)
        : handle_(open_shared(path, GENERIC_WRITE, disposition)) {
        if (const DWORD code = GetLastError(); !handle_) fail_with("cannot write " + path, code);
    }

    std::error_code write(ByteView bytes) override { return write_all(handle_.get(), text_of(bytes)); }
    std::error_code write_at(std::size_t offset, ByteView bytes) override {
        return SetFilePointerEx(handle_.get(), {.QuadPart = static_cast<LONGLONG>(offset)}, nullptr,
                                FILE_BEGIN) != 0
                   ? write(bytes)
                   : error_from();
    }

private:
    Handle handle_;
};

struct FileLock : Lock {
    Handle file;
};

/// A virus scanner or an indexer holds a new file for a moment.
std::error_code move_over(const std::wstring& from, const std::wstring& to) {
    for (int tries = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0; ++tries) {
        if (tries == 20) return error_from();
        Sleep(tries);
    }
    return {};
}

}  // namespace

Bytes read_file(const std::string& path, std::size_t limit) {
    const Handle opened = path == "-" ? Handle() : open_shared(path, GENERIC_READ, OPEN_EXISTING);
    if (const DWORD code = GetLastError(); !opened && path != "-") {
        if (has_attribute(path, FILE_ATTRIBUTE_DIRECTORY)) fail("{}: Is a directory", path);
        fail_with(path, code);
    }
    const HANDLE file = opened ? opened.get() : GetStdHandle(STD_INPUT_HANDLE);
    LARGE_INTEGER expected{};
    if (GetFileType(file) == FILE_TYPE_DISK) GetFileSizeEx(file, &expected);
    Bytes bytes;
    for (std::size_t size = 0;;) {
        const std::size_t known = std::max<std::size_t>(size, expected.QuadPart);
        if (known > limit) fail("{}: it is larger than the limit of {} MiB", path, limit >> 20);
        if (size == bytes.size()) bytes.resize(std::min(std::max(known + 1, 2 * size + 4096), limit + 1));
        DWORD count = 0;
        if (ReadFile(file, &bytes[size],
                     static_cast<DWORD>(std::min<std::size_t>(bytes.size() - size, 1 << 24)), &count,
                     nullptr) == 0 &&
            GetLastError() != ERROR_BROKEN_PIPE)
            fail_with(path);
        size += count;
        if (count != 0) continue;
        bytes.resize(size);
        return bytes;
    }
}

FilePtr create_file(const std::string& path) {
    make_folders_for(path);
    return std::make_unique<HandleFile>(path, CREATE_ALWAYS);
}

FilePtr open_file(const std::string& path, Links links) {
    if (links == Links::refused && has_attribute(path, FILE_ATTRIBUTE_REPARSE_POINT)) {
        std::error_code error;
        const std::size_t slash = path.find_last_of("/\\") + 1;
        // A file that a cloud drive keeps has that attribute too, but lies where it seems to.
        if (lower(real_path(path, error)) !=
            lower(real_path(path.substr(0, slash) + ".", error) + "/" + path.substr(slash)))
            fail("cannot write {}: it is a link", path);
    }
    return std::make_unique<HandleFile>(path, OPEN_ALWAYS);
}

void write_file(const std::string& path, ByteView bytes) {
    // A device, a pipe or a link must stay what it is.
    const bool is_replaced = native_path(path).starts_with(LR"(\\?\)") &&
                             !has_attribute(path, FILE_ATTRIBUTE_REPARSE_POINT | FILE_ATTRIBUTE_DIRECTORY);
    const std::string draft = is_replaced ? fmt::format("{}.{}.tmp", path, GetCurrentThreadId()) : path;
    make_folders_for(path);
    Handle file = open_shared(draft, GENERIC_WRITE, CREATE_ALWAYS);
    std::error_code error = file ? write_all(file.get(), text_of(bytes)) : error_from();
    file = {};
    if (!error && is_replaced) error = move_over(native_path(draft), native_path(path));
    if (!error) return;
    if (is_replaced) DeleteFileW(native_path(draft).c_str());
    fail("cannot write {}: {}", path, trim(error.message()));
}

std::error_code remove_file(const std::string& path) {
    const std::wstring name = native_path(path);
    const std::error_code error = DeleteFileW(name.c_str()) != 0 ? std::error_code() : error_from();
    return error == std::errc::no_such_file_or_directory ? std::error_code() : error;
}

std::unique_ptr<Lock> lock_folder(const std::string& path, std::error_code& error) {
    auto lock = std::make_unique<FileLock>();
    const std::wstring name = native_path(path + "/.lock");
    const HANDLE file =
        CreateFileW(name.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    error = file != INVALID_HANDLE_VALUE || GetLastError() == ERROR_SHARING_VIOLATION ? std::error_code()
                                                                                      : error_from();
    lock->file = Handle(file);
    return lock->file ? std::move(lock) : nullptr;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    std::vector<FolderEntry> entries;
    WIN32_FIND_DATAW entry;
    const HANDLE search = FindFirstFileW(native_path(path + "/*").c_str(), &entry);
    if (search == INVALID_HANDLE_VALUE) return entries;
    do {
        const std::string name = narrow(entry.cFileName);
        const bool is_link = (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                             IsReparseTagNameSurrogate(entry.dwReserved0) != 0;
        if (name != "." && name != "..")
            entries.push_back(
                {name, (entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 && !is_link, is_link});
    } while (FindNextFileW(search, &entry) != 0);
    FindClose(search);
    return entries;
}

std::string real_path(const std::string& path, std::error_code& error) {
    const Handle file = open_shared(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    error = file ? std::error_code() : error_from();
    if (error) return "";
    std::wstring name(32768, L'\0');
    name.resize(GetFinalPathNameByHandleW(file.get(), name.data(), static_cast<DWORD>(name.size()), 0));
    // Some drives cannot say, and have no links either.
    return path_from(name.empty() ? native_path(path) : name);
}

std::uint64_t stamp_of(const std::string& path) {
    BY_HANDLE_FILE_INFORMATION about{};
    GetFileInformationByHandle(open_shared(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS).get(), &about);
    std::uint64_t sum = 0;
    for (const DWORD part : {about.ftLastWriteTime.dwHighDateTime, about.ftLastWriteTime.dwLowDateTime,
                             about.nFileSizeLow, about.nFileIndexLow})
        sum = sum * 1099511628211U + part;
    return sum;
}

}  // namespace smartlcd::os
