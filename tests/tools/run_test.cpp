// `run`, `ctl` and the other subcommands, as a user's shell sees them.
#include <sys/stat.h>

#include <csignal>

#include "base/os/posix/socket.hpp"
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

using ::testing::AllOf;

TEST(Run, WithStdioStandardOutputCarriesOnlyTheWire) {
    const TempDir folder;
    folder.write("in", text_of(hex("AA 30 T AA 99 T AA 3D")));
    const Outcome outcome = shell("smartlcd run --headless --stdio --trace --strict <in", folder);
    EXPECT_EQ(outcome.out, text_of(hex(handshake_reply)));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("host > hand_shake  [AA 30 CC 33 C3 3C]"),
                                   HasSubstr("summary: 2 errors (1 incomplete-packet, 1 unknown-command)")));
    EXPECT_EQ(
        shell("smartlcd run --headless --stdio --strict --silence unknown-command,incomplete-packet <in",
              folder)
            .status,
        0);
    EXPECT_THAT(
        shell("smartlcd run --headless --stdio --clock manual --trace=json <in", folder).err,
        HasSubstr(
            R"({"time":0.0,"from":"module","name":"hand_shake_reply","fields":{"text":"Topway HMT Ready"},"bytes":"AA 30 54)"));
}

TEST(Run, AHostGetsThePortAndSetsTheStatus) {
    const TempDir folder;
    const Outcome outcome = shell(
        R"(smartlcd run --headless --pty lcd --trace -- sh -c 'test {port} = $SMARTLCD_PORT && printf "\252\160\0\1\314\063\303\074" >{port}; exit 7')",
        folder);
    EXPECT_EQ(outcome.status, 7);
    EXPECT_THAT(outcome.err, HasSubstr("disp_page page=1"));
    EXPECT_EQ(shell("smartlcd run --headless --pty lcd -- ./missing", folder).status, 2);
    EXPECT_TRUE(std::filesystem::is_empty(folder / ""));
}

TEST(Run, NoProcessOfTheHostOutlivesIt) {
    for (const int signal : {SIGTERM, SIGKILL}) {
        const TempDir folder;
        LiveModule module(folder,
                          R"(--headless -- sh -c 'trap "" TERM; setsid sleep 999 & echo $! $$ >pids; wait')");
        ASSERT_TRUE(eventually([&] { return contents_of(folder / "pids").ends_with('\n'); }));
        module.process.stop(signal);
        const std::string pids = contents_of(folder / "pids");
        for (const std::string_view pid : words(pids))
            EXPECT_TRUE(eventually([&] { return kill(std::stoi(std::string(pid)), 0) != 0; }));
    }
}

TEST(Run, TheDemosRaiseNoWarning) {
    for (const char* model : {"HMT028ATB-C", "HMT040ATA-D", "HMT088ATA-D"}) {
        const Outcome outcome = shell(
            fmt::format("smartlcd run --headless --pty lcd --strict --model {} -- demo-host --frames 12",
                        model),
            TempDir());
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.err, "");
    }
}

TEST(Run, ReloadsAChangedProjectAndKeepsItsVariables) {
    const TempDir folder;
    const auto save = [&](const char* body) { folder.write("project/p.xml", project_xml(body)); };
    save("<number box='0 0 99 24' vp='0x080000'/>");
    const LiveModule module(folder, "--headless project");
    module.ctl("set-vp 0x080000 -42");
    save("<number box='0 0 99 24' vp='0x080000' decimals='1'/>");
    module.ctl("expect-text -4.2");
    save("<numbr/>");
    module.ctl("expect-diagnostic reload-failed p.xml:2:7");
    module.ctl("expect-text -4.2");
    save("<number box='0 0 99 24' vp='0x080000' decimals='2'/>");
    module.ctl("expect-text -0.42");
    module.ctl("expect-diagnostic reloaded");
}

