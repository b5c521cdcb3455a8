#include "topway/script/hmt_library.hpp"

#include <cmath>
#include <utility>

#include "project/uses.hpp"
#include "protocol/frame.hpp"
#include "topway/commands/commands.hpp"

namespace smartlcd::topway {
namespace {

using lua::Sandbox;
using namespace std::chrono_literals;

void complain(lua_State* state, std::string_view function, const std::string& what) {
    Sandbox::of(state).warn(state, codes::script_warning, fmt::format("hmt.{}: {}", function, what));
}

/// A fraction is cut off. Warns if the argument is no number.
std::optional<Integer> whole_argument(lua_State* state, int index, std::string_view function,
                                      std::string_view role) {
    int is_whole = 0;
    const lua_Integer whole = lua_tointegerx(state, index, &is_whole);
    if (is_whole != 0) return whole;
    if (const double real = lua_tonumber(state, index);
        lua_isnumber(state, index) != 0 && std::abs(real) < 1e30)
        return static_cast<Integer>(real);
    complain(state, function,
             fmt::format("{} is {}, not a number", role,
                         lua_isnumber(state, index) != 0 ? "not finite"
                         : lua_isnone(state, index)      ? "missing"
                                                         : luaL_typename(state, index)));
    return std::nullopt;
}

std::optional<Address> address_argument(lua_State* state, std::string_view function, RegionId id) {
    const auto address = whole_argument(state, 1, function, "the address");
    if (!address) return std::nullopt;
    const Region& wanted = region(id);
    // A graph's samples are 16-bit variables too.
    const bool is_inside = *address >= 0 && *address <= UINT32_MAX &&
                           (is_in(id, *address) || (id == RegionId::n16 && is_in(RegionId::g16, *address)));
    if (is_inside && *address % wanted.step == 0) return static_cast<Address>(*address);
    complain(state, function,
             fmt::format("address 0x{:06X} is {}, so the call does nothing", *address,
                         is_inside ? fmt::format("not a multiple of {}", wanted.step)
                                   : fmt::format("not in the {} region (0x{:06X} to 0x{:06X})", wanted.name,
                                                 wanted.first, wanted.last)));
    return std::nullopt;
}

/// An array of numbers or a string, and a count that may be left out.
Bytes bytes_argument(lua_State* state, std::string_view function) {
    constexpr std::size_t most_bytes = 65536;
    Bytes bytes;
    if (std::size_t size = 0; lua_type(state, 1) == LUA_TSTRING) {
        const char* text = lua_tolstring(state, 1, &size);
        append(bytes, bytes_of({text, size}));
    } else if (lua_istable(state, 1)) {
        for (; bytes.size() < most_bytes && lua_rawgeti(state, 1, std::ssize(bytes) + 1) != LUA_TNIL;
             lua_pop(state, 1)) {
            bytes.push_back(
                static_cast<std::uint8_t>(whole_argument(state, -1, function, "a byte").value_or(0)));
        }
        lua_pop(state, bytes.size() < most_bytes ? 1 : 0);
    } else {
        complain(state, function,
                 fmt::format("the data are {}, not a table of bytes", luaL_typename(state, 1)));
    }
    const Integer count = lua_isnoneornil(state, 2)
                              ? bytes.size()
                              : whole_argument(state, 2, function, "the count").value_or(bytes.size());
    if (count < 0 || count > bytes.size())
        complain(state, function,
                 fmt::format("the count is {}, but there are {} bytes", count, bytes.size()));
    bytes.resize(static_cast<std::size_t>(std::clamp<Integer>(count, 0, bytes.size())));
    Sandbox::of(state).charge(state, 50 * std::ssize(bytes));
    return bytes;
}

int lacking_function(lua_State* state) {
    lua_pushvalue(state, 2);
    const auto warn = [](lua_State* caller) {
        const char* name = lua_tostring(caller, lua_upvalueindex(1));
        Sandbox::of(caller).warn(
            caller, codes::not_emulated,
            fmt::format("hmt.{:.60} is not emulated; the call does nothing and gives nil",
                        name == nullptr ? "?" : name));
        lua_pushnil(caller);
        return 1;
    };
    lua_pushcclosure(state, warn, 1);
    return 1;
}

}  // namespace

HmtLibrary::HmtLibrary(Firmware& firmware, std::function<bool()> is_receiving)
    : firmware_(firmware),
      core_(firmware.core),
      is_receiving_(std::move(is_receiving)),
      floats_(project::floats_of(*core_.project)),
      started_at_(core_.board.now) {}

int HmtLibrary::polled(lua_State* state, std::optional<Address> address, int weight, Duration nap) {
    constexpr int patience = 1000;
    const int most = std::max(polls_ += weight, polls_of_[address] += weight);
    return most > patience && lua_isyieldable(state) != 0 ? Sandbox::sleep(state, nap, 1) : 1;
}

int HmtLibrary::read_variable(lua_State* state, const std::string& name, RegionId id) {
    const auto address = address_argument(state, name, id);
    if (id == RegionId::str) {
        const std::string text(address ? core_.memory.text(*address) : "");
        lua_pushlstring(state, text.data(), text.size());
    } else if (id == RegionId::n32 && floats_.contains(address.value_or(0))) {
        lua_pushnumber(state, core_.memory.real({address, project::DataType::real}));
    } else {
        lua_pushinteger(state, static_cast<lua_Integer>(core_.memory.integer({address})));
    }
    return polled(state, address, 1, 10ms);
}

void HmtLibrary::write_variable(lua_State* state, const std::string& name, RegionId id) {
    polls_ = 0;
    Sandbox::of(state).charge(state, 10);
    const auto address = address_argument(state, name, id);
    if (!address) return;
    polls_of_.erase(address);
    if (id == RegionId::str) {
        const std::string_view text = lua_isstring(state, 2) != 0 ? lua_tostring(state, 2) : "";
        if (lua_isstring(state, 2) == 0 && !lua_isnoneornil(state, 2))
            complain(state, name,
                     fmt::format("the text is {}, so the string is cleared", luaL_typename(state, 2)));
        if (text.size() > max_string_size)
            complain(state, name,
                     fmt::format("the text has {} bytes, and only the first {} are stored", text.size(),
                                 max_string_size));
        core_.memory.set_text(*address, text);
        return;
    }
    const auto value = whole_argument(state, 2, name, "the value, which is not written,");
    if (value && id == RegionId::n32 && floats_.contains(*address)) {
        core_.memory.set_real({address, project::DataType::real}, lua_tonumber(state, 2));
    } else if (value) {
        Bytes bytes;
        append_big_endian(bytes, static_cast<std::uint64_t>(*value), region(id).step);
        if (!fits(*value, bytes.size()))
            complain(state, name,
                     fmt::format("{} does not fit {} bits, and is cut", *value, 8 * bytes.size()));
        if (id == RegionId::reg && reg::name_of(*address).empty())
            Sandbox::of(state).warn(state, codes::not_emulated,
                                    fmt::format("register 0x{:06X} is not emulated", *address));
        if (const auto refusal = core_.memory.write(*address, bytes)) complain(state, name, *refusal);
    }
}

void HmtLibrary::add_variables(Sandbox& sandbox, const std::string& suffix, RegionId id) {
    const std::string reader = "readvp" + suffix;
    const std::string writer = "writevp" + suffix;
    sandbox.add(reader.c_str(), [=, this](lua_State* state) { return read_variable(state, reader, id); });
    sandbox.add(writer.c_str(), [=, this](lua_State* state) {
        write_variable(state, writer, id);
        return 0;
    });
}

int HmtLibrary::run_command(lua_State* state) {
    const Bytes bytes = bytes_argument(state, "runcmd");
    ByteView body = bytes;
    if (!body.empty() && body[0] == protocol::header) body = body.subspan(1);
    if (text_of(body).ends_with(text_of(protocol::tail)))
        body = body.first(body.size() - protocol::tail.size());
    const protocol::CommandSpec* spec = body.empty() ? nullptr : protocol::find_command(body[0]);
    if (body.empty() || (spec != nullptr && spec->payload == protocol::Payload::unframed)) {
        complain(state, "runcmd",
                 body.empty() ? "there is no command" : "a bitmap's data cannot follow the command here");
        return 0;
    }
    Sandbox::of(state).charge(state, 1000);
    std::optional<Diagnostic> rejection;
    const Bytes reply = core_.outbox.reply_to([&] { rejection = execute(firmware_, body, {}); });
    if (rejection) {
        complain(state, "runcmd", rejection->message);
        return 0;
    }
    lua_createtable(state, static_cast<int>(reply.size()), 0);
    for (std::size_t i = 1; i < reply.size(); ++i) {
        lua_pushinteger(state, reply[i]);
        lua_rawseti(state, -2, static_cast<lua_Integer>(i));
    }
    return 1;
}

void HmtLibrary::install(Sandbox& sandbox) {
    lua_State* main = sandbox.state();
    lua_pushglobaltable(main);
    sandbox.add("print", [this](lua_State* state) {
        std::string line;
        for (int i = 1, count = lua_gettop(state); i <= count; ++i, lua_pop(state, 1)) {
            std::size_t size = 0;
            const char* text = luaL_tolstring(state, i, &size);
            Sandbox::of(state).charge(state, 100 + 50 * static_cast<std::int64_t>(size));
            line.append(i > 1 ? "\t" : "").append(text, size);
        }
        print(line + "\n");
        return 0;
    });

    lua_newtable(main);
    for (const auto& [suffix, id] : {std::pair("str", RegionId::str),
                                     {"16", RegionId::n16},
                                     {"32", RegionId::n32},
                                     {"64", RegionId::n64},
                                     {"reg", RegionId::reg}}) {
        add_variables(sandbox, suffix, id);
    }
    sandbox.add("readpage", [this](lua_State* state) {
        lua_pushinteger(state, firmware_.screen.page().id);
        return polled(state, std::nullopt, 1, 10ms);
    });
    sandbox.add("changepage", [this](lua_State* state) {
        Sandbox::of(state).charge(state, 1000);
        const auto page = whole_argument(state, 1, "changepage", "the page");
        if (page && (*page < 0 || *page > INT32_MAX || !firmware_.screen.show(static_cast<int>(*page))))
            complain(state, "changepage", fmt::format("the project has no page {}", *page));
        return 0;
    });
    sandbox.add("gettick", [this](lua_State* state) {
        lua_pushinteger(state, (core_.board.now - started_at_) / 1ms);
        return polled(state, std::nullopt, 10, 1ms);
    });
    sandbox.add("delayms", [](lua_State* state) {
        const Integer time =
            std::clamp<Integer>(whole_argument(state, 1, "delayms", "the time").value_or(0), 0, INT32_MAX);
        if (lua_isyieldable(state) != 0)
            return Sandbox::sleep(state, std::chrono::milliseconds(static_cast<std::int64_t>(time)), 0);
        Sandbox::of(state).warn(
            state, codes::not_emulated,
            "hmt.delayms inside a function that a library function calls is not emulated, and does not wait");
        return 0;
    });
    sandbox.add("runcmd", [this](lua_State* state) { return run_command(state); });
    sandbox.add("crc16calc", [](lua_State* state) {
        lua_pushinteger(state, protocol::crc16(bytes_argument(state, "crc16calc")));
        return 1;
    });
    sandbox.add("uartisempty", [this](lua_State* state) {
        lua_pushinteger(state, is_receiving_() ? 0 : 1);
        return polled(state, std::nullopt, 10, 1ms);
    });
    sandbox.add("uartsendbytes", [this](lua_State* state) {
        const Bytes bytes = bytes_argument(state, "uartsendbytes");
        if (!bytes.empty()) core_.outbox.send_raw(bytes, Description{"lua_bytes"}.data("data", bytes));
        return 0;
    });
    lua_newtable(main);
    sandbox.add("__index", lacking_function);
    lua_setmetatable(main, -2);
    lua_setglobal(main, "hmt");
    lua_pop(main, 1);
}

}  // namespace smartlcd::topway
