// Each program runs in a job of its own, which ends all that is left of it.
#include "base/os/process.hpp"

#include "base/error.hpp"
#include "base/os/program.hpp"
#include "base/os/windows/channel.hpp"
#include "base/os/windows/handle_stream.hpp"
#include "base/text.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

/// As the C library takes a command line apart.
std::string quoted_argument(const std::string& word) {
    if (!word.empty() && word.find_first_of(" \t\n\"") == std::string::npos) return word;
    std::string text = "\"";
    std::size_t slashes = 0;
    for (const char c : word) {
        if (c == '"') text.append(slashes + 1, '\\');
        slashes = c == '\\' ? slashes + 1 : 0;
        text += c;
    }
    return text + std::string(slashes, '\\') + '"';
}

std::wstring environment_with(const std::map<std::string, std::string>& variables) {
    std::map<std::string, std::string> entries;
    wchar_t* ours = GetEnvironmentStringsW();
    for (const wchar_t* entry = ours; *entry != L'\0'; entry += std::wcslen(entry) + 1) {
        const std::string text = narrow(entry);
        entries[upper(text.substr(0, text.find('=', 1)))] = text;
    }
    FreeEnvironmentStringsW(ours);
    for (const auto& [name, value] : variables) entries[upper(name)] = fmt::format("{}={}", name, value);
    std::wstring block;
    for (const auto& [name, text] : entries) block += wide(text) + L'\0';
    return block;
}

/// Null if there is no such stream.
Handle inheritable(HANDLE handle) {
    HANDLE copy = nullptr;
    DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
    return Handle(copy);
}

/// Other threads start programs too, so each gets only the handles that are named.
class Inheritance {
public:
    explicit Inheritance(std::vector<HANDLE> handles) : handles_(std::move(handles)) {
        std::erase(handles_, nullptr);
        SIZE_T size = 0;
        InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
        memory_.resize(size);
        InitializeProcThreadAttributeList(list(), 1, 0, &size);
        if (!handles_.empty())
            UpdateProcThreadAttribute(list(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles_.data(),
                                      handles_.size() * sizeof(HANDLE), nullptr, nullptr);
    }
    ~Inheritance() { DeleteProcThreadAttributeList(list()); }

    LPPROC_THREAD_ATTRIBUTE_LIST list() {
        return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(memory_.data());
    }
    bool has_any() const { return !handles_.empty(); }

private:
    std::vector<HANDLE> handles_;
    Bytes memory_;
};

class JobProcess : public Process {
public:
    JobProcess(const Launch& launch, std::string_view role);
    ~JobProcess() override { JobProcess::stop(); }

    void watch(Waiter& waiter) override {
        if (output_pipe_) output_pipe_->watch(waiter, {.input = true}, [this] { read_output(); });
        if (!status_) watch_event(waiter, process_.get(), [this] { stop(); });
    }
    Stream& channel() override { return *channel_; }
    void stop() override;
    std::optional<int> exit_status() const override { return status_; }
    std::string describe_end() const override {
        // An exception that nothing caught has the two top bits set.
        const auto code = static_cast<DWORD>(status_.value());
        return code >> 30 == 3 ? fmt::format("crashed with exception 0x{:08X}", code)
                               : fmt::format("exited with status {}", *status_);
    }
    const std::string& output() const override { return output_; }
    std::size_t output_dropped() const override { return output_dropped_; }

private:
    /// False if there was none.
    bool read_output();