TEST(Run, ARecordingPassesWhenReplayed) {
    const TempDir folder;
    LiveModule module(folder,
                      "--headless --model HMT035ATA-1C --ack on --record out/run.scenario -- demo-host");
    for (const char* step :
         {"expect-text 12.00", "tap key volts", "type 5", "key enter", "expect-text 5.00",
          "send AA 3D 00 CC 33 C3 3C", "drag 10 10 90 90 20ms", "tap key scope", "wait 200ms"})
        module.ctl(step);
    EXPECT_EQ(module.process.stop(SIGTERM), 0);
    EXPECT_THAT(contents_of(folder / "out/run.scenario"),
                AllOf(::testing::ContainsRegex("\n(tap|press) 269 40"),
                      HasSubstr("# N16_read address=0x080008"), HasSubstr("expect-screen run.png")));
    shell("smartlcd run --headless --pty lcd --record out/run.scenario -- ./missing", folder);
    const Outcome replay = shell("mv out moved && smartlcd test moved", folder);
    EXPECT_EQ(replay.status, 0) << replay.out << replay.err;
}

TEST(Ctl, AnswersInJsonWithTheRightStatus) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --clock manual --rtc 2024-02-28T23:59:58");
    struct stat status {};
    stat((folder / "ctl").c_str(), &status);
    EXPECT_EQ(status.st_mode & 0777, 0600);
    EXPECT_THAT(module.ctl("screen"),
                ::testing::StartsWith(R"({"ok":true,"page":0,"texts":["Living room","23:59","21.5","°C",)"));
    module.ctl("wait 2s");
    module.ctl("expect-text 00:00");
    module.ctl("'set-vp place \"Back door\"'");
    module.ctl("expect-text 'Back door'");
    EXPECT_EQ(module.ctl("get-vp setpoint"), "{\"ok\":true,\"value\":215}\n");
    EXPECT_EQ(shell("mkdir here && cd here && smartlcd ctl ../ctl screenshot 'a b.png' && test -s 'a b.png'",
                    folder)
                  .status,
              0);
    const Outcome failed = shell("smartlcd ctl ctl expect-page 1 within 10ms", folder);
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.out, ::testing::StartsWith(R"({"ok":false,"error":"the page: expected 1, actual 0)"));
    for (const char* wrong : {"ctl tpa 1 1", "ctl expect-vp nameless 1", "nobody screen"})
        EXPECT_EQ(shell(fmt::format("smartlcd ctl {}", wrong), folder).status, 2);
}

TEST(Ctl, AWaitingOrWildClientHoldsUpNobodyElse) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    const Client waiting(os::posix::connect_to(folder / "ctl"));
    waiting.send(bytes_of("expect-page 2 within 20s\r\n\n"));
    const Client wild(os::posix::connect_to(folder / "ctl"));
    wild.send(bytes_of(std::string(3 << 20, 'x') + "\nrelease\n"));
    Client(module.link()).send(hex("AA 70 00 02 T"));
    EXPECT_EQ(text_of(waiting.receive(24)), "{\"ok\":true}\n{\"ok\":true}\n");
    EXPECT_THAT(std::string(text_of(wild.receive(140))),
                AllOf(HasSubstr("the limit is"), HasSubstr("no finger is down")));
}

TEST(Render, NeedsNoDisplayAndGivesTheSamePixelsEachTime) {
    const TempDir folder;
    folder.write("in.hex", "AA 3D 00 08 00 00 00 C8 CC 33 C3 3C");
    const Outcome outcome = shell(
        "unset DISPLAY; for n in 1 2; do smartlcd render --input in.hex --page alarm -o $n.png; done; "
        "smartlcd render --page 3 -o 3.png; smartlcd render --all-pages -o all; cmp 1.png 2.png && ! cmp -s "
        "1.png 3.png && ls all",
        folder);
    EXPECT_EQ(outcome.out, "PG0000.png\nPG0001.png\nPG0002.png\nPG0003.png\nPG0004.png\nPG0009.png\n")
        << outcome.err;
    EXPECT_EQ(render::decode_image(bytes_of(contents_of(folder / "1.png")), render::Alpha::keep).size,
              (Size{480, 480}));
}

TEST(CommandLine, BadUsageIsStatusTwoWithAReason) {
    for (const auto& [arguments, reason] :
         {std::pair("rendr", "did you mean 'render'?"),
          {"render -o x.png --page 77", "no page 77"},
          {"render nowhere -o x.png", "nowhere: no such file"},
          {"run --headless --model HMT40ATA-D", "did you mean 'HMT040ATA-D'?"},
          {"run --headless --rtc 2023-02-29", "--rtc"},
          {"run --headless --tcp 70000", "0 to 65535"},
          {"run --headless --model HMT028ATB-C --packet crc", "V6.12"},
          {"run --pty lcd", "add --headless"},
          {"render -o /proc/x.png", "cannot write"},
          {"check $SOURCE/projects/dashboard --model FES4335R1-35T", "has no projects"},
          {"run --bogus", "--bogus"}}) {
        const Outcome outcome =
            shell(fmt::format("unset DISPLAY WAYLAND_DISPLAY; smartlcd {}", arguments), TempDir());
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_THAT(outcome.err, HasSubstr(reason));
    }
}

