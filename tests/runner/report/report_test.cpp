#include "base/os/process.hpp"
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

TEST(Report, AFailureIsSteppedThroughInABrowser) {
    if (!os::find_program("chromedriver"))
        GTEST_SKIP() << "it needs a browser, which `tools/test --browser` installs";
    const TempDir folder;
    folder.write("p.xml", project_xml("<page id='0' color='#F00'><key id='5' box='100 0 100 50' target='1' "
                                      "report='release'/></page><page id='1' color='#00F'/>"));
    folder.write(
        "S/S.ino",
        R"(void setup() { Serial.begin(9600); Serial2.begin(115200); Serial.println("hello </pre><img src=x onerror=alert(1)>"); } void loop() { delay(9); })");
    folder.write("a.scenario", "project p.xml\nexpect-screen red.png");
    folder.write("b.scenario",
                 "project p.xml\nfirmware S\nboard esp32\nwait 1s # </span><script>alert(1)</script>\ntap "
                 "key 5\nsend AA 70 00 09 CC 33 C3 3C\nexpect-screen red.png");
    ASSERT_EQ(shell("smartlcd check p.xml --map map.html; smartlcd test a.scenario --update; smartlcd test . "
                    "--report report",
                    folder)
                  .status,
              1);
    const Outcome outcome = shell("$PYTHON " SMARTLCD_SOURCE "/tests/runner/report/browser.py", folder);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    for (const auto& [name, color] :
         {std::pair("expected.png", red), {"actual.png", blue}, {"touched.png", red}, {"after.png", blue}})
        EXPECT_EQ(
            render::decode_image(bytes_of(contents_of(folder / name)), render::Alpha::ignore).at(50, 50),
            color)
            << name;
}

TEST(Report, OnlyAFailureHasAStoryAndItIsBounded) {
    const TempDir folder;
    std::string steps;
    for (int i = 0; i < 300; ++i) steps += fmt::format("command N16_write 0x080000 {}\n", i % 2);
    folder.write("pass.scenario", steps);
    folder.write("fail.scenario", steps + "expect-page 1");
    shell("smartlcd test pass.scenario --report pass; smartlcd test fail.scenario --report fail", folder);
    EXPECT_THAT(contents_of(folder / "pass/index.html"),
                ::testing::AllOf(HasSubstr("1 passed"), Not(HasSubstr("data:image"))));
    EXPECT_THAT(contents_of(folder / "fail/index.html"), HasSubstr("101 earlier steps are left out"));
    EXPECT_LE(std::stoi(shell("grep -o data:image fail/index.html | wc -l", folder).out), 2);
}

}  // namespace smartlcd::test
