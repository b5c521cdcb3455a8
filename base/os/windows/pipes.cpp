// Named pipes, which only their owner can open.
#include "base/os/windows/handle_stream.hpp"

#include <sddl.h>

#include <atomic>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

std::string pipe_name(std::string name) {
    constexpr std::string_view prefix = "//./pipe/";
    std::ranges::replace(name, '\\', '/');
    return R"(\\.\pipe\)" + name.substr(lower(name).starts_with(prefix) ? prefix.size() : 0);
}

/// It lasts as long as the process.
PSECURITY_DESCRIPTOR for_owner_only() {
    static const PSECURITY_DESCRIPTOR descriptor = [] {
        HANDLE token = nullptr;
        OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token);
        const Handle owner(token);
        alignas(TOKEN_USER) std::array<char, 256> user{};
        DWORD size = 0;
        wchar_t* id = nullptr;
        PSECURITY_DESCRIPTOR made = nullptr;
        if (GetTokenInformation(token, TokenUser, user.data(), user.size(), &size) == 0 ||
            ConvertSidToStringSidW(reinterpret_cast<TOKEN_USER*>(user.data())->User.Sid, &id) == 0 ||
            ConvertStringSecurityDescriptorToSecurityDescriptorW(
                (L"D:P(A;;GA;;;" + std::wstring(id) + L")").c_str(), SDDL_REVISION_1, &made, nullptr) == 0)
            fail_with("cannot tell who the user is");
        return made;
    }();
    return descriptor;
}

Handle create_pipe(const std::string& name, bool is_first) {
    SECURITY_ATTRIBUTES security{sizeof security, for_owner_only(), FALSE};
    return Handle(CreateNamedPipeW(
        wide(name).c_str(),
        PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | (is_first ? FILE_FLAG_FIRST_PIPE_INSTANCE : 0),
        PIPE_REJECT_REMOTE_CLIENTS, PIPE_UNLIMITED_INSTANCES, 65536, 65536, 0, &security));
}

class PipeServer : public Server {
public:
    explicit PipeServer(const std::string& name) : name_(pipe_name(name)) {
        // Wine lets a second server have the name.
        const bool is_taken = WaitNamedPipeW(wide(name_).c_str(), 1) != 0;
        if (!is_taken && listen(true)) return;
        if (is_taken || GetLastError() == ERROR_ACCESS_DENIED)
            fail("{} is in use by another program; choose another name", name_);
        fail_with("cannot listen on " + name_);
    }
    ~PipeServer() override {
        if (DWORD count = 0; pipe_ && CancelIoEx(pipe_.get(), nullptr) != 0)
            GetOverlappedResult(pipe_.get(), &overlapped_, &count, TRUE);
    }

    std::string address() const override { return name_; }
    void watch(Waiter& waiter, Handler on_caller) override {
        watch_event(waiter, called_.get(), std::move(on_caller));
    }

    ConnectionPtr accept() override {
        if (!is_set(called_.get())) return nullptr;
        auto connection = std::make_unique<HandleStream>(std::move(pipe_));
        listen(false);
        return connection;
    }

private:
    bool listen(bool is_first) {
        ResetEvent(called_.get());
        Handle pipe = create_pipe(name_, is_first);
        if (!pipe) return false;
        pipe_ = std::move(pipe);
        overlapped_ = {.hEvent = called_.get()};
        // A caller may have come, and even gone, by now.
        if (ConnectNamedPipe(pipe_.get(), &overlapped_) != 0 || GetLastError() != ERROR_IO_PENDING)
            SetEvent(called_.get());
        return true;
    }

    std::string name_;
    Handle called_ = make_event();
    Handle pipe_;
    OVERLAPPED overlapped_{};
};

}  // namespace

ServerPtr serve_locally(const std::string& path) {
    return std::make_unique<PipeServer>(path);
}

ConnectionPtr connect_locally(const std::string& path) {
    const std::wstring name = wide(pipe_name(path));
    do {
        Handle pipe(CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING,
                                FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION,
                                nullptr));
        if (pipe) return std::make_unique<HandleStream>(std::move(pipe));
    } while (GetLastError() == ERROR_PIPE_BUSY && WaitNamedPipeW(name.c_str(), 10'000) != 0);
    const DWORD code = GetLastError();
    fail_with(fmt::format("no module answers on {} (start one with `smartlcd run --control {}`)", path, path),
              code);
}

std::pair<Handle, Handle> windows::make_child_pipe() {
    static std::atomic<int> count = 0;
    const std::string name = pipe_name(fmt::format("smartlcd-{}-{}", GetCurrentProcessId(), count++));
    Handle ours = create_pipe(name, true);
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    Handle theirs(ours ? CreateFileW(wide(name).c_str(), GENERIC_READ | GENERIC_WRITE, 0, &inherited,
                                     OPEN_EXISTING, 0, nullptr)
                       : nullptr);
    if (!theirs) fail_with("cannot make a pipe");
    return {std::move(ours), std::move(theirs)};
}

}  // namespace smartlcd::os
