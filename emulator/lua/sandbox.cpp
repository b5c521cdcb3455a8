#include "lua/sandbox.hpp"

#include <algorithm>
#include <bit>
#include <ctime>
#include <utility>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::lua {
namespace {

constexpr int hook_period = 200;
/// Lua cuts a longer name short.
constexpr std::size_t longest_chunk_name = LUA_IDSIZE - 2;

/// The script sees its file's name without the folder, which would differ between machines.
std::string chunk_name_of(std::string_view path) {
    const std::string_view name = split(path, "/\\").back();
    return std::string(name.substr(name.size() - std::min(name.size(), longest_chunk_name)));
}

std::chrono::nanoseconds processor_time() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

int call_function(lua_State* state) {
    std::string problem;
    try {
        return (*static_cast<Sandbox::Function*>(lua_touserdata(state, lua_upvalueindex(1))))(state);
    } catch (const Error& error) {
        problem = error.what();
    }
    return luaL_error(state, "%s", problem.c_str());
}

}  // namespace

Sandbox::Sandbox(std::string name, DiagnosticSink report)
    : name_(std::move(name)),
      chunk_name_(chunk_name_of(name_)),
      report_(std::move(report)),
      state_(lua_newstate(allocate, this)) {
    if (state_ == nullptr) throw std::bad_alloc();
    *static_cast<Sandbox**>(lua_getextraspace(state_)) = this;
    lua_sethook(state_, count_instructions, LUA_MASKCOUNT, hook_period);
    open_libraries();
}

Sandbox::~Sandbox() {
    lua_close(state_);
}

void Sandbox::open_libraries() {
    for (const luaL_Reg& library : {luaL_Reg{"_G", luaopen_base},
                                    {"coroutine", luaopen_coroutine},
                                    {"table", luaopen_table},
                                    {"string", luaopen_string},
                                    {"math", luaopen_math},
                                    {"utf8", luaopen_utf8},
                                    {"bit32", luaopen_bit32}}) {
        luaL_requiref(state_, library.name, library.func, 1);
    }
    confine_library(*this);
    make_repeatable(*this);
    meter_library(*this);
    lua_settop(state_, 0);
}

void Sandbox::add(const char* name, Function function) {
    lua_pushlightuserdata(state_, &functions_.emplace_back(std::move(function)));
    lua_pushcclosure(state_, call_function, 1);
    lua_setfield(state_, -2, name);
}

void Sandbox::wrap(const char* name, std::function<int(lua_State*, lua_CFunction)> around) {
    lua_getfield(state_, -1, name);
    const lua_CFunction original = lua_tocfunction(state_, -1);
    lua_pop(state_, 1);
    add(name, [original, around = std::move(around)](lua_State* state) { return around(state, original); });
}

void* Sandbox::allocate(void* self, void* block, std::size_t old_size, std::size_t size) {
    Sandbox& sandbox = *static_cast<Sandbox*>(self);
    if (block == nullptr) old_size = 0;
    // Outside a slice nothing would catch the error, and little is allocated.
    if (size > old_size && sandbox.is_in_slice_) {
        if (size - old_size > most_memory - std::min(sandbox.memory_, most_memory)) {
            sandbox.refused_size_ = size;
            return nullptr;
        }
        if (size == sandbox.refused_size_) sandbox.refused_size_ = 0;  // collecting garbage has helped
        sandbox.used_ += static_cast<std::int64_t>((size - old_size) / 64);
    }
    sandbox.memory_ += size - old_size;
    if (size > 0) return std::realloc(block, size);
    std::free(block);
    return nullptr;
}

void Sandbox::count_instructions(lua_State* state, lua_Debug* /*info*/) {
    of(state).charge(state, hook_period);
}

void Sandbox::stop_for_memory(lua_State* state) {
    stop_reason_ = fmt::format("{}: it needs more than the limit of {} MiB of memory", position(state),
                               most_memory >> 20);
}

