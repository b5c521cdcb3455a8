// `smartlcd explore`, on sound products and on ones with planted bugs.
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;
using ::testing::IsEmpty;
using ::testing::MatchesRegex;

constexpr std::string_view dryer_folder = SMARTLCD_SOURCE "/tools/examples/dryer";

/// The steps of each scenario in the folder, joined by semicolons. Each must fail.
std::vector<std::string> findings_in(const TempDir& folder, const std::string& name = "out") {
    std::set<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder / name)) {
        if (entry.path().extension() == ".scenario") paths.insert(entry.path());
    }
    std::vector<std::string> found;
    for (const std::string& path : paths) {
        const std::string text = contents_of(path);
        found.push_back(join(words(std::string_view(text).substr(text.find("\n\n")), "\n"), "; "));
        EXPECT_EQ(shell("smartlcd test " + path, folder).status, 1) << text;
    }
    return found;
}

struct Bug {
    const char* name;
    const char* sound;
    const char* planted;
    const char* message;
    const char* steps;  ///< A regular expression.
    std::size_t findings = 1;
};

class PlantedBug : public ::testing::TestWithParam<Bug> {};

TEST_P(PlantedBug, IsFoundAndShrunkAndItsScenarioPassesOnceItIsMended) {
    const Bug& bug = GetParam();
    const TempDir folder;
    const std::string sound = contents_of(fmt::format("{}/Dryer/Dryer.ino", dryer_folder));
    const std::size_t at = sound.find(bug.sound);
    ASSERT_NE(at, std::string::npos);
    folder.write("Dryer/Dryer.ino", std::string(sound).replace(at, std::strlen(bug.sound), bug.planted));
    const Outcome outcome =
        shell(fmt::format("smartlcd explore {} --firmware Dryer --board esp32 -o out", dryer_folder), folder);
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(bug.message));
    EXPECT_THAT(findings_in(folder), ::testing::Contains(MatchesRegex(bug.steps))) << outcome.out;
    EXPECT_THAT(outcome.out, HasSubstr(fmt::format("\n{} finding", bug.findings)));
    folder.write("Dryer/Dryer.ino", sound);
    EXPECT_THAT(shell("smartlcd test out", folder).out, HasSubstr("passed, 0 failed"));
}

INSTANTIATE_TEST_SUITE_P(
    Explore, PlantedBug,
    ::testing::Values(
        Bug{"DivisionByZero", "max(packet[7], byte(1))", "packet[7]", "in show (Dryer.ino:",
            "tap key setup; tap key minutes; type \"0\"; tap key OK; wait 1s; "
            "expect-no-diagnostics firmware-crash"},
        Bug{"PageBeyondTheLast", "page + 1 : homePage", "page + 2 : homePage", "page 4",
            "tap key tips; tap key next; wait 1s; expect-no-diagnostics no-such-page", 2},
        Bug{"LongText", "%.12s", "%s", "page 0 (home), string 0",
            "tap key setup; tap key load; type \".{14,18}\"; tap key OK; wait 1s; "
            "expect-no-diagnostics clipped-text"},
        Bug{"SecondStart", "key == startKey && !isRunning) {",
            "key == startKey) { while (isRunning) delay(1);", "sends nothing more",
            "(wait 1s; tap key start|tap key start; wait 1s); tap key start; wait 1s; expect-talk"},
        Bug{"OverflowOfABuffer", "char status[32];",
            "char status[32]; [] { char copy[12]; strcpy(copy, load); }();",
            "overflowed a local buffer in show (Dryer.ino:",
            "tap key setup; tap key load; type \".{12,17}\"; tap key OK; wait 1s; expect-no-diagnostics "
            "firmware-crash"},
        Bug{"NoWayHome", "page + 1 : homePage", "page + 1 : lastTip",
            "page 3 (last-tip) can be entered, but never left",
            "tap key tips; tap key next; wait 1s; expect-page 3; expect-way-out"},
        Bug{"ResetAfterAMinute", "if (percent >= 100)",
            "if (millis() > 60000) ESP.restart(); if (percent >= 100)", "starts again",
            "wait (1min|61s); expect-no-diagnostics firmware-event \"starts again\""}),
    [](const auto& bug) { return bug.param.name; });

