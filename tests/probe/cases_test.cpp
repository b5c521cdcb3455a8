// The probe's cases, played to smartlcd.
#include "probe/plan.hpp"
#include "project/loader.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

std::string in_one_line(std::string_view text) {
    return join(words(text), " ");
}

std::string reference_page(const std::string& name) {
    return contents_of(SMARTLCD_SOURCE "/docs/reference/" + name);
}

TEST(ProbeCases, EachGetsTheAnswerThatItsFileExpects) {
    project::Project panel = *project::load_project(SMARTLCD_SOURCE "/tests/probe/panel.xml");
    std::set<std::string> played;
    using enum protocol::PacketFormat;
    for (const auto format : {basic, length, crc}) {
        const probe::Wire wire{.format = format};
        for (const probe::Planned& planned : probe::plan(panel, wire)) {
            if (!planned.why_not.empty()) continue;
            played.insert(planned.source->name);
            Bytes heard;
            for (const Bytes& bytes : planned.expected) append(heard, bytes);
            EXPECT_EQ(to_hex(heard),
                      to_hex(probe::expand(planned.source->expected, planned.cast.words, wire).value()))
                << planned.source->name << " with " << to_string(format);
        }
        panel.usr_bin = Bytes(100);
    }
    for (const probe::Case& one : probe::cases()) EXPECT_TRUE(played.contains(one.name)) << one.name;
}

TEST(ProbeCases, EachQuotesTheDocsAndEachAssumptionHasOneOrADagger) {
    for (const probe::Case& one : probe::cases())
        EXPECT_TRUE(in_one_line(reference_page(one.page)).find(one.sentence) != std::string::npos)
            << one.name;
    const std::string page = reference_page("protocol.md");
    for (const std::string_view row : lines(std::string_view(page).substr(page.find("## Packets")))) {
        if (!row.starts_with('|') || row.find("assumed") == std::string_view::npos) continue;
        const auto is_quoted = [&](const probe::Case& one) {
            return row.find(one.sentence) != std::string_view::npos;
        };
        EXPECT_TRUE(std::ranges::any_of(probe::cases(), is_quoted) || row.find("†") != std::string_view::npos)
            << row;
    }
}

TEST(ProbeCases, AKeyIsLeftAloneIfTheProjectWouldKeepSomethingOfItsTouch) {
    const auto why_not = [](std::string_view key, std::string_view script) {
        Bench bench(fmt::format("<page id='0'><key box='0 0 50 50' report='both' {}/></page><page id='1'>"
                                "<function call='set' vp='0xFFFF10' value='50'/>"
                                "<function call='set' vp='0xFFFF16' value='1'/></page>",
                                key),
                    "script='s.lua'", "", {{"s.lua", std::string(script)}});
        return probe::plan(*runner::project_in(bench.session().device()), {}, "touch-dimmed").at(0).why_not;
    };
    EXPECT_EQ(why_not("", ""), "");
    EXPECT_EQ(why_not("call='adjust-rtc'", ""), "it needs a key that reports");
    EXPECT_THAT(why_not("target='1'", ""), HasSubstr("own logic"));
    const std::string save = "io.open('disk2/a', 'w'):write('a'):close()";
    EXPECT_THAT(why_not("", "function tpkhook() " + save + " end"), HasSubstr("own logic"));
    EXPECT_THAT(
        why_not(
            "",
            "function tpkhook() touched = true end function luamain() if touched then hmt.delayms(50000) " +
                save + " end end"),
        HasSubstr("own logic"));
}

TEST(ProbeCases, NoTouchIsAskedForWhereThePageMayGoBeforeThePersonComes) {
    const auto why_not = [](std::string_view page, const std::string& settings) {
        Bench bench(
            fmt::format("<page id='0' {}><key box='0 0 50 50' report='both'/></page><page id='1'/>", page),
            settings);
        return probe::plan(*runner::project_in(bench.session().device()), {}, "touch-dimmed").at(0).why_not;
    };
    EXPECT_EQ(why_not("timeout='200s' timeout-page='1'", ""), "it needs a key that reports");
    EXPECT_THAT(why_not("", "saver-time='20s' saver-page='1'"), HasSubstr("own logic"));
    EXPECT_EQ(why_not("", "saver-time='60s' saver-page='1' dim-time='150s'"), "");
}

TEST(ProbeCases, TheOlderProtocolGetsNoWriteToARegisterThatItsManualForbids) {
    const project::Project panel = *project::load_project(SMARTLCD_SOURCE "/tests/probe/panel.xml");
    const probe::Wire wire{.version = protocol::Version::v5_04};
    Bytes sent = probe::settings_of(panel, wire);
    for (const probe::Planned& planned : probe::plan(panel, wire))
        append(sent, probe::sent_in(planned.steps));
    EXPECT_THAT(to_hex(sent), HasSubstr("AA 3B 00 FF FF 07"));
    for (const char* others : {"AA 3B 00 FF FF 2", "AA 3B 00 FF FF 3", "AA 3B 00 FF FF 4"})
        EXPECT_THAT(to_hex(sent), Not(HasSubstr(others)));
}

TEST(ProbeCases, AGreetingIsKeptOnlyIfItIsTheVendors) {
    const auto kept = [](std::string_view text) {
        return probe::answer_of({probe::Step("send 00")},
                                {hex(fmt::format("AA 30 {} 00 T", to_hex(bytes_of(text))))}, {});
    };
    EXPECT_EQ(kept("Topway"), "AA 30 54 6F 70 77 61 79 00 CC 33 C3 3C");
    EXPECT_EQ(kept("Boiler"), "AA 30 and 7 other bytes");
}

TEST(ProbeCases, NothingIsHarmlessThatCouldBeTakenForALastingCommand) {
    using enum protocol::PacketFormat;
    for (const char* bytes : {"AA 3D 00 08 00 00 90 E2 T", "AA 5E 00 96 10 T"})
        EXPECT_TRUE(probe::is_harmless(hex(bytes), basic)) << bytes;
    for (const char* bytes : {"AA 90 00", "AA 3D 00 AA 9C", "AA 3B 00 FF FF 16 01 T"})
        EXPECT_FALSE(probe::is_harmless(hex(bytes), basic)) << bytes;
    EXPECT_FALSE(probe::is_harmless(hex("AA 00 09 E2 55"), length));
}

}  // namespace
}  // namespace smartlcd::test
