// `smartlcd test`.
#include <csignal>

#include "base/encoding.hpp"
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

using ::testing::AllOf;

TEST(Scenarios, ThoseOfTheDemosAndTheExamplesPass) {
    const Outcome outcome = shell(
        "smartlcd test $SOURCE/projects $SOURCE/tools/examples --strict --jobs 2 --timeout 20s --artifacts "
        "failures",
        TempDir());
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("21 passed, 0 failed"));
}

TEST(Scenarios, AFailureShowsAReportThatLaterPacketsHavePushedOut) {
    const TempDir folder;
    folder.write("p.xml", project_xml("<key box='0 0 50 50' report='release'/>"));
    std::string scenario = "project p.xml\ntap 5 5\n";
    for (int i = 0; i < 9; ++i) scenario += fmt::format("command N16_write 0x080000 {}\n", i);
    folder.write("a.scenario", scenario + "expect-page 1\n");
    EXPECT_THAT(join(words(shell("smartlcd test a.scenario", folder).out), " "),
                HasSubstr("key_release page=0 key=0 [AA 78 00 00 00 CC 33 C3 3C] last packets:"));
}

TEST(Scenarios, AChangedDigitFailsWithADiffThatShowsIt) {
    const TempDir folder;
    const Outcome outcome = shell(
        "cp -r $SOURCE/tools/examples/avr .; sed -i 's/counter.png/& within 3s/' avr/counter.scenario; "
        "FIRMWARE=counter-changed.elf smartlcd test avr --timeout 20s --filter counter --report report",
        folder);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out,
                AllOf(HasSubstr("avr/counter.scenario:4: expect-screen"),
                      HasSubstr("changed: number 0 (0x080000)"), HasSubstr("N16_read address=0x080002")));
    const Image diff =
        render::decode_image(bytes_of(contents_of(folder / "avr/counter.diff.png")), render::Alpha::ignore);
    Rect marked;
    for (int i = 0; i < std::ssize(diff.pixels); ++i)
        marked = diff.pixels[i] == red ? marked | Rect{i % 480, i / 480, 1, 1} : marked;
    // 20 became 28: the middle segment of the second digit.
    EXPECT_TRUE(!marked.empty() && (Rect{240, 128, 48, 16}).contains(marked));
    EXPECT_THAT(contents_of(folder / "report/index.html"),
                AllOf(HasSubstr("alt=\"Diff\" src=\"data:image/png;base64,iVBOR"),
                      HasSubstr("page 0 (counter), key 1 (up)")));
}

TEST(Scenarios, OnlyUpdateWritesAGolden) {
    const TempDir folder;
    folder.write("s/a.scenario", "expect-screen shots/a.png");
    EXPECT_THAT(shell("smartlcd test s", folder).out, HasSubstr("shots/a.png is missing"));
    EXPECT_EQ(shell("ls s/shots", folder).out, "a.actual.png\n");
    EXPECT_EQ(
        shell("smartlcd test s --update >/dev/null && smartlcd test s >/dev/null && ls s/shots", folder).out,
        "a.png\n");
}

TEST(Scenarios, UpdateDoesNotPassTwoPicturesUnderOneName) {
    const TempDir folder;
    folder.write("a.scenario", "expect-screen a.png\ntap key warmer\nexpect-screen a.png");
    EXPECT_THAT(shell("smartlcd test . --update", folder).out, HasSubstr("a.scenario:3: expect-screen"));
}

TEST(Scenarios, AnIncompleteLastPacketIsNoticed) {
    const TempDir folder;
    folder.write("a.scenario", "send AA 3D 00 08 00 00 07 CC 33 C3 3C");
    folder.write("b.scenario",
                 "host sh -c 'printf \"\\252=\" >{port}'\nexpect-exit 0\nexpect-no-diagnostics");
    EXPECT_THAT(shell("smartlcd test . --strict", folder).out,
                AllOf(HasSubstr("wrong-size"), HasSubstr("incomplete-packet"), HasSubstr("0 passed")));
}

TEST(Scenarios, ChecksWaitForTheModuleAfterTheHostHasEnded) {
    const TempDir folder;
    folder.write("a.scenario",
                 "host true\nexpect-exit 0\nset-vp 0xFFFF00 3\nexpect-vp Timer0 1..99 within 20s");
    EXPECT_EQ(shell("smartlcd test .", folder).status, 0);
}

