#pragma once

#include <deque>
#include <lua.hpp>

#include "base/diagnostic.hpp"
#include "base/time.hpp"

namespace smartlcd::lua {

/// A Lua 5.3 state that is safe for someone else's script: it reaches nothing but what is added to it, its
/// time and memory are limited, and it behaves the same on every run.
class Sandbox {
public:
    /// Between one pause and the next. Allocating and library calls count as instructions too.
    static constexpr std::int64_t most_instructions = 10'000'000;
    static constexpr std::size_t most_memory = std::size_t{16} << 20;

    /// Gives the number of results. An Error that it throws becomes a Lua error.
    using Function = std::function<int(lua_State*)>;

    /// A function that runs with pauses.
    struct Task {
        lua_State* thread = nullptr;
        int arguments = 0;
        bool is_running = false;
    };
    struct Slice {
        Duration sleep{};  ///< That it asked for, if it is still running.
        std::int64_t instructions = 0;
    };

    /// `name` is the script's file, for messages.
    Sandbox(std::string name, DiagnosticSink report);
    ~Sandbox();
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;

    static Sandbox& of(lua_State* state) { return **static_cast<Sandbox**>(lua_getextraspace(state)); }
    lua_State* state() const { return state_; }
    /// Sets a field of the table on top of the stack.
    void add(const char* name, Function function);
    /// Replaces one of Lua's own functions in that table. `around` gets the original, and calls it directly,
    /// so
    /// that errors name the function and the script's line as they would without us.
    void wrap(const char* name, std::function<int(lua_State*, lua_CFunction)> around);

    Task make_task();
    /// False, after a report, if the source does not compile.
    bool start_chunk(Task& task, std::string_view source);
    /// False if the script has no such global function.
    bool start_call(Task& task, const char* function, std::initializer_list<int> arguments);
    bool has_function(const char* name) const;
    /// Warns of a global that has this name but for its case, or is no function.
    void check_entry_point(const char* name) const;
    /// Runs it until it sleeps or ends. An error is reported, and ends it.
    Slice resume(Task& task);
    /// Once a limit was met, nothing runs any more.
    bool is_stopped() const { return !stop_reason_.empty(); }

    // For functions that the script calls:

    /// Raises the limit's error if it is used up.
    void charge(lua_State* state, std::int64_t instructions);
    /// Return its result. The task goes on after `time`, and gets the top `results` values of the stack.
    static int sleep(lua_State* state, Duration time, int results);
    /// The first of the two values that a sleep yields, which tells it from a script's own yield.
    static void* sleep_mark();
    /// Whether it is one of ours, which to the script is the main thread.
    bool is_task(lua_State* thread) const;
    /// Counts the times that a task was resumed.
    std::int64_t slices() const { return slices_; }
    /// Adds the script's file and line.
    void warn(lua_State* state, const Code& code, std::string_view what) const;

private:
    static void* allocate(void* self, void* block, std::size_t old_size, std::size_t size);
    static void count_instructions(lua_State* state, lua_Debug* info);
    void open_libraries();
    static bool push_function(lua_State* thread, const char* name);
    /// "script.lua:12"
    std::string position(lua_State* state) const;
    void stop_for_memory(lua_State* state);
    std::string with_file_name(std::string text) const;
    void report_error(lua_State* thread) const;

    std::string name_;
    std::string chunk_name_;
    DiagnosticSink report_;
    std::deque<Function> functions_;
    std::size_t memory_ = 0;
    std::size_t refused_size_ = 0;  ///< Of an allocation that has not succeeded since.
    std::int64_t used_ = 0;
    bool is_in_slice_ = false;
    std::chrono::nanoseconds slice_started_{};
    std::string stop_reason_;
    std::int64_t slices_ = 0;
    lua_State* state_ = nullptr;
};

/// Takes out what would reach beyond the module or escape the limits, and lets a script sleep in a coroutine.
void confine_library(Sandbox& sandbox);
/// Replaces what differs from run to run: random numbers and the order of keys.
void make_repeatable(Sandbox& sandbox);
/// Puts a charge on the library functions that could run for ever inside one instruction.
void meter_library(Sandbox& sandbox);

}  // namespace smartlcd::lua
