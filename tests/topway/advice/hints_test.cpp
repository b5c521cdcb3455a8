// Hints that use the project, each beside a close case that gets none.
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

constexpr const char* panel =
    R"(<variable name='echo' address='0x080002'/><variable name='level' address='0x020000'/><page>
    <number box='0 0 36 24' vp='echo'/><number box='0 0 200 24' vp='level' type='float' decimals='2'/><number box='0 0 200 24' vp='0x020004'/>
    <progress-bar box='0 0 99 9' vp='0x080010' max='1000'/><string box='0 0 200 24' vp='0x800' font='0'/><timer box='0 0 99 24' vp='Timer0'/>
    <graph box='0 0 99 50' vp='0x060000' dot-width='3'/><key box='0 60 9 9' call='add' vp='level' type='float' value='0.5'/></page>)";

/// What the steps raise.
std::string said_about(const std::string& steps) {
    Bench bench(panel);
    bench.run(steps + "; wait 50ms");
    return bench.diagnostics();
}

}  // namespace

TEST(Hints, TheRightAddressWithTheWrongCommand) {
    EXPECT_THAT(said_about("command N32_write echo 45"),
                AllOf(HasSubstr("the command is N16_write (0x3D)"), Not(HasSubstr("significant"))));
    EXPECT_THAT(said_about("command N16_read level"), HasSubstr("the command is N32_read (0x45)"));
    EXPECT_THAT(said_about("command N16_fill 0x060000 4 0"), HasSubstr("the command is G16_write (0x4D)"));
    EXPECT_THAT(said_about("command STR_write echo 45"), HasSubstr("the command is N16_write"));
    EXPECT_THAT(said_about("send AA 3D 00 02 00 00 00 00 00 2D T"),
                AllOf(HasSubstr("[wrong-size]"), HasSubstr("the command is N32_write")));
    EXPECT_THAT(said_about("command N32_write 0x080003 45"), Not(HasSubstr("the command is")));
    EXPECT_THAT(said_about("command N16_read 0x060000"), Not(HasSubstr("the command is")));
}

TEST(Hints, OfferOnlyAnAddressThatAnElementUses) {
    EXPECT_THAT(said_about("send AA 3D 08 00 02 00 05 T"),
                HasSubstr("was meant, send it as four bytes: 00 08 00 02"));
    EXPECT_THAT(said_about("send AA 42 00 08 00 \"Ready\" 00 T"),
                AllOf(HasSubstr("send it as four bytes: 00 00 08 00"), Not(HasSubstr("N16"))));
    EXPECT_THAT(said_about("command N16_write 2 1"),
                AllOf(HasSubstr("if 0x080002 was meant, keep it in a uint32_t"), Not(HasSubstr("STR"))));
    EXPECT_THAT(said_about("send AA 3D 00 08 00 02 \"215\" T"), HasSubstr("its value is the text \"215\""));
    EXPECT_THAT(said_about("command N16_write 0x08000200 1"), HasSubstr("byte first: 00 08 00 02"));
    EXPECT_THAT(said_about("command N16_write 0x02000800 1"), HasSubstr("if 0x080002 was meant"));
    EXPECT_THAT(said_about("command N16_write 0x00020008 1"),
                AllOf(HasSubstr("if 0x080002 was meant"), Not(HasSubstr("N32_write"))));
    EXPECT_THAT(said_about("command N16_write 0x080200 1"), HasSubstr("if 0x080002 was meant"));
    for (const char* steps :
         {"command N16_write 4 1", "command N16_write 0x04000800 1", "command N16_write 0x080300 1",
          "command N32_write 0x020100 1", "command N32_write 0xE0FF0200 1"})
        EXPECT_THAT(said_about(steps), AllOf(HasSubstr("firmware"), Not(HasSubstr("was meant")))) << steps;
    EXPECT_THAT(said_about("command N32_write 0x02FF00 1"),
                HasSubstr("the nearest that it uses is 0x020004"));
    EXPECT_THAT(said_about("command STR_write 0x80 x"), HasSubstr("the nearest that it uses is 0x000800"));
}

