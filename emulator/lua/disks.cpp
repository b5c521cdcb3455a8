// Lua's own io library does the reading and formatting, on C streams whose other end is ours.
#include "lua/disks.hpp"

#include <algorithm>
#include <cstring>

#include "base/error.hpp"
#include "base/os/c_stream.hpp"
#include "base/text.hpp"

namespace smartlcd::lua {

struct Disks::Stream : os::Medium {
    explicit Stream(Disks& owner, std::string file = "") : disks(owner), path(std::move(file)) {
        if (!path.empty()) ++disks.open_count_;
    }
    ~Stream() override {
        if (!path.empty()) --disks.open_count_;
    }

    Disks& disks;
    std::string path;  ///< Empty for the console.
    std::string project_copy;
    bool appends = false;
    std::size_t position = 0;

    const std::string& contents() const {
        const auto found = disks.storage_.files().find(path);
        return found == disks.storage_.files().end() ? project_copy : found->second;
    }

    std::size_t read(std::span<char> buffer) override {
        const std::size_t count =
            contents().copy(buffer.data(), buffer.size(), std::min(position, contents().size()));
        position += count;
        return count;
    }

    bool write(std::string_view bytes) override {
        if (appends) position = contents().size();
        if (path.empty()) {
            disks.console_(bytes);
        } else if (!disks.write(path, position, bytes)) {
            return false;
        }
        position += bytes.size();
        return true;
    }

