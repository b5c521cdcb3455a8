// Why an element shows what it does.
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

std::string explanation(Bench& bench, std::string_view where = "5 5") {
    runner::StepContext context{bench.session()};
    return reply_json(
        runner::StepRun(runner::parse_step(fmt::format("explain {}", where), "").value(), context)
            .advance()
            .value());
}

}  // namespace

TEST(Explain, GivesTheVariableItsValueTheFontAndTheLastWriter) {
    Bench bench(
        "<variable name='room' address='0x080000'/><page><number name='big' box='0 0 99 24' vp='room' "
        "decimals='1'/>"
        "<key id='1' box='0 50 99 24' call='add' vp='room' value='5'/></page>");
    EXPECT_THAT(explanation(bench), HasSubstr(R"("written":"never")"));
    EXPECT_THAT(explanation(bench), HasSubstr("never written: nothing has written 0x080000 (room)"));
    bench.run("wait 1500ms; command N16_write room 215");
    EXPECT_EQ(
        explanation(bench),
        R"json({"ok":true,"elements":[{"element":"number 0 (big)","variable":"0x080000 (room)","value":"215",)json"
        R"json("written":"by the host's N16_write (0x3D) at 1.500 s","text":"21.5","font":"51 (24_ASCII_SimSun-ExtB (12x24))","why":[]}]})json");
    bench.run("tap key 1");
    EXPECT_THAT(explanation(bench), HasSubstr("by a key at 1.500 s"));
    bench.run("set-vp room 1");
    EXPECT_THAT(explanation(bench), HasSubstr("by a step"));
    bench.run("power-cycle");
    EXPECT_THAT(explanation(bench), HasSubstr("never written"));
    EXPECT_EQ(explanation(bench, "150 90"), R"({"ok":true,"elements":[]})");
}

TEST(Explain, NamesEachReason) {
    const std::string number = "<number box='0 0 99 24' vp='0x080000' ";
    for (const auto& [body, steps, why] :
         std::initializer_list<std::tuple<std::string, const char*, const char*>>{
             {number + "enable-vp='0x080002'/>", "set-vp 0x080002 0",
              "disabled: its enable variable 0x080002 is 0, written by a step"},
             {"<progress-bar box='0 0 99 24' vp='0x080000' max='10'/>", "",
              "out of range: 12345 is not within 0 to 10, so it stays at its end"},
             {"<number box='0 0 24 24' vp='0x080000'/>", "", "clipped: it loses 3 of its 5 characters"},
             {"<string box='0 0 99 24' vp='0x80' length='2'/>", "set-vp 0x80 abc",
              "clipped: the element's length is 2"},
             {number + "/><rectangle name='lid' box='0 0 99 30' color='#F00'/>", "",
              "covered: all of it lies under shape 0 (lid)"},
             {number + "/><rectangle box='30 0 99 30' color='#F00'/>", "",
              "covered: a part of it lies under shape 0"},
             {number + "color='white'/>", "", "invisible: it has the colour of what lies under it"},
             {number + "/>", "command suspend_vp_refresh 1", "frozen: "},
             {number + "/>", "command backlight_ctrl 0", "dark: "},
             {"<number box='0 0 300 24' vp='0x080000'/>", "", "outside: a part of it lies beyond the screen"},
             {"<key id='1' box='0 0 9 9'/><key id='2' box='0 0 99 99'/>", "",
              "covered: other keys lie over all of it"},
             {"<key box='0 0 99 99' call='keyboard-number' vp='0x080000'/>", "tap 50 50",
              "covered: only the open window takes touches"},
             {"<key box='0 0 99 99'/>", "command set_sys_config 7 3", "dead: "}}) {
        Bench bench(body, "width='200' height='200'");
        bench.run(std::string("command N16_write 0x080000 12345;") + steps);
        EXPECT_THAT(explanation(bench), HasSubstr(why));
    }
}

TEST(Explain, AKeySendsWhatItIsSaidTo) {
    Bench bench(
        "<page><key id='7' box='0 0 99 99' call='add' vp='0x080000' value='5' target='1' "
        "report='both'/></page><page id='1' name='next'/>");
    EXPECT_THAT(
        explanation(bench),
        HasSubstr(
            R"json("does":"calls `add` with 5 on 0x080000, then shows page 1 (next)","sends":"AA 79 00 00 07 CC 33 C3 3C on press; )json"
            R"(then report 0x77 with the new value of 0x080000; then AA 78 00 00 07 CC 33 C3 3C on release","why":[])"));
    bench.run("tap 5 5; expect AA 79 00 00 07 T AA 77 00 08 00 00 00 05 T AA 78 00 00 07 T");
}

}  // namespace smartlcd::test