TEST(Scenarios, ATapTakesTimeOnlyWithAHost) {
    const TempDir folder;
    const std::string start = "project p.xml\n";
    const std::string steps = "tap 1 1\ndrag 1 1 9 9\ntap key 0 0ms\n";
    folder.write("p.xml", project_xml("<key box='0 0 50 50' report='both'/>", "script='s.lua'"));
    folder.write("s.lua", "function tpkhook() hmt.writevp16(0x080000, hmt.gettick()) end");
    folder.write("alone.scenario", start + steps + "expect-vp 0x080000 0");
    folder.write("manual.scenario",
                 start + "clock manual\nhost sh -c 'exec cat {port}'\n" + steps + "expect-vp 0x080000 200");
    folder.write("real.scenario",
                 start + "host sh -c 'exec cat {port}'\n" + steps + "expect-vp 0x080000 200..30000");
    const Outcome outcome = shell("smartlcd test .", folder);
    EXPECT_THAT(outcome.out, HasSubstr("3 passed, 0 failed")) << outcome.out << outcome.err;
    const LiveModule module(folder, "p.xml --headless --clock manual");
    module.ctl("tap 1 1");
    module.ctl("expect-vp 0x080000 0");
    const Client host(module.link());
    module.ctl("tap 1 1");
    module.ctl("expect-vp 0x080000 100");
}

TEST(Scenarios, WithRealTimingTheHostStartsOnceTheModuleIsReady) {
    const TempDir folder;
    folder.write("host.sh", R"(printf '\252\137\007\314\063\303\074' >"$SMARTLCD_PORT")");
    folder.write("ready.scenario", "timing real\nhost sh host.sh\nexpect-backlight 7\nexpect-no-diagnostics");
    folder.write("race.scenario",
                 "timing real\nclock manual\nhost sh host.sh\nhost-start together\nexpect-exit "
                 "0\nexpect-diagnostic not-ready");
    EXPECT_THAT(shell("smartlcd test .", folder).out, HasSubstr("2 passed, 0 failed"));
    const std::string run = "smartlcd run --headless --pty lcd --clock manual --timing real --strict ";
    EXPECT_EQ(shell(run + "-- sh host.sh", folder).status, 0);
    EXPECT_THAT(shell(run + "--host-start together -- sh host.sh", folder).err, HasSubstr("[not-ready]"));
}

TEST(Scenarios, AMistakeStopsEverythingBeforeAnythingRuns) {
    for (const char* wrong : {"expct-page 0", "expect-vp setpiont 1", "command N16_write", "tap 999 0",
                              "expect-exit 0", "ack on", "expect-screen a.png mask 0 0 480 480"}) {
        const TempDir folder;
        folder.write("a.scenario", "screenshot ran.png");
        folder.write("b.scenario", fmt::format("# comment\nscreen\n{}", wrong));
        const Outcome outcome = shell("smartlcd test .", folder);
        EXPECT_EQ(outcome.status, 2) << wrong;
        EXPECT_THAT(outcome.err, HasSubstr("b.scenario:3: "));
        EXPECT_FALSE(std::filesystem::exists(folder / "ran.png"));
    }
    EXPECT_EQ(shell("smartlcd test .", TempDir()).status, 2);
}

TEST(Scenarios, OpenAsPeopleSaveThem) {
    const TempDir folder;
    const std::string text =
        "\uFEFFproject\t..\\My Project\\P.xml\r\n\tsend 0xaa,0x32, cc 33 C3 3c\t# é\r\nexpect AA32 "
        "0000\r\nexpect-text \"é\"";
    folder.write("My Project/P.xml", project_xml("<static-string box='0 0 99 24' text='é'/>"));
    folder.write("s/utf8.scenario", text);
    folder.write("s/utf16.SCENARIO", os::Transcoder("UTF-8", "UTF-16LE").convert(text).text);
    const Outcome outcome = shell("smartlcd test s", folder);
    EXPECT_THAT(outcome.out, HasSubstr("2 passed, 0 failed")) << outcome.err;
}

TEST(Scenarios, OnlyACommentMayBeInACodePage) {
    const TempDir folder;
    folder.write("a.scenario",
                 "# r\xE9glage \xC9\xE8\xD6\xC3\r\nack on # l'\xE9t\xE9\r\nscreen # 25\xB0 \"\r\n");
    EXPECT_EQ(shell("smartlcd test a.scenario", folder).status, 0);
    for (const auto& [step, why] :
         {std::pair("expect-text \"#25\xB0\"", "b.scenario:1: '#25\\xB0' is not valid UTF-8"),
          {"command N16_write 0x080000 21.5", "whole number"},
          {"set-vp 0x080000 21.5", "whole number"},
          {"expect-vp 0x080000 21.5", "whole number"},
          {"command Successive_write 0x080000 1 2.5", "whole number"}}) {
        folder.write("b.scenario", step);
        EXPECT_THAT(shell("smartlcd test b.scenario", folder).err, HasSubstr(why)) << step;
    }
}