TEST(CommandLine, TheFes4335SaysWhatIsAssumed) {
    const TempDir folder;
    for (const char* command :
         {"smartlcd models", "smartlcd run --headless --stdio --model FES4335R1-35T 2>&1"}) {
        EXPECT_THAT(shell(command, folder).out, AllOf(HasSubstr("link layer follows the manual"),
                                                      HasSubstr("assumed"), HasSubstr("its own table")));
    }
}

TEST(Check, ListsContentsAndProblemsAndMakesAHeaderThatCompiles) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml("<variable name='Set point' address='0x080000'/><page name='main*/'><key name='OK' "
                    "box='0 0 9 9' target='5'/><number box='0 0 9 9' vp='0x020000'/></page>"));
    EXPECT_THAT(shell("smartlcd check p.xml", folder).out,
                AllOf(HasSubstr("key 0 OK"), HasSubstr("0x080000 N16      Set point"),
                      HasSubstr("substitute"), HasSubstr("[missing-page]")));
    EXPECT_EQ(shell("smartlcd check p.xml --json | $PYTHON -c \"import json, sys; j = json.load(sys.stdin); "
                    "print(j['pages'][0]['keys'][0]['target'], j['problems'][0]['code'])\"",
                    folder)
                  .out,
              "5 missing-page\n");
    EXPECT_EQ(shell("smartlcd check p.xml --strict", folder).status, 1);
    folder.write("use.c",
                 "#include \"lcd.h\"\n_Static_assert(LCD_VP_SET_POINT == 0x080000 && LCD_VP_N32_020000 && "
                 "LCD_PAGE_MAIN + LCD_KEY_MAIN_OK == 0, \"\");");
    EXPECT_EQ(
        shell("smartlcd check p.xml --header >lcd.h && cc -Wall -Werror -fsyntax-only use.c", folder).status,
        0);
}

TEST(Convert, RendersIdenticallyIsStableAndOverwritesNothing) {
    for (const char* demo : {"thermostat", "bench-supply", "dashboard"}) {
        const TempDir folder;
        const Outcome outcome = shell(
            fmt::format(
                "set -e; P=$SOURCE/projects/{}; smartlcd convert $P a; smartlcd convert a b; diff -r a b; "
                "smartlcd render $P --all-pages -o 1; smartlcd render a --all-pages -o 2; diff -r 1 2",
                demo),
            folder);
        EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
        EXPECT_THAT(shell("smartlcd convert a b", folder).err, HasSubstr("not empty"));
        EXPECT_THAT(shell("smartlcd convert a a --force", folder).err,
                    HasSubstr("never writes into a project"));
    }
}

TEST(Decode, DetectsTheFormatAndBothDirections) {
    const TempDir folder;
    const Outcome crc = shell(
        "echo 'AA 00 09 3E 00 08 00 00 CC 33 30 17 AA 00 07 3E 12 34 CC 33 5C 66 3A 3E' | smartlcd decode",
        folder);
    EXPECT_THAT(crc.err, HasSubstr("crc packet format"));
    EXPECT_THAT(words(crc.out, "\n"),
                ElementsAre(HasSubstr("host > N16_read address=0x080000"),
                            HasSubstr("lcd  < N16_read_reply value=4660"), HasSubstr("lcd  < ack")));
    const Outcome basic = shell(
        "echo 'AA 78 00 01 02 CC 33 C3 3C AA 70 00 01 CC 33 C3 3C AA 3E 00 07 CC 33 C3 3C' | smartlcd decode "
        "--json --strict",
        folder);
    EXPECT_THAT(basic.out, HasSubstr(R"("name":"key_release","fields":{"page":1,"key":2})"));
    EXPECT_THAT(basic.err, HasSubstr("wrong-size"));
    EXPECT_EQ(basic.status, 1);
    EXPECT_EQ(shell("echo 03 03 | smartlcd decode --model FES4335R1-35T", folder).out,
              "host > detect-touch  [03 03]\n");
}

}  // namespace smartlcd::test
