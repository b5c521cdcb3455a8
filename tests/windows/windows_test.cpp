// The Windows programs under Wine, used from outside. `tools/test --windows` builds them and makes Wine's
// folder.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "render/image_codec.hpp"
#include "support/screen.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

class Wine : public ::testing::Test {
protected:
    void SetUp() override {
        if (std::getenv("SMARTLCD_WINDOWS") == nullptr) GTEST_SKIP() << "`tools/test --windows` runs it";
    }

    /// In `command`, $W is the Windows command line, and $SMARTLCD_WINDOWS the folder of the programs.
    static std::string script(std::string_view command) {
        return fmt::format("W=\"wine $SMARTLCD_WINDOWS/smartlcd.exe\"; {}", command);
    }
    Outcome run(std::string_view command) const { return shell(script(command), folder); }
    static bool says(const Process& process, std::string_view text) {
        return eventually([&] { return (process.out() + process.err()).find(text) != std::string::npos; });
    }
    std::string ctl(const std::string& step) const {
        const Outcome outcome = run(fmt::format("$W ctl {} {}", control, step));
        EXPECT_EQ(outcome.status, 0) << step << outcome.err;
        return outcome.out;
    }

    TempDir folder;
    std::string control = fmt::format("ctl-{}", getpid());
};

TEST_F(Wine, TheTestsThatNeedNoShellPass) {
    const Outcome outcome = run("wine $SMARTLCD_WINDOWS/smartlcd-tests.exe --gtest_brief=1");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("[  PASSED  ]"));
}

TEST_F(Wine, TheProgramsNeedOnlyTheSystemsLibraries) {
    const Outcome outcome =
        run("cd $SMARTLCD_WINDOWS; x86_64-w64-mingw32-objdump -p smartlcd.exe smartlcd-window.exe "
            "smartlcd-avr.exe libsmartlcd.dll | "
            "grep -i 'DLL Name' | grep -viE ' "
            "(kernel32|msvcrt|advapi32|user32|gdi32|gdiplus|shell32|shlwapi|ole32|oleaut32|imm32|version|"
            "winmm|setupapi|ws2_32).dll'; "
            "x86_64-w64-mingw32-objdump -p smartlcd-window.exe smartlcd.exe | grep -oE 'Windows [CG]UI'");
    EXPECT_EQ(outcome.out, "Windows GUI\nWindows CUI\n");
}

TEST_F(Wine, ThePixelsAreThoseOfLinux) {
    const Outcome outcome = run(
        R"(n=0; for project in $SOURCE/projects/*/ ${SMARTLCD_SAMPLES:+$SMARTLCD_SAMPLES/*/}; do n=$((n + 1))
        smartlcd render "$project" --all-pages -o linux/$n && $W render "$project" --all-pages -o 窗/$n || exit; done >/dev/null
        diff -r linux 窗 && find 窗 -name '*.png' | wc -l)");
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_GT(std::stoi(outcome.out), 8);
}

TEST_F(Wine, EveryCharacterOfEveryCodePageIsThatOfLinux) {
    folder.write("p.xml",
                 project_xml("<string box='0 0 200 100' vp='0x80' multi-line='true'/>", "ack='off'"));
    for (int page = 1; page <= std::ssize(code_page_names); ++page) {
        std::string steps = fmt::format("project p.xml\ncode-page {}\n", code_page_names.at(page - 1));
        const bool has_pairs = page == code_page::shift_jis || page > code_page::last_with_bank;
        for (int lead = 0x80; lead < (has_pairs ? 0x100 : 0x81); ++lead) {
            for (int first = has_pairs ? 0x40 : 0x80; first < 0x100; first += 32) {
                Bytes text;
                for (int byte = first; byte < first + 32; ++byte)
                    append(text, Bytes{static_cast<std::uint8_t>(has_pairs ? lead : ' '),
                                       static_cast<std::uint8_t>(byte)});
                steps += fmt::format("send-packet 42 00 00 00 80 {} 00\nget-vp 0x80\n", to_hex(text));
            }
        }
        folder.write(fmt::format("{}.scenario", page), steps + fmt::format("expect-screen {}.png", page));
    }
    const Outcome outcome =
        run("smartlcd test . --update | grep value > linux; $W test . > all; s=$?; grep value all | cmp - "
            "linux && exit $s");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(contents_of(folder / "linux"), AllOf(HasSubstr("啊"), HasSubstr("가"), HasSubstr("Я")));
}