void Sandbox::charge(lua_State* state, std::int64_t instructions) {
    // Comparing or collecting megabytes is one instruction, so the processor's clock is the last resort.
    constexpr std::int64_t between_looks = 4096;
    constexpr auto most_time = std::chrono::seconds(2);
    const std::int64_t before =
        std::exchange(used_, used_ + std::clamp<std::int64_t>(instructions, 0, most_instructions + 1));
    if (!is_in_slice_) return;
    const bool looks = before / between_looks != used_ / between_looks || instructions > hook_period;
    if (looks && slice_started_ == std::chrono::nanoseconds::zero()) slice_started_ = processor_time();
    if (is_stopped()) {
        // An error is on its way up already.
    } else if (refused_size_ > 0) {
        stop_for_memory(state);
    } else if (used_ > most_instructions || (looks && processor_time() - slice_started_ > most_time)) {
        stop_reason_ = fmt::format(
            "{}: it ran past the limit of {} million instructions or {} without returning or calling "
            "hmt.delayms, as an endless loop does",
            position(state), most_instructions / 1'000'000, to_string(most_time));
    } else {
        return;
    }
    // Raised again at each instruction, so that no pcall can hold it.
    lua_sethook(state, count_instructions, LUA_MASKCOUNT, 1);
    lua_pushboolean(state, 0);
    lua_error(state);
}

void* Sandbox::sleep_mark() {
    static char mark = 0;
    return &mark;
}

bool Sandbox::is_task(lua_State* thread) const {
    for (int index = lua_gettop(state_); index > 0; --index) {
        if (lua_tothread(state_, index) == thread) return true;
    }
    return false;
}

int Sandbox::sleep(lua_State* state, Duration time, int results) {
    lua_pushlightuserdata(state, sleep_mark());
    lua_pushinteger(state, time.count());
    return lua_yieldk(state, 2, results,
                      [](lua_State*, int, lua_KContext count) { return static_cast<int>(count); });
}

std::string Sandbox::position(lua_State* state) const {
    lua_Debug info{};
    for (int level = 0; lua_getstack(state, level, &info) != 0; ++level) {
        if (lua_getinfo(state, "Sl", &info) != 0 && info.short_src == chunk_name_)
            return fmt::format("{}:{}", name_, info.currentline);
    }
    return name_;
}

std::string Sandbox::with_file_name(std::string text) const {
    const std::string place = chunk_name_ + ":";
    for (std::size_t at = 0; (at = text.find(place, at)) != std::string::npos; at += name_.size())
        text.replace(at, chunk_name_.size(), name_);
    return text;
}

void Sandbox::warn(lua_State* state, const Code& code, std::string_view what) const {
    const std::string where = position(state);
    report_(diagnose(code, "{}: {}", where, what)
                .about(fmt::format("{} {}", where, what.substr(0, what.find(':')))));
}

void Sandbox::report_error(lua_State* thread) const {
    const std::string problem =
        lua_type(thread, -1) == LUA_TSTRING
            ? fmt::format("{:.500}", lua_tostring(thread, -1))
            : fmt::format("{}: an error of type {} was raised", position(thread), luaL_typename(thread, -1));
    luaL_traceback(state_, thread, nullptr, 0);
    std::vector<std::string_view> calls = words(lua_tostring(state_, -1), "\n\t");
    calls.erase(calls.begin());
    std::erase_if(calls, [](std::string_view call) {
        return call.starts_with("(smartlcd)") || call.starts_with("[C]: in upvalue");
    });
    const std::string traceback = calls.empty() ? "" : "; traceback: " + join(calls, " < ");
    lua_pop(state_, 1);
    // Errors that differ only in a number are one error.
    report_(Diagnostic{codes::script_error, with_file_name(problem + traceback)}.about(
        join(words(problem, "0123456789.-"), "") + traceback));
}