    Handle job_ = make_job();
    Handle process_;
    std::optional<HandleStream> output_pipe_;
    std::optional<HandleStream> channel_;
    std::optional<int> status_;
    std::string output_;
    std::size_t output_dropped_ = 0;
};

JobProcess::JobProcess(const Launch& launch, std::string_view role) {
    const std::string failure = fmt::format("cannot start {} '{}'", role, launch.command[0]);
    std::vector<std::string> arguments = launch.command;
    arguments[0] = find_program(arguments[0], launch.folder).value_or("");
    if (arguments[0].empty()) fail_with(failure, ERROR_FILE_NOT_FOUND);
    std::ranges::replace(arguments[0], '/', '\\');
    std::ranges::transform(arguments, arguments.begin(), quoted_argument);

    std::map<std::string, std::string> variables = launch.variables;
    Handle channel;
    if (launch.is_guest) {
        auto [ours, theirs] = make_child_pipe();
        channel_.emplace(std::move(ours));
        channel = std::move(theirs);
        variables[channel_variable] = std::to_string(reinterpret_cast<std::uintptr_t>(channel.get()));
    }
    std::array<Handle, 3> streams;
    if (launch.captures_output) {
        auto [ours, theirs] = make_child_pipe();
        output_pipe_.emplace(std::move(ours));
        const Handle nothing(CreateFileW(L"NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                                         OPEN_EXISTING, 0, nullptr));
        streams = {inheritable(nothing.get()), inheritable(theirs.get()), inheritable(theirs.get())};
    } else {
        streams = {inheritable(GetStdHandle(STD_INPUT_HANDLE)), inheritable(GetStdHandle(STD_OUTPUT_HANDLE)),
                   inheritable(GetStdHandle(STD_ERROR_HANDLE))};
    }
    Inheritance inheritance({streams[0].get(), streams[1].get(), streams[2].get(), channel.get()});
    STARTUPINFOEXW start{{.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = streams[0].get(),
                          .hStdOutput = streams[1].get(),
                          .hStdError = streams[2].get()},
                         inheritance.list()};
    PROCESS_INFORMATION started{};
    std::wstring line = wide(join(arguments, " "));
    std::wstring environment = environment_with(variables);
    const std::wstring folder = wide(launch.folder);
    if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, inheritance.has_any() ? TRUE : FALSE,
                       CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT |
                           (launch.captures_output ? CREATE_NO_WINDOW : 0),
                       environment.data(), folder.empty() ? nullptr : folder.c_str(), &start.StartupInfo,
                       &started) == 0)
        fail_with(failure);
    process_ = Handle(started.hProcess);
    AssignProcessToJobObject(job_.get(), process_.get());
    ResumeThread(Handle(started.hThread).get());
}

/// Windows cannot ask a program with no window to end.
void JobProcess::stop() {
    constexpr UINT as_if_terminated = 128 + 15;
    if (status_) return;
    TerminateJobObject(job_.get(), as_if_terminated);
    TerminateProcess(process_.get(), as_if_terminated);
    WaitForSingleObject(process_.get(), INFINITE);
    DWORD code = 0;
    GetExitCodeProcess(process_.get(), &code);
    status_ = static_cast<int>(code);
    while (read_output()) {
    }
}

bool JobProcess::read_output() {
    constexpr std::size_t kept = 65536;
    if (!output_pipe_) return false;
    Bytes more(kept);
    const std::optional<std::size_t> count = output_pipe_->read(more);
    if (!count) output_pipe_.reset();
    if (output_.size() > 2 * kept) {
        output_dropped_ += output_.size() - kept;
        output_.erase(0, output_.size() - kept);
    }
    // A scenario's "\n" matches on every system.
    more.resize(count.value_or(0));
    std::erase(more, '\r');
    output_ += text_of(more);
    return count > 0U;
}

}  // namespace

ProcessPtr start_process(const Process::Launch& launch, std::string_view role) {
    return std::make_unique<JobProcess>(launch, role);
}

std::optional<std::string> find_program(const std::string& name, const std::string& folder) {
    const auto variable = [](const wchar_t* which) {
        return _wgetenv(which) == nullptr ? "" : narrow(_wgetenv(which));
    };
    std::vector<std::string> places{name.find(':') == 1 || name.find_first_of("/\\") == 0 ? ""
                                    : folder.empty()                                      ? "./"
                                                                                          : folder + "/"};
    if (name.find_first_of("/\\") == std::string::npos) {
        places.clear();
        const std::string path = variable(L"PATH");
        for (const std::string_view place : words(path, ";\"")) places.push_back(std::string(place) + "/");
        // The Arduino IDE brings arduino-cli, but not onto the PATH.
        for (const std::string& programs :
             {variable(L"LOCALAPPDATA") + "/Programs", variable(L"ProgramFiles")})
            places.push_back(programs + "/Arduino IDE/resources/app/lib/backend/resources/");
    }
    for (const std::string& place : places) {
        for (const char* ending : {".exe", ".cmd", ".bat", ""}) {
            const std::wstring file = native_path(place + name + ending);
            if ((GetFileAttributesW(file.c_str()) & FILE_ATTRIBUTE_DIRECTORY) == 0) return path_from(file);
        }
    }
    return std::nullopt;
}

}  // namespace smartlcd::os