TEST_F(Wine, ScenariosRunWithLuaAndWithAvrFirmware) {
    const Outcome outcome = run(
        R"(cp -r $SOURCE/projects $SOURCE/tools/examples/avr .; rm $(grep -rlE '^host|^firmware' projects --include=*.scenario)
        $W test 'projects\thermostat' projects/dashboard projects/bench-supply avr/*.scenario --report r --junit j.xml -j 2)");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("PASS avr/"), HasSubstr("alarm.scenario")));
}

TEST_F(Wine, LuaReadsAndWritesItsFilesAsOnLinux) {
    folder.write("p.xml", project_xml("<string box='0 0 200 100' vp='0x80'/>"));
    folder.write("s.lua", R"(local f = io.open("disk2/aux.txt", "a+")
        f:write(12, " ", 0.1, " ", 2^63, "\r\n\26x\n", string.format("%5.2e %q", 1 / 3, 1e15)); f:seek("set")
        local a, b, c = f:read("n", "n", "L")
        f:write(a + b, c, f:seek("end"), tostring(io.open("disk2/aux.txt"):write("x"))); f:close())");
    const Outcome outcome = run(
        R"(for turn in "smartlcd linux" "$W ours" "smartlcd linux" "$W ours" "$W linux" "smartlcd ours"; do
        ${turn% *} render p.xml --lua s.lua --rtc 2024-01-02 --state ${turn##* } -o p.png >/dev/null || exit; done; diff -r linux/files ours/files)");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(contents_of(folder / "ours/files/disk2/aux.txt"), HasSubstr("12.1"));
}

TEST_F(Wine, TheOtherSubcommandsPrintWhatTheyDoOnLinux) {
    folder.write("log.txt", "TX: AA 42 00 00 00 80 48 69 00 CC 33 C3 3C\r\n");
    folder.write("bytes",
                 text_of(hex("AA 3D 00 08 00 00 0D 0A T AA 3D 00 08 00 02 1A 0A T AA 3E 00 08 00 02 T")));
    for (const char* arguments :
         {"models", "check $SOURCE/projects/thermostat --json", "check $SOURCE/projects/dashboard --header",
          "decode log.txt", "decode < bytes", "run --headless --stdio < <(cat bytes)",
          "convert $SOURCE/projects/thermostat 新 --force && cat 新/project.xml",
          "explore $SOURCE/projects/bench-supply -o found --steps 200", "check nowhere 2>&1"}) {
        const Outcome ours = run(fmt::format("$W {}", arguments));
        const Outcome theirs = run(fmt::format("smartlcd {}", arguments));
        EXPECT_EQ(std::pair(ours.status, ours.out), std::pair(theirs.status, theirs.out))
            << arguments << ours.err;
        EXPECT_NE(ours.out, "") << arguments;
    }
}

TEST_F(Wine, WhatWindowsLacksIsSaidWithWhatToUse) {
    folder.write("S/S.ino", "void setup() {} void loop() {}");
    for (const auto& [arguments, why] : {std::pair("--pty lcd", "use --serial COM3"),
                                         {"--device COM3 -- x", "use --serial COM3"},
                                         {"--firmware S", "Export Compiled Binary"},
                                         {"--firmware S --board esp32", "needs Linux"},
                                         {"--serial COM200", "COM200: No such file"},
                                         {"-- nothing", "cannot start the host 'nothing'"}}) {
        const Outcome outcome = run(fmt::format("$W run --headless {}", arguments));
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_THAT(outcome.err, HasSubstr(why));
    }
}

TEST_F(Wine, ASketchIsBuiltByArduinoCli) {
    folder.write("S/S.ino", "#include <Lib.h>\nvoid setup() {} void loop() {}");
    folder.write("libs/Lib/Lib.h", "");
    // It stands in for the tool: %6 is the build folder, and %8 that of the libraries.
    folder.write(
        "bin/arduino-cli.cmd",
        "@echo off\r\nif not exist %8\\Lib\\Lib.h exit 1\r\ncd /d %6\r\ncopy %~dp0counter.elf S.ino.elf\r\n");
    const Outcome outcome =
        run("cp $BUILD/counter.elf bin; WINEPATH=$(winepath -w bin) $W render $SOURCE/tools/examples/avr "
            "--firmware S --libraries libs --wait 1s --trace -o p.png");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("host > N16_"));
}

TEST_F(Wine, AHostGetsItsArgumentsAndEndsWithUs) {
    run("cp $SMARTLCD_WINDOWS/test-host.exe my-host.exe");
    folder.write("a.scenario", R"(host my-host {port} stay 'a "b" c\' ''
        expect-output "[a \"b\" c\\]\n[]\ngot "
        expect-vp 0x080000 7)");
    folder.write("b.scenario", "host my-host {port} crash\nexpect-page 9");
    const Outcome outcome = run("$W test '*.scenario'");
    EXPECT_THAT(outcome.out,
                AllOf(HasSubstr("PASS a.scenario"), HasSubstr("crashed with exception 0xC0000005")));
    EXPECT_THAT(run(R"($W run --headless --pipe lcd-$$ -- ./my-host {port})").out,
                AllOf(HasSubstr(R"(port: \\.\pipe\lcd-)"), HasSubstr("Topway HMT Ready")));

    Process module(script("exec $W run --headless -- ./my-host {port} stay"), folder);
    ASSERT_TRUE(says(module, "Topway HMT Ready"));
    EXPECT_THAT(module.out(), HasSubstr("port: socket://127.0.0.1:70"));
    module.stop(SIGKILL);
    EXPECT_TRUE(eventually([&] { return run("wine tasklist").out.find("my-host") == std::string::npos; }));
}

TEST_F(Wine, TheStateOutlastsAKillAndTheProjectIsReloaded) {
    folder.write("p.xml", project_xml("<static-string box='0 0 99 20' text='old'/>"));
    Process module(script("exec $W run p.xml --headless --rfc2217 0 --state s --control " + control), folder);
    ASSERT_TRUE(says(module, "port: rfc2217://"));
    EXPECT_THAT(run("$W render --state s -o p.png").err, HasSubstr("in use by another smartlcd"));
    EXPECT_THAT(run("$W run --headless --control " + control).err, HasSubstr("in use by another program"));
    folder.write("p.xml", project_xml("<static-string box='0 0 99 20' text='new'/>"));
    ctl("expect-text new within 20s");
    const std::string port(words(module.out())[1]);
    EXPECT_EQ(
        run(fmt::format("$PYTHON -c \"import serial; s = serial.serial_for_url('{}', 115200, timeout=20); "
                        "s.write(bytes.fromhex('AA900000001000021234CC33C33C')); print(s.read(2))\"",
                        port))
            .out,
        "b':>'\n");
    module.stop(SIGKILL);
    EXPECT_TRUE(eventually([&] { return run("$W render --state s -o p.png").status == 0; }));
    EXPECT_EQ(contents_of(folder / "s/flash.bin").substr(16), "\x12\x34");
}

/// tools/test has made Wine's COM12 stand for this link.
TEST_F(Wine, AComPortServesAClientAndSurvivesUnplugging) {
    const std::string link = fmt::format("{}/test-port", std::getenv("WINEPREFIX"));
    ASSERT_EQ(std::filesystem::read_symlink(fmt::format("{}/dosdevices/com12", std::getenv("WINEPREFIX"))),
              link);
    const auto plug_in = [&] {
        os::posix::Fd ours(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
        EXPECT_EQ(unlockpt(ours.get()), 0);
        std::filesystem::remove(link);
        std::filesystem::create_symlink(ptsname(ours.get()), link);
        return ours;
    };
    std::optional<Client> client(plug_in());
    Process module(script("exec $W run --headless --ack on --serial COM12"), folder);
    ASSERT_TRUE(says(module, "port: COM12"));
    client->exchange(handshake, fmt::format("{} 3A 3E", handshake_reply));
    client->exchange("AA 3D 00 08 00 00 11 13 T AA 3E 00 08 00 00 T", "3A 3E AA 3E 11 13 T 3A 3E");
    const auto rate = [&] { return run(fmt::format("stty -F {} speed", link)).out; };
    EXPECT_EQ(rate(), "115200\n");
    client->exchange("AA E0 55 AA 5A A5 03 83 00 T", "3A 3E");
    EXPECT_TRUE(eventually([&] { return rate() == "9600\n"; }));

    std::filesystem::remove(link);
    client.reset();
    ASSERT_TRUE(says(module, "COM12 is gone"));
    client.emplace(plug_in());
    ASSERT_TRUE(says(module, "COM12 is back"));
    client->exchange("AA 3E 00 08 00 00 T", "AA 3E 11 13 T 3A 3E");
    module.stop(SIGKILL);
    std::filesystem::remove(link);
}

/// Wine stays with the first screen that it has met, so these have its folder to themselves.
class WineAlone : public Wine {
protected:
    void SetUp() override {
        Wine::SetUp();
        if (!IsSkipped()) run("wineserver -k; wineserver -w");
    }
    void TearDown() override {
        if (!IsSkipped()) run("wineserver -k; wineserver -w");
    }
};

TEST_F(WineAlone, TheWindowShowsThePanelAndTakesClicks) {
    VirtualScreen screen;
    folder.write(
        "p.xml",
        project_xml(
            "<page id='0' color='#F00'><key box='0 0 99 99' target='1'/></page><page id='1' color='#00F'/>",
            "width='480' height='272'"));
    Process module(script(fmt::format("exec env {} $W run p.xml --mute --scale 1 --control {}",
                                      screen.variables(), control)),
                   folder);
    ASSERT_TRUE(says(module, "port: "));
    screen.find_window();
    EXPECT_TRUE(eventually([&] { return screen.window_picture().at(200, 100) == red; }));
    screen.click({20, 20});
    EXPECT_TRUE(eventually([&] { return screen.window_picture().at(200, 100) == blue; }));
    ctl("expect-page 1");
}

TEST_F(WineAlone, ItInstallsOpensAProjectByTheSystemsDialogAndUninstalls) {
    VirtualScreen screen;
    const auto on_screen = [&](std::string_view command) {
        return run(fmt::format("export {}; {}", words(screen.variables()).back(), command));
    };
    const std::string home = fmt::format("{}/drive_c/Test App", std::getenv("WINEPREFIX"));
    const auto registry = [&] {
        return on_screen(R"(wine reg query 'HKCU\Environment'; wine reg query 'HKCU\Software\Classes' /s)")
            .out;
    };
    const auto shortcuts = [&] {
        return run("find $WINEPREFIX/drive_c/users -name smartlcd.lnk | wc -l").out;
    };
    on_screen(
        R"(wine reg add 'HKCU\Environment' /v Path /d 'C:\mine' /f; wine reg add 'HKCU\Software\Classes\.tpj' /ve /d Editor /f)");
    ASSERT_EQ(on_screen(R"(wine $SMARTLCD_WINDOWS/smartlcd-*-setup.exe /S /PATH '/D=C:\Test' App)").status,
              0);
    EXPECT_THAT(registry(),
                AllOf(HasSubstr(R"(C:\mine;C:\Test App)"),
                      HasSubstr(R"(.tpj\OpenWithList\smartlcd-window.exe)"), HasSubstr("Editor")));
    EXPECT_EQ(shortcuts(), "1\n");
    EXPECT_THAT(contents_of(home + "/notices/simavr.txt"), HasSubstr("GPL"));
    EXPECT_EQ(on_screen(fmt::format("cd '{}'; BUILD=$BUILD wine smartlcd.exe test "
                                    "examples/avr/counter.scenario; echo mine > projects/mine.txt",
                                    home))
                  .status,
              0);
    EXPECT_THAT(run("cmake -E tar t $SMARTLCD_WINDOWS/smartlcd-*-windows.zip").out,
                AllOf(HasSubstr("/smartlcd-window.exe"), HasSubstr("/libsmartlcd.dll")));
    {
        const Process app(fmt::format("exec env {} wine '{}/smartlcd-window.exe'", screen.variables(), home),
                          folder);
        screen.find_window();
        screen.xdotool("sleep 2 key ctrl+o");
        screen.xdotool("search --sync --onlyvisible --name '^Open' windowfocus --sync sleep 2");
        screen.enter(R"(C:\Test App\projects\thermostat\project.xml)");
        EXPECT_TRUE(eventually([&] {
            return run("cat $WINEPREFIX/drive_c/users/*/AppData/Roaming/smartlcd/app.json")
                       .out.find("thermostat") != std::string::npos;
        }));
    }
    on_screen(fmt::format("wine '{}/uninstall.exe' /S; wineserver -w", home));
    EXPECT_EQ(run(fmt::format("cd '{}'; find . -type f; rm -r \"$PWD\" "
                              "$WINEPREFIX/drive_c/users/*/AppData/Roaming/smartlcd",
                              home))
                  .out,
              "./projects/mine.txt\n");
    EXPECT_THAT(registry(),
                AllOf(HasSubstr("C:\\mine\r\n"), Not(HasSubstr("smartlcd")), HasSubstr("Editor")));
    EXPECT_EQ(shortcuts(), "0\n");
}

}  // namespace
}  // namespace smartlcd::test