TEST(Explore, FindsNothingInTheSoundExamples) {
    const TempDir folder;
    const char* seeds = std::getenv("SMARTLCD_SEEDS");
    for (const char* product :
         {"$E/dryer --firmware $E/dryer/Dryer --board esp32",
          "$E/lamp --firmware $E/lamp/Lamp --board esp32 --steps 300",
          "$E/lamp --firmware $BUILD/lamp-stm32 --steps 300",
          "$E/lamp --firmware $BUILD/lamp-esp-idf --steps 300", "$E/lamp --firmware $E/lamp/Lamp --steps 20",
          "$E/dryer", "$P/thermostat", "$P/bench-supply", "$P/dashboard"}) {
        for (int seed = 1; seed <= (seeds == nullptr ? 1 : std::atoi(seeds)); ++seed) {
            const Outcome outcome = shell(
                fmt::format("E={0}/tools/examples P={0}/projects; smartlcd explore {1} --seed {2} -o out",
                            SMARTLCD_SOURCE, product, seed),
                folder);
            EXPECT_EQ(outcome.status, 0) << product << outcome.out << outcome.err;
        }
    }
}

constexpr std::string_view flawed_pages = R"(
    <page id='0'><key id='0' box='0 0 50 50' target='1'/><key id='1' name='far' box='50 0 50 50' target='2'/></page>
    <page id='1'><key id='0' box='0 0 50 50' target='0'/><key id='1' box='50 0 50 50' target='2'/>
        <key id='2' name='up' box='100 0 50 50' call='add' vp='0x080000' value='4'/>
        <number box='0 60 8 16' vp='0x080000' font='32'/></page>
    <page id='2' name='&lt;b&gt;'><key id='0' box='0 0 50 50' call='add' vp='0x080002' value='1'/></page>
    <page id='3' name='unused'/>)";

TEST(Explore, WorksOnAProjectAloneAndRepeatsItself) {
    const TempDir folder;
    folder.write("p.xml", project_xml(flawed_pages));
    const Outcome outcome = shell("smartlcd explore p.xml --seed 7 -o out", folder);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("\"12\" does not fit in page 1, number 0"),
                                   HasSubstr("3 of 4 pages and 6 of 6 keys")));
    EXPECT_THAT(findings_in(folder),
                ElementsAre("tap key 0; tap key up; tap key up; tap key up; expect-no-clipping",
                            "tap key far; expect-page 2; expect-way-out"));
    EXPECT_THAT(contents_of(folder / "out/index.html"),
                AllOf(HasSubstr("page 3 (unused)"), HasSubstr("key 1 (far)"), Not(HasSubstr("<b>"))));
    EXPECT_EQ(shell("mv out first; smartlcd explore p.xml --seed 7 -o out", folder).out, outcome.out);
    EXPECT_EQ(shell("diff -x index.html first out", folder).status, 0);
    EXPECT_EQ(shell("smartlcd explore p.xml --dead-end '<b>' --silence clipped-text -o meant", folder).status,
              0);
}

TEST(Explore, APageWithAnyWayOutIsNoDeadEnd) {
    for (const char* page :
         {"timeout='1h' timeout-page='0'>", "><swipe left='0'/>", "><key box='0 0 9 9' report='release'/>",
          "><virtual-key monitor='0x080000' target='0'/>",
          "><key box='0 0 9 9' call='keyboard-number' vp='0x080000' target='0'/>",
          "><key box='0 0 9 9' enable-vp='0x80000' target='0'/><switch box='9 0 9 9' vp='0x80000'/>"}) {
        const TempDir folder;
        folder.write(
            "p.xml",
            project_xml(fmt::format(
                "<page id='0'><key box='0 0 99 99' target='1'/></page><page id='1' {}</page>", page)));
        const Outcome outcome =
            shell("smartlcd explore p.xml --steps 3 -o out && smartlcd explore p.xml -o out", folder);
        EXPECT_EQ(outcome.status, 0) << page << outcome.out << outcome.err;
    }
}

