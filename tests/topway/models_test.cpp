// Users' own models, and the options that go with them.
#include "support/program.hpp"

#include "topway/models.hpp"

namespace smartlcd::test {

TEST(Models, EachRowRunsItsDemo) {
    for (const topway::Model& model : topway::models()) {
        Bench bench(runner::Setup{.model = model.name});
        EXPECT_EQ(bench.session().renderer().frame().size, model.panel);
        EXPECT_EQ(bench.diagnostics(), "");
    }
    Bench(runner::Setup{.model = "HMT043GTA-1D"}).run("page 1; expect-screen demo-480x272.png");
}

TEST(Models, AnUnknownOneHasTheProjectsPanelAndTheNewerProtocol) {
    for (const auto& [attributes, setup] :
         {std::pair("model='hkt035btb-1d'", ""), {"", "model Hkt035btb-1d"}}) {
        Bench bench("", fmt::format("width='320' height='240' {}", attributes), setup);
        EXPECT_EQ(bench.session().device().model(), "HKT035BTB-1D");
        bench.run(
            R"(command VP_Backup 0 0 0x080000 1; expect ":>"; power-cycle; expect-no-diagnostics; expect-diagnostic unknown-model 320x240)");
        EXPECT_EQ(words(bench.diagnostics(), "\n").size(), 1);
    }
}

TEST(Models, OneWithoutAManualIsTakenOnlyByName) {
    EXPECT_EQ(Bench("", "width='800' height='480'").session().device().model(), "generic 800x480");
    Bench("", "width='800' height='480' model='HKT070DTA-1C'")
        .run("command VP_Backup 0 0 0x080000 1; expect-diagnostic newer-command");
    Bench upright("", "width='272' height='480' model='HMT043GTA-1D'");
    EXPECT_EQ(upright.session().device().panel(), (Size{272, 480}));
    upright.run(
        "command VP_Backup 0 0 0x080000 1; command touch_calib; expect-no-text cross; power-cycle; forget; "
        "send AA 9B T; expect AA 9B 18");
    EXPECT_EQ(upright.diagnostics(), "");
}

TEST(Models, AnyPanelTakesEitherProtocol) {
    Bench("", "", "protocol 5.04").run("command VP_Backup 0 0 0x080000 1; expect-diagnostic newer-command");
    Bench("", "width='320' height='240' script='s.lua'", "protocol V6.12", {{"s.lua", "print(1)"}})
        .run(R"(expect "1"; expect-no-diagnostics)");
}

TEST(Models, TheCodePageAndTheCountryCanBeGiven) {
    for (const char* setup : {"code-page 1251\ncountry Germany", "code-page CP1251\ncountry 3",
                              "code-page 11\ncountry germany"}) {
        Bench("<font width='12' height='24'/><page><string box='0 0 99 24' vp='0x80' font='160'/></page>", "",
              setup)
            .run("power-cycle; send-packet 42 00000080 C6 5B 00; expect-text ЖÄ");
    }
    EXPECT_THAT(error_of([] { Bench("", "", "code-page 850"); }),
                HasSubstr("'850' is not known; expected one of: 437, "));
}

TEST(Models, AdviceWorksWhenItIsFollowed) {
    const TempDir folder;
    folder.write("p.xml", project_xml("", "width='320' height='240'"));
    folder.write("crc.xml", project_xml("", "width='320' height='240' packet='crc'"));
    folder.write("timeout.xml", project_xml("", "width='320' height='240' packet-timeout='1s'"));
    folder.write("own.xml", project_xml("", "model='HMT070DTA-D'"));
    folder.write("s.lua", "x = 1");
    folder.write("crc.hex", "AA 00 05 30 CC 33 64 DA");
    folder.write("length.hex", "AA 00 05 30 CC 33 C3 3C");
    folder.write("backup.hex", "AA 94 00 00 00 00 00 00 08 00 00 00 01 CC 33 C3 3C");
    folder.write("register.hex", "AA 3B 00 FF FF 21 01 CC 33 C3 3C");
    for (const char* arguments :
         {"p.xml --input crc.hex", "p.xml --input length.hex --protocol 6.12", "p.xml --input backup.hex",
          "p.xml --input register.hex", "p.xml --packet crc", "p.xml --lua s.lua", "crc.xml", "timeout.xml",
          "own.xml", "--commands $SOURCE/assets/fes4335.xml"}) {
        const std::string command = fmt::format("smartlcd render -o a.png --strict {} ", arguments);
        const std::string first = shell(command, folder).err;
        const std::size_t at = first.find("run with --");
        ASSERT_NE(at, std::string::npos) << command << first;
        const Outcome second = shell(command + std::string(words(first.substr(at + 9), "[\n")[0]), folder);
        EXPECT_EQ(second.status, 0) << command << first << second.err;
        EXPECT_THAT(second.err, ::testing::AllOf(Not(HasSubstr("run with --")), Not(HasSubstr("warning"))))
            << command;
    }
    EXPECT_THAT(shell("smartlcd check own.xml --model HMT040ATA-D", folder).err,
                HasSubstr("where no model is given"));
    EXPECT_THAT(shell("smartlcd check own.xml --model HTM070", folder).err,
                HasSubstr("starts with HMT or HKT"));
    EXPECT_EQ(shell("smartlcd check own.xml --strict --model HMT70 && smartlcd render --model HKT070DMC-2C "
                    "-o a.png && smartlcd decode crc.hex --model hkt043ata-5c --strict",
                    folder)
                  .status,
              0);
}

}  // namespace smartlcd::test
