#include "support/program.hpp"

namespace smartlcd::test {
namespace {

Bench scripted(const std::string& source, const char* attributes = "ack='off' script='s.lua'") {
    return Bench(
        "<page><key id='5' box='0 0 9 9'/><number box='0 9 99 24' vp='0x020004' type='float'/></page><page/>",
        attributes, "", {{"s.lua", source}, {"data/Notes.txt", "from the project"}});
}

std::string printed_by(const std::string& source) {
    Bench bench = scripted(source);
    return std::string(text_of(bench.session().to_host())) + bench.diagnostics();
}

}  // namespace

TEST(Lua, ReadsAndWritesVariablesOfEveryKind) {
    EXPECT_EQ(
        printed_by(
            R"(hmt.writevpstr(0x80, "Hi") hmt.writevp16(0x080000, 65535) hmt.writevp32(0x020000, 7 / 2) hmt.writevp32(0x020004, 36.25)
        hmt.writevp64(0x030000, 1 << 40) hmt.writevpreg(0xFFFF21, 9)
        print(hmt.readvpstr(0x80), hmt.readvp16(0x080000), hmt.readvp32(0x020000), hmt.readvp32(0x020004), hmt.readvp64(0x030000), hmt.readvpreg(0xFFFF21), hmt.uartisempty()))"),
        "Hi\t-1\t3\t36.25\t1099511627776\t9\t1\n");
}

TEST(Lua, RunsCommandsAndSendsBytes) {
    scripted(
        R"(hmt.runcmd({0x90, 0, 0, 0, 8, 0, 1, 0x5A}) local reply = hmt.runcmd({0xAA, 0x91, 0, 0, 0, 8, 0, 2, 0xCC, 0x33, 0xC3, 0x3C}, 12)
        local crc = hmt.crc16calc({0x30, 0xCC, 0x33}, 3)
        hmt.uartsendbytes({reply[1], reply[2], crc & 255, crc >> 8, 99}, 4))")
        .run("expect 5A FF 64 DA; expect-nothing; expect-no-diagnostics");
}

TEST(Lua, CallsItsMainFunctionAndItsHooks) {
    scripted(R"(calls = 0
        function luamain() calls = calls + 1 hmt.writevp16(0x080000, calls) return 0 end
        function tpkhook(page, id, state) print(page, id, state) if state == 0 then hmt.changepage(1) end end
        function pagechangehook(page) print("page", page, hmt.readpage(), hmt.gettick()) end)")
        .run(
            R"(wait 1s; expect-vp 0x080000 100; expect-nothing; tap key 5; expect "0\t5\t1\n0\t5\t0\npage\t1\t1\t1000\n"; power-cycle; expect-vp 0x080000 0)");
}

TEST(Lua, TheModuleAnswersWhileAScriptWaits) {
    for (const char* wait : {"hmt.delayms(3000)", "pcall(coroutine.wrap(function() hmt.delayms(3000) end))",
                             "while hmt.gettick() < 3000 do end", "while hmt.readvpreg(0xFFFF15) < 3 do end",
                             "while hmt.gettick() < 3000 do hmt.writevp16(0x080000, 1) end"}) {
        SCOPED_TRACE(wait);
        scripted(fmt::format("{} hmt.changepage(1)", wait))
            .run(
                "wait 2999ms; send AA 32 T; expect AA 32 00 00 T; wait 1ms; expect-page 1; "
                "expect-no-diagnostics");
    }
}

TEST(Lua, AWaitingLoopMayWriteOtherVariables) {
    scripted(R"(hmt.writevp16(0x080002, 0)
        while hmt.readvp16(0x080002) == 0 do hmt.writevp32(0x020000, hmt.readvp32(0x020000) + 1) hmt.runcmd({0x30}) end
        hmt.changepage(1))")
        .run("wait 2s; expect-page 0; set-vp 0x080002 1; wait 200ms; expect-page 1; expect-no-diagnostics");
}

TEST(Lua, AHookMissesWhatCameBeforeItWasDefined) {
    const std::string hook = " function pagechangehook(page) print(page) end ";
    scripted(hook + "hmt.changepage(1) hmt.delayms(20)").run(R"(wait 1s; expect "1\n")");
    scripted("hmt.changepage(1) hmt.delayms(20)" + hook).run("wait 1s; expect-nothing");
}

TEST(Lua, NextFollowsATableThatChanges) {
    EXPECT_EQ(printed_by(R"(local t = {a = 1, c = 1, e = 1, [false] = 1}
        for k in next, t do if k == 'c' then break end end
        t.d = 1
        for k in next, t do io.write(tostring(k)) t[k] = nil t.c = nil end
        print(next(t)))"),
              "falseadenil\n");
}

TEST(Lua, IsTheSameOnEveryRun) {
    EXPECT_EQ(
        printed_by(
            "local t = {z = 1, a = 2, 30, m = 3} for k in pairs(t) do io.write(k) end print(next(t, 'a'))"),
        "1amzm\t3\n");
    const std::string dice = "for i = 1, 20 do io.write(math.random(6)) end";
    EXPECT_EQ(printed_by(dice), printed_by(dice));
    EXPECT_NE(printed_by(dice), printed_by("math.randomseed(5) " + dice));
}

TEST(Lua, PrintsWhatLuaItselfPrintsForASheetOfCases) {
    const std::string sheet = contents_of(SMARTLCD_SOURCE "/tests/lua/sheet.lua");
    Bench bench = scripted(sheet);
    const Outcome reference = shell("lua5.3 s.lua", bench.folder());
    ASSERT_EQ(reference.status, 0) << reference.err;
    EXPECT_EQ(std::string(text_of(bench.session().to_host())) + bench.diagnostics(), reference.out);
}

TEST(Lua, ATracebackHoldsNothingOfOurs) {
    for (const char* call :
         {"next({}, 1)", "coroutine.wrap(error)('x')", "setmetatable(1)", "for _ in pairs(1) do end"}) {
        EXPECT_THAT(printed_by(fmt::format("function mine() {} end mine()", call)),
                    ::testing::AllOf(HasSubstr("s.lua:1: in function 'mine'"), Not(HasSubstr("(smartlcd)")),
                                     Not(HasSubstr("upvalue"))));
    }
}

TEST(Lua, SloppyCallsWarnAndCarryOn) {
    Bench bench = scripted(
        "hmt.writevpstr(0x80, 'x') hmt.writevpstr(0x80, nil) hmt.writevp16(0x080000, "
        "4)\nhmt.writevp16(0x080000, undefined)\nhmt.writevp16(0x800000, "
        "1)\nhmt.changepage(9)\nhmt.beep()\nprint(hmt.readvp16())");
    bench.run(
        R"(expect "0\n"; expect-vp 0x80 ""; expect-vp 0x080000 4; expect-diagnostic script-warning "s.lua:2: hmt.writevp16"; expect-diagnostic not-emulated "s.lua:5: hmt.beep is not emulated")");
    EXPECT_THAT(bench.diagnostics(),
                ::testing::AllOf(HasSubstr("s.lua:3: hmt.writevp16: address 0x800000"),
                                 HasSubstr("s.lua:4: hmt.changepage"), Not(HasSubstr("s.lua:1"))));
}

TEST(Lua, AnErrorIsReportedOnceWithItsTraceback) {
    Bench bench = scripted(
        "function inner() error('tick ' .. hmt.gettick()) end\nfunction luamain()\nhmt.writevp16(0x080000, "
        "hmt.gettick())\ninner()\nend");
    bench.run("wait 1s; expect-vp 0x080000 1000; expect-diagnostic script-error traceback");
    EXPECT_THAT(words(bench.diagnostics(), "\n"),
                ElementsAre(::testing::AllOf(HasSubstr("s.lua:1: tick 10"), HasSubstr("s.lua:4"))));
    Bench two =
        scripted("function luamain() error(hmt.gettick() < 50 and 'sensor open' or 'sensor short') end");
    two.run("wait 1s");
    EXPECT_THAT(words(two.diagnostics(), "\n"),
                ElementsAre(HasSubstr("sensor open"), HasSubstr("sensor short")));
    EXPECT_THAT(printed_by("function LuaMain() end"), HasSubstr("LuaMain is never called"));
    EXPECT_THAT(printed_by("x = = 1"), HasSubstr("s.lua:1: unexpected symbol"));
}

TEST(Lua, ReloadsWithTheProjectAndNeedsAModelThatHasIt) {
    Bench bench = scripted("\xEF\xBB\xBFhmt.writevp16(0x080000, 1)");
    bench.folder().write("s.lua", "hmt.writevp16(0x080000, hmt.readvp16(0x080000) + 10)");
    bench.session().reload(0);
    bench.run("expect-vp 0x080000 11");
    scripted("print(1)", "width='320' height='240' script='s.lua'")
        .run("expect-nothing; expect-diagnostic bad-setting \"has no Lua\"");
}

TEST(Lua, HasFilesOnThreeDisks) {
    Bench bench =
        scripted(R"(for _, name in ipairs{"disk1/a.txt", "disk2:\\Logs\\B.TXT", "0:/data/notes.txt"} do
            local f = assert(io.open(name, "a")) f:write("+", 1, "\n") f:close() end
        for line in io.lines("/disk2/logs/b.txt") do print(line) end
        local f = io.open("disk1/a.txt", "r+") f:seek("set", 1) f:write("7") f:seek("set") print(f:read("n"))
        io.input("disk0/data/notes.txt") print(io.read("l"), (io.open("disk1/none"))))");
    bench.run(
        R"(expect "+1\n7\nfrom the project+1\tnil\n"; power-cycle; expect-file disk2/logs/b.txt "+1\n+1\n"; expect-no-diagnostics)");
    EXPECT_EQ(contents_of(bench.folder() / "data/Notes.txt"), "from the project");
}

TEST(LuaGuards, NothingOutsideTheModuleIsWithinReach) {
    EXPECT_EQ(printed_by("print(os, debug, package, require, dofile, loadfile, io.popen, io.tmpfile, "
                         "string.dump, getmetatable(io.stdout))"),
              "nil\tnil\tnil\tnil\tnil\tnil\tnil\tnil\tnil\tfalse\n");
    EXPECT_THAT(printed_by(R"(print(load("\27Lua", "x", "b")))"),
                HasSubstr("attempt to load a binary chunk"));
    EXPECT_THAT(printed_by("\x1BLuaS"), HasSubstr("attempt to load a binary chunk"));
    const TempDir outside;
    const std::string secret = outside.write("secret", "secret text");
    for (const std::string& path :
         {secret, "disk0/../.." + secret, "disk2/../../.." + secret, std::string("s.lua")}) {
        const std::string printed =
            printed_by(fmt::format("p = '{}' print(io.open(p), io.open(p, 'w'), pcall(io.lines, p), "
                                   "pcall(io.input, p), (pcall(io.output, p)))",
                                   path));
        EXPECT_THAT(printed, ::testing::AllOf(::testing::StartsWith("nil\tnil\tfalse\tfalse\tfalse\n"),
                                              HasSubstr("not a file on the module's disks")));
    }
    EXPECT_EQ(contents_of(secret), "secret text");
}

TEST(LuaGuards, EndlessWorkMeetsTheLimit) {
    for (const char* source :
         {"while true do end", "while true do pcall(function() while true do end end) end",
          "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
          "xpcall(function() while true do end end, function() while true do end end)",
          "function luamain() while true do hmt.writevp16(0x080000, hmt.readvp16(0x080000) ~ 1) end end",
          "while true do hmt.runcmd({0x3F, 0, 8, 0, 0, 0x7F, 0xFF, 0, 1}) end", "string.rep('', 1 << 60)",
          "table.move({}, 1, 1 << 60, 2)", "('a'):rep(60):find(('a*'):rep(30) .. 'b')",
          "while true do print(('x'):rep(999)) end",
          "local a, b = ('x'):rep(1 << 22), ('x'):rep(1 << 22) while a == b do end"}) {
        SCOPED_TRACE(source);
        scripted(source).run(
            "wait 1s; expect-diagnostic script-limit \"endless loop\"; forget; send AA 32 T; expect AA 32 00 "
            "00 T");
    }
    scripted("setmetatable({}, {__gc = function() while true do end end}) collectgarbage() print(1)")
        .run("expect \"1\"; expect-diagnostic not-emulated __gc");
    scripted("function pagechangehook(page) hmt.changepage(1 - page) end")
        .run("page 1; wait 1s; send AA 31 T; expect AA 31");
    scripted("hmt.runcmd({0xEE, 0xAA, 0x55, 0xA5, 0x5A})").run("wait 100ms; send AA 31 T; expect AA 31");
}

TEST(LuaGuards, OrdinaryPatternsAreNotHeldUp) {
    EXPECT_EQ(printed_by(R"lua(local text, n = ("12,ab,(x(y))\n"):rep(5000), 0
        for a, b in text:gmatch("(%d+),([^,]-),%b()\n") do n = n + 1 end
        print(n, #text:gsub("%f[%a]%a+", "%0%0"), text:find("(%d)2,"), ("abab"):match("^(ab)%1$")))lua"),
              "5000\t85000\t1\tab\n");
}

TEST(LuaGuards, OrdinaryLoopsAreNotHeldUp) {
    EXPECT_EQ(printed_by("local t, n = {}, 0 for i = 1, 20000 do t[i] = i end for _, v in next, t do n = n + "
                         "v end print(n)"),
              "200010000\n");
    EXPECT_EQ(printed_by("for i = 1, 4096 do hmt.runcmd({0x91, 0, 0, 0, 0, 0, 1}) end print('done')"),
              "done\n");
}

TEST(LuaGuards, MemoryAndDisksMeetTheirLimits) {
    for (const char* source : {"local s = 'x' while true do s = s .. s end",
                               "t = {} while true do pcall(function() t[#t + 1] = ('x'):rep(99999) end) end",
                               "('x'):rep(1 << 30)"}) {
        scripted(source).run("expect-diagnostic script-limit \"16 MiB\"; send AA 32 T; expect AA 32");
    }
    scripted("for i = 1, 200 do local s = ('x'):rep(1 << 20) end print('garbage is no problem')")
        .run("expect \"garbage\"; expect-no-diagnostics");
    scripted(
        "local f = io.open('disk2/big', 'w') while f:write(('x'):rep(65536)) do end print(f:seek('end'))")
        .run("expect \"8388608\"; expect-diagnostic script-limit \"8 MiB\"");
    scripted(
        "i = 0 repeat i = i + 1 local f = io.open('disk1/' .. i, 'w') until not (f and f:close()) print(i)")
        .run("expect \"257\"; expect-diagnostic script-limit \"256 files\"");
    scripted("t = {} repeat t[#t + 1] = io.open('disk1/a', 'a') or false until not t[#t] print(#t - 1)")
        .run("expect \"32\"; expect-diagnostic script-limit \"open files\"");
}

}  // namespace smartlcd::test
