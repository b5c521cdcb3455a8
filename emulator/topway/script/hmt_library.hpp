#pragma once

#include <map>
#include <set>

#include "lua/sandbox.hpp"
#include "topway/firmware.hpp"

namespace smartlcd::topway {

/// The `hmt` table and `print`. Real scripts pass bad arguments and work on the hardware, so those get a
/// warning and never an error.
class HmtLibrary {
public:
    HmtLibrary(Firmware& firmware, std::function<bool()> is_receiving);

    void install(lua::Sandbox& sandbox);
    void begin_slice() {
        polls_ = 0;
        polls_of_.clear();
    }
    /// Sends text from the script to the host.
    void print(std::string_view text) {
        core_.outbox.send_raw(bytes_of(text), Description{"lua_print"}.text("text", text));
    }

private:
    void add_variables(lua::Sandbox& sandbox, const std::string& suffix, RegionId id);
    int read_variable(lua_State* state, const std::string& name, RegionId id);
    void write_variable(lua_State* state, const std::string& name, RegionId id);
    int run_command(lua_State* state);
    /// Gives the value on top of the stack. A script that only polls, or keeps polling what it does not
    /// write, is waiting, so time passes for it.
    int polled(lua_State* state, std::optional<Address> address, int weight, Duration nap);

    Firmware& firmware_;
    Core& core_;
    std::function<bool()> is_receiving_;
    std::set<Address> floats_;  ///< The variables that the project shows or edits as floats.
    Duration started_at_;
    int polls_ = 0;  ///< Since the last write.
    /// Of each variable since it was written, and of all that is no variable.
    std::map<std::optional<Address>, int> polls_of_;
};

}  // namespace smartlcd::topway