Sandbox::Task Sandbox::make_task() {
    // The main thread's stack keeps it from being collected.
    return {lua_newthread(state_)};
}

bool Sandbox::start_chunk(Task& task, std::string_view source) {
    // Strings hold bytes in the module's code page, so only a file with a byte-order mark is decoded.
    std::string text(source);
    try {
        if (source.starts_with("\xFF\xFE") || source.starts_with("\xFE\xFF"))
            text = decode_text_file(bytes_of(source), name_);
    } catch (const Error& error) {
        report_({codes::script_error, error.what()});
        return false;
    }
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    if (text.starts_with("#!")) text.insert(0, "--");
    is_in_slice_ = true;
    task.is_running = luaL_loadbufferx(task.thread, text.data(), text.size(),
                                       fmt::format("={}", chunk_name_).c_str(), "t") == LUA_OK;
    is_in_slice_ = false;
    task.arguments = 0;
    if (task.is_running) return true;
    const std::string problem = lua_tostring(task.thread, -1);
    report_({codes::script_error,
             with_file_name(problem.starts_with(chunk_name_) ? problem
                                                             : fmt::format("{}: {}", chunk_name_, problem))});
    lua_settop(task.thread, 0);
    return false;
}

bool Sandbox::push_function(lua_State* thread, const char* name) {
    // Raw, since the script may have given its globals a metatable.
    lua_pushglobaltable(thread);
    lua_pushstring(thread, name);
    const bool exists = lua_rawget(thread, -2) == LUA_TFUNCTION;
    lua_remove(thread, -2);
    if (!exists) lua_pop(thread, 1);
    return exists;
}

bool Sandbox::has_function(const char* name) const {
    if (!push_function(state_, name)) return false;
    lua_pop(state_, 1);
    return true;
}

void Sandbox::check_entry_point(const char* name) const {
    if (has_function(name)) return;
    lua_pushglobaltable(state_);
    for (lua_pushnil(state_); lua_next(state_, -2) != 0; lua_pop(state_, 1)) {
        if (lua_type(state_, -2) != LUA_TSTRING || lower(lua_tostring(state_, -2)) != name) continue;
        report_(diagnose(codes::script_warning,
                         "{}: {} is never called; the module calls a function named {}", name_,
                         lua_tostring(state_, -2), name));
    }
    lua_pop(state_, 1);
}

bool Sandbox::start_call(Task& task, const char* function, std::initializer_list<int> arguments) {
    if (is_stopped() || !push_function(task.thread, function)) return false;
    for (const int argument : arguments) lua_pushinteger(task.thread, argument);
    task.arguments = static_cast<int>(arguments.size());
    task.is_running = true;
    return true;
}

Sandbox::Slice Sandbox::resume(Task& task) {
    used_ = 0;
    ++slices_;
    slice_started_ = {};
    is_in_slice_ = true;
    const int status = lua_resume(task.thread, state_, std::exchange(task.arguments, 0));
    is_in_slice_ = false;
    if (refused_size_ > 0 && !is_stopped()) stop_for_memory(task.thread);
    Slice slice{.instructions = used_};
    task.is_running = status == LUA_YIELD && !is_stopped();
    if (is_stopped()) {
        report_(diagnose(codes::script_limit, "{}; the script is stopped, and the module runs on without it",
                         stop_reason_));
    } else if (status == LUA_OK || status == LUA_YIELD) {
        if (lua_gettop(task.thread) == 2 && lua_touserdata(task.thread, 1) == sleep_mark())
            slice.sleep = Duration(lua_tointeger(task.thread, 2));
        lua_settop(task.thread, 0);
    } else {
        report_error(task.thread);
        // A thread that has failed cannot be used again.
        int index = 1;
        while (lua_tothread(state_, index) != task.thread) ++index;
        task = make_task();
        lua_replace(state_, index);
    }
    return slice;
}

}  // namespace smartlcd::lua