TEST(Hints, AValueThatFitsWithItsBytesReversed) {
    EXPECT_THAT(said_about("command N16_write echo 7; command N16_write echo 0xD700"),
                AllOf(HasSubstr("[clipped-text]"), HasSubstr("reversed it is 215")));
    EXPECT_THAT(said_about("command N16_write echo 12345"),
                AllOf(HasSubstr("[clipped-text]"), Not(HasSubstr("reversed"))));
    EXPECT_THAT(said_about("command N16_write 0x080010 0xF401"),
                AllOf(HasSubstr("[byte-order]"), HasSubstr("0 to 1000; with its bytes reversed it is 500")));
    EXPECT_THAT(said_about("command G16_write 0x060000 0 0x3200 0x3300"), HasSubstr("reversed it is 51"));
    EXPECT_THAT(said_about("command G16_write_rotate 0x060000 33 0x3200"), HasSubstr("reversed it is 50"));
    EXPECT_EQ(said_about("command N16_write 0x080010 1024; command N16_write 0x080010 -1; command G16_write "
                         "0x060000 50 60 256"),
              "");
    std::string rising = "wait 0s";
    for (int value = 0; value < 3000; value += 32)
        rising += fmt::format("; command N16_write 0x080010 {}", value);
    EXPECT_EQ(said_about(rising), "");
}

TEST(Hints, AFloatAndAnIntegerInEachOthersPlace) {
    EXPECT_THAT(
        said_about("command N32_write level 215"),
        AllOf(HasSubstr("[wrong-type]"),
              HasSubstr("as an integer it is 215; if that was meant, send it as a float, [43 57 00 00]")));
    EXPECT_THAT(said_about("command N32_write level 0x0000AC41; command N32_write level -40"),
                HasSubstr("as an integer it is -40"));
    EXPECT_THAT(said_about("command N32_write level 0x0000AC41"),
                AllOf(HasSubstr("reversed it is 21.5"), Not(HasSubstr("integer"))));
    EXPECT_THAT(said_about("command N32_write level 0x9A99BD41"), HasSubstr("reversed it is 23.7"));
    EXPECT_THAT(said_about("command N32_write 0x020004 21.5"), HasSubstr("as a float it is 21.5"));
    for (const char* right :
         {"level 0", "level 21.5", "level -0.0001", "level 433920000.0", "level 0x7FC00000", "0x020004 215",
          "0x020004 1100000001", "0x020004 1700000000", "0x020004 -1"})
        EXPECT_EQ(said_about(fmt::format("command N32_write {}", right)), "") << right;
    std::string fading = "wait 0s";
    for (float value = 20; value > 0; value /= 3)
        fading += fmt::format("; command N32_write level {:e}", value);
    EXPECT_EQ(said_about(fading), "");
}

TEST(Hints, AGraphShiftWithAnotherCount) {
    EXPECT_THAT(said_about("command G16_write_rotate 0x060000 99 5"),
                AllOf(HasSubstr("[graph-count]"), HasSubstr("send the count 33")));
    EXPECT_THAT(said_about("command G16_write_rotate 0x060000 32 5"), HasSubstr("never moves"));
    EXPECT_EQ(said_about("command G16_write_rotate 0x060000 33 5; command G16_write 0x060000 1 2"), "");
}

TEST(Hints, Utf8SentToAChineseFont) {
    EXPECT_THAT(said_about("command STR_write 0x800 25°C"),
                AllOf(HasSubstr("[utf8-text]"), HasSubstr("25掳C"), HasSubstr("it is [32 35 A1 E3 43]")));
    for (const char* text : {"café", "10µF", "3m²", "Öl", "мотор"})
        EXPECT_THAT(said_about(fmt::format("command STR_write 0x800 {}", text)), HasSubstr("[utf8-text]"))
            << text;
    // In GB2312, each of these is also valid UTF-8.
    for (const char* text :
         {"模式", "3楼", "鲁A12345", "2小时", "1路", "5枚", "RS485模式", "谢谢", "每min", "未知"})
        EXPECT_EQ(said_about(fmt::format("send-packet 42 00000800 {} 00",
                                         to_hex(bytes_of(encode_text(text, {1, code_page::gb2312}))))),
                  "")
            << text;
}