    std::optional<std::int64_t> seek(std::int64_t offset, int whence) override {
        const Integer target = Integer{offset} + (whence == SEEK_SET   ? 0
                                                  : whence == SEEK_CUR ? position
                                                                       : contents().size());
        if (target < 0 || target > INT32_MAX) return std::nullopt;
        position = static_cast<std::size_t>(target);
        return position;
    }
};

std::optional<std::string> disk_path(std::string_view path) {
    const std::string lowered = lower(path);
    std::vector<std::string_view> names = words(lowered, "/\\:");
    if (names.size() < 2 || names.size() > 8 || path.size() > 200) return std::nullopt;
    const std::string_view disk = names[0].starts_with("disk") ? names[0].substr(4) : names[0];
    const auto is_odd = [](std::string_view name) {
        return name.starts_with('.') || printable(name) != name;
    };
    if ((disk != "0" && disk != "1" && disk != "2") || std::ranges::any_of(names, is_odd))
        return std::nullopt;
    return fmt::format("disk{}/{}", disk, join(std::span(names).subspan(1), "/"));
}

bool Disks::write(const std::string& path, std::size_t offset, std::string_view bytes) {
    const auto& files = storage_.files();
    std::size_t total = offset + bytes.size();
    for (const auto& [name, contents] : files) {
        if (name != path) total += contents.size();
        if (name.starts_with(path + "/") || path.starts_with(name + "/")) return false;
    }
    if (total > most_bytes || (files.size() >= most_files && !files.contains(path))) {
        report_(diagnose(codes::script_limit,
                         "{} is not written: the disks are full, at the limit of {} MiB or {} files", path,
                         most_bytes >> 20, most_files)
                    .about("disks"));
        return false;
    }
    try {
        storage_.write_file(path, offset, bytes);
    } catch (const Error& error) {
        report_({codes::storage_failed, error.what()});
        return false;
    }
    return true;
}

void Disks::push_stream(lua_State* state, std::unique_ptr<Stream> stream, const std::string& mode) {
    auto* handle = static_cast<luaL_Stream*>(lua_newuserdata(state, sizeof(luaL_Stream)));
    *handle = {};
    luaL_setmetatable(state, LUA_FILEHANDLE);
    handle->f = os::open_c_stream(std::move(stream), mode);
    if (handle->f == nullptr) fail("there is not enough memory for a file");

    handle->closef = [](lua_State* closing) {
        return luaL_fileresult(
            closing, os::close_c_stream(static_cast<luaL_Stream*>(lua_touserdata(closing, 1))->f) ? 1 : 0,
            nullptr);
    };
}

int Disks::open(lua_State* state, std::string_view path, std::string_view mode) {
    const auto refuse = [&](int error) {
        errno = error;
        return luaL_fileresult(state, 0, std::string(path).c_str());
    };
    Sandbox& sandbox = Sandbox::of(state);
    sandbox.charge(state, 2000);
    const std::string plain_mode = join(words(mode, "b"), "");
    if (plain_mode.empty() || std::string_view("rwa").find(plain_mode[0]) == std::string_view::npos ||
        (plain_mode.size() > 1 && plain_mode.substr(1) != "+"))
        fail("invalid mode '{}'", printable(mode));
    const auto name = disk_path(path);
    if (!name) {
        sandbox.warn(
            state, codes::script_warning,
            fmt::format("io.open: '{:.200}' is not a file on the module's disks, such as \"disk2/log.txt\"",
                        path));
        return refuse(ENOENT);
    }
    if (open_count_ >= most_open) lua_gc(state, LUA_GCCOLLECT, 0);
    if (open_count_ >= most_open) {
        sandbox.warn(state, codes::script_limit,
                     fmt::format("io.open: the limit of {} open files is reached", most_open));
        return refuse(EMFILE);
    }

    auto stream = std::make_unique<Stream>(*this, *name);
    stream->appends = plain_mode[0] == 'a';
    bool exists = storage_.files().contains(*name);
    if (plain_mode[0] == 'w' && exists) storage_.remove_file(*name);
    if (const auto original = !exists && plain_mode[0] != 'w' && name->starts_with("disk0/")
                                  ? project_files_(name->substr(6))
                                  : std::nullopt) {
        sandbox.charge(state, std::ssize(*original) / 32);
        if (original->size() > most_bytes) return refuse(EFBIG);
        stream->project_copy = text_of(*original);
        exists = true;
    }
    if (plain_mode[0] == 'r' && !exists) return refuse(ENOENT);
    if (plain_mode != "r" && !write(*name, 0, stream->project_copy)) return refuse(ENOSPC);
    push_stream(state, std::move(stream), plain_mode);
    return 1;
}

/// Makes io.input or io.output open a name as we do.
void Disks::open_by_name(Sandbox& sandbox, const char* name, const char* mode) {
    sandbox.wrap(name, [this, mode](lua_State* state, lua_CFunction original) {
        if (lua_isstring(state, 1) == 0) return original(state);
        if (open(state, lua_tostring(state, 1), mode) != 1) fail("{}", lua_tostring(state, -2));
        lua_replace(state, 1);
        return original(state);
    });
}

void Disks::install(Sandbox& sandbox) {
    lua_State* state = sandbox.state();
    luaL_requiref(state, "io", luaopen_io, 1);
    sandbox.add("open", [this](lua_State* caller) {
        return open(caller, luaL_checkstring(caller, 1), luaL_optstring(caller, 2, "r"));
    });
    open_by_name(sandbox, "input", "r");
    open_by_name(sandbox, "output", "w");
    push_stream(state, std::make_unique<Stream>(*this), "w");
    lua_setfield(state, -2, "stdout");
    push_stream(state, std::make_unique<Stream>(*this), "r");
    lua_setfield(state, -2, "stdin");
    lua_pop(state, 1);
    // The files' metatable has a finalizer, which a script must not be able to replace.
    luaL_dostring(state, R"(
        local io, assert, metatable = io, assert, getmetatable(io.stdout)
        io.input(io.stdin)
        io.output(io.stdout)
        io.stderr, io.popen, io.tmpfile = io.stdout
        io.lines = function(name, ...) return (name and assert(io.open(name)) or io.input()):lines(...) end
        local methods = {setvbuf = function() return true end}
        for _, name in ipairs{"close", "flush", "lines", "read", "seek", "write"} do methods[name] = metatable[name] end
        metatable.__index, metatable.__metatable = methods, false
    )");
}

}  // namespace smartlcd::lua
