#pragma once

#include <memory>

#include "device/storage.hpp"
#include "lua/sandbox.hpp"

namespace smartlcd::lua {

/// Gives a script Lua's `io` library, on the module's three disks. It must outlive the sandbox.
class Disks {
public:
    static constexpr std::size_t most_bytes = std::size_t{8} << 20;
    static constexpr std::size_t most_files = 256;
    static constexpr int most_open = 32;

    /// The project's own files, which disk0 shows unless the script has written one of the same name.
    using ProjectFiles = std::function<std::optional<Bytes>(const std::string& path)>;

    /// `console` takes what is written to the standard output.
    Disks(Storage& storage, ProjectFiles project_files, std::function<void(std::string_view)> console,
          DiagnosticSink report)
        : storage_(storage),
          project_files_(std::move(project_files)),
          console_(std::move(console)),
          report_(std::move(report)) {}

    void install(Sandbox& sandbox);

private:
    struct Stream;

    int open(lua_State* state, std::string_view path, std::string_view mode);
    void push_stream(lua_State* state, std::unique_ptr<Stream> stream, const std::string& mode);
    /// False if it does not fit.
    bool write(const std::string& path, std::size_t offset, std::string_view bytes);
    void open_by_name(Sandbox& sandbox, const char* name, const char* mode);

    Storage& storage_;
    ProjectFiles project_files_;
    std::function<void(std::string_view)> console_;
    DiagnosticSink report_;
    int open_count_ = 0;
};

/// "disk2/log.txt" from "disk2:\LOG.TXT", "/disk2/log.txt" or "2:/log.txt". Nothing for a path that is on no
/// disk or could lead off it.
std::optional<std::string> disk_path(std::string_view path);

}  // namespace smartlcd::lua