TEST(Hints, TurningTouchOffIsMentionedAtOnce) {
    EXPECT_THAT(said_about("command set_sys_config 7 0x03"),
                HasSubstr("info [touch-ignored]: set_sys_config (0xE0) turned touch off"));
    EXPECT_EQ(said_about("command set_sys_config 7 0x80"), "");
}

TEST(Hints, TheTraceShowsNamesFloatsAndWaitingBytes) {
    const TempDir folder;
    folder.write("p.xml", project_xml(panel));
    folder.write("in.hex",
                 "AA 44 00 02 00 00 41 AC 00 00 CC 33 C3 3C AA 45 00 02 00 00 CC 33 C3 3C AA 44 00 02 00 04 "
                 "00 00 00 07 CC 33 C3 3C");
    EXPECT_THAT(shell("smartlcd render p.xml --input in.hex --trace -o a.png", folder).err,
                AllOf(HasSubstr("N32_write address=0x020000 value=21.5 name=\"level\"  ["),
                      HasSubstr("N32_read_reply value=21.5 name=\"level\"  ["),
                      HasSubstr("address=0x020004 value=7  [")));
    EXPECT_THAT(shell("smartlcd render p.xml --input in.hex --trace=json -o a.png", folder).err,
                HasSubstr(R"("value":1101791232,"float":21.5,"name":"level")"));
    const LiveModule module(folder, "p.xml --headless --clock manual --trace");
    for (const char* step : {"tap key 0", "send AA 3D 00", "wait 2s"}) module.ctl(step);
    EXPECT_THAT(module.process.err(),
                AllOf(HasSubstr("variable address=0x020000 value=0.5"), HasSubstr("waiting data=AA 3D 00")));
}

TEST(Check, ListsWhoUsesEachVariableAndWhichKeysDoNothing) {
    const TempDir folder;
    folder.write(
        "p.xml",
        project_xml(
            R"(<number box='0 0 99 24' vp='0x080000' decimals='1' color-vp='0x080002' enable-vp='0x080004'/>
        <key box='0 50 9 9' call='add' vp='0x080000' value='0'/><key box='10 50 9 9'/><key box='20 50 9 9' target='0'/>
        <key box='30 50 9 9' call='add' vp='0x080000' value='1'/><key box='40 50 9 9' call='set' vp='0x080000' value='0'/><key box='50 50 9 9' report='press'/>
        <unsupported box='5 6 70 80' what='element type 118' vp='0x080006'/>)"));
    const std::string out = join(words(shell("smartlcd check p.xml", folder).out), " ");
    EXPECT_THAT(
        out,
        AllOf(
            HasSubstr("0x080000 N16 value page 0, number 0 at 0,0, decimals: 1 value page 0, key 0 at 0,50"),
            HasSubstr("0x080002 N16 colour page 0, number 0"),
            HasSubstr("0x080004 N16 enable page 0, number 0"),
            HasSubstr("to page 0, reports nothing to the host key 3 at 30,50 9x9 add 0x080000, reports the "
                      "value (0x77) key 4"),
            HasSubstr("Problems (3)"),
            HasSubstr("[idle-key]: page 0, key 0: its call 'add' with the value 0 leaves 0x080000 as it is"),
            HasSubstr("[idle-key]: page 0, key 1: it has no call"),
            HasSubstr("page 0, element 0: element type 118 is not emulated, so nothing shows or takes "
                      "touches in its box at 5,6 70x80; its variable 0x080006")));
    EXPECT_THAT(
        join(words(shell("smartlcd check p.xml --json", folder).out), ""),
        HasSubstr(
            R"("used_by":[{"page":0,"kind":"number","id":0,"x":0,"y":0,"decimals":1,"role":"enable"}])"));
}

}  // namespace smartlcd::test