TEST(Explore, AWindowThatCannotBeClosedIsADeadEnd) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml(
            R"(<page id='0'><key name='pop' box='0 0 80 40' call='pip-menu' vp='0x080000'><window box='0 0 99 99' page='1' source='0 0'/></key></page>
        <page id='1'><key box='0 0 80 40' call='add' vp='0x080000' value='1' max='9'/></page>)"));
    EXPECT_THAT(shell("smartlcd explore p.xml -o out", folder).out,
                HasSubstr("a window on page 0 can be entered, but never left"));
    EXPECT_THAT(findings_in(folder), ElementsAre("tap key pop; expect-page 0; expect-way-out"));
}

TEST(Explore, FirmwareThatPausesOrNeverTalks) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml("<key id='0' box='0 0 99 99' report='release'/><number vp='0x080000' box='0 0 99 20'/>",
                    "ack='off'"));
    const auto explored = [&](std::string_view loop, const std::string& more = "") {
        folder.write("S/S.ino", fmt::format(R"(int presses; void setup() {{ Serial2.begin(115200); }}
            const byte packet[] = {{0xAA, 0x3D, 0, 8, 0, 0, 0, 1, 0xCC, 0x33, 0xC3, 0x3C}};
            void say() {{ Serial2.write(packet, sizeof packet); }}
            void loop() {{ while (Serial2.available()) presses += Serial2.read() == 0x78; {} delay(100); }})",
                                            loop));
        return shell("smartlcd explore p.xml --firmware S --board esp32 -o out " + more, folder);
    };
    EXPECT_EQ(explored("if (millis() < 8000) say();", "--may-fall-silent").status, 0);
    EXPECT_EQ(explored("if (presses % 2 == 0) say();").status, 0);
    EXPECT_EQ(explored("if (millis() % 60000 < 20000) say();").status, 0);
    EXPECT_THAT(findings_in(folder), IsEmpty());
    EXPECT_EQ(explored("").status, 1);
    EXPECT_THAT(findings_in(folder), ElementsAre("wait 6s; expect-no-diagnostics no-packets"));
}

TEST(Explore, TakesATimeLimitAndRefusesWhatItCannotDo) {
    const TempDir folder;
    folder.write("p.xml", project_xml(""));
    const Outcome outcome = shell("smartlcd explore p.xml --time-limit 2.5s -o out", folder);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("the time is up"));
    EXPECT_THAT(outcome.err, HasSubstr("steps, 1 page seen"));
    for (const auto& [arguments, why] :
         {std::pair("-o out --dead-end 9", "--dead-end: the project has no page 9"),
          {"-o p.xml/out", "p.xml/out"},
          {"-o out --steps 0", "--steps"},
          {"-o out --firmware none.elf", "none.elf"}}) {
        const Outcome refused = shell(fmt::format("smartlcd explore p.xml {}", arguments), folder);
        EXPECT_EQ(refused.status, 2) << arguments;
        EXPECT_THAT(refused.err, HasSubstr(why));
    }
}

TEST(Explore, CheckDrawsTheMapWithoutARun) {
    const TempDir folder;
    folder.write("p.xml", project_xml(flawed_pages));
    EXPECT_THAT(shell("smartlcd check p.xml --map p.xml", folder).err, HasSubstr("must end in .html"));
    EXPECT_EQ(shell("smartlcd check p.xml --map map.html", folder).status, 0);
    EXPECT_THAT(contents_of(folder / "map.html"),
                AllOf(HasSubstr("<td>page 0</td><td>key 1 (far)</td><td>page 2 (&#60;b&#62;)</td>"),
                      HasSubstr("data-page=\"3\""), Not(HasSubstr("class=\"missed"))));
}

}  // namespace
}  // namespace smartlcd::test