TEST(Scenarios, JunitIsValidWhateverIsPrintedOrMistyped) {
    const TempDir folder;
    const auto junit = [&] {
        return shell(
                   "smartlcd test . --junit j.xml >/dev/null; $PYTHON -c \"import xml.etree.ElementTree as "
                   "E; r = E.parse('j.xml').getroot(); "
                   "print(r.get('errors'), *[(c.tag + ' ' + (c.get('message') or c.text)) for c in "
                   "r.findall('.//testcase/*')])\"",
                   folder)
            .out;
    };
    EXPECT_THAT(junit(), HasSubstr("1 error . holds no .scenario file"));
    folder.write("a.scenario", R"(host printf '\357\277\276\357\277\277\355\240\200'
        expect-exit 0)");
    EXPECT_EQ(junit(), "0 system-out \\xEF\\xBF\\xBE\\xEF\\xBF\\xBF\\xED\\xA0\\x80\n");
    folder.write("b.scenario", "tpa 1 1");
    EXPECT_THAT(junit(),
                ::testing::StartsWith(
                    "1 skipped another scenario is wrong error ./b.scenario:1: there is no step 'tpa'"));
}

TEST(Scenarios, NoneLosesThePicturesOfAnother) {
    const TempDir folder;
    for (const char* name : {"a", "b", "c"})
        folder.write(fmt::format("{}/s.scenario", name), "expect-screen x.png");
    folder.write("c/t.scenario", "page 1\nexpect-screen x.png");
    const auto pictures_after = [&](const char* commands) {
        return shell(
                   fmt::format("{{ {}; }} >/dev/null; find . -name '*.actual.png' | LC_ALL=C sort", commands),
                   folder)
            .out;
    };
    const std::string two = "./out/s/x-2.actual.png\n./out/s/x.actual.png\n";
    EXPECT_EQ(pictures_after(
                  "smartlcd test c/s.scenario --update; smartlcd test */s.scenario --artifacts out -j 2"),
              two);
    EXPECT_EQ(pictures_after("smartlcd test b --artifacts out; smartlcd test c/s.scenario --artifacts out"),
              two);
    EXPECT_EQ(pictures_after(
                  "smartlcd test a b --update --artifacts out; smartlcd test c; smartlcd test c/s.scenario"),
              "./c/x.actual.png\n");
}

TEST(Scenarios, AHostThatCrashesOrHangsFailsWithItsOutputAsPlainText) {
    const TempDir folder;
    folder.write("crash.scenario",
                 "host sh -c 'printf \"<script>\\033[2J]]>\\377\"; kill -SEGV $$'\nwait 20s");
    folder.write("hang.scenario",
                 "host sh -c 'exec 3<{port}; echo stuck $$; exec sleep 999'\nexpect-output "
                 "stuck\nexpect-page 1 within 50ms");
    const Outcome outcome = shell("smartlcd test . -j 2 --junit j.xml --report .", folder);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("killed by signal 11"), HasSubstr("| <script>\\x1B[2J]]>\\xFF"),
                                   HasSubstr("the host is still running"), HasSubstr("| stuck")));
    EXPECT_NE(kill(std::stoi(outcome.out.substr(outcome.out.find("| stuck") + 8)), 0), 0);
    EXPECT_THAT(contents_of(folder / "index.html"),
                AllOf(HasSubstr("&#60;script&#62;"), Not(HasSubstr("<script>\\x1B"))));
    EXPECT_EQ(shell("$PYTHON -c \"import xml.etree.ElementTree as E; r = E.parse('j.xml').getroot(); "
                    "print(r.get('failures'), r.find('.//system-out').text)\"",
                    folder)
                  .out,
              "2 <script>\\x1B[2J]]>\\xFF\n");
}

TEST(CApi, TheExampleUnitTestPassesWithoutSdl) {
    const Outcome outcome = shell("display-test && ldd $BUILD/libsmartlcd.so", TempDir());
    EXPECT_THAT(outcome.out, AllOf(::testing::StartsWith("passed"), Not(HasSubstr("SDL")))) << outcome.err;
}

}  // namespace smartlcd::test
