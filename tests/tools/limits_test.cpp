// Input past a stated limit is refused by name, and not by running out of memory.
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

void expect_refusal(const TempDir& folder, const std::string& arguments, int status, const char* message) {
    // ASan reserves terabytes of address space.
    const char* cap = SMARTLCD_SANITIZE ? "" : "ulimit -v 1048576; ";
    const Outcome outcome = shell(fmt::format("{}smartlcd {}", cap, arguments), folder);
    EXPECT_EQ(outcome.status, status) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_LT(outcome.err.size(), 1000);
}

}  // namespace

TEST(Limits, OfProjects) {
    const TempDir folder;
    const auto expect = [&](const std::string& body, const char* message) {
        folder.write("p.xml", project_xml(body));
        expect_refusal(folder, "render p.xml -o out.png", 2, message);
    };
    expect(repeated("<page/>", 10'001), "ID 10000, and the limit is 9999");
    expect(repeated("<swipe/>", 4097), "<page> has more than the limit of 4096 elements");
    expect(repeated("<page>" + repeated("<swipe/>", 4000) + "</page>", 76),
           "p.xml: the project has more than the limit of 300000 elements");
    expect("<static-string box='0 0 9 9' text='" + repeated("x", 65'537) + "'/>",
           "65537 bytes, and the limit is 65536");
    expect(repeated("<graph box='0 0 4096 4096' vp='0x060000'/>", 4),
           "p.xml: page 0 has more than the limit of 64 million pixels");
    expect(repeated("<static-string box='0 0 9 9' text='" + repeated("x", 60'000) + "'/>", 4),
           "64 million pixels");
    folder.write("f.bin", "");
    std::filesystem::resize_file(folder / "f.bin", std::size_t{100} << 20);
    expect(repeated("<font width='24' height='24' kind='gbk' file='f.bin'/>", 20) + "<page/>",
           "larger than the limit of 256 MiB together");
    std::filesystem::resize_file(folder / "p.xml", std::size_t{3} << 30);
    expect_refusal(folder, "check p.xml", 2, "p.xml: it is larger than the limit of 32 MiB");
}

TEST(Limits, OfPictures) {
    const TempDir folder;
    folder.write("p.xml", project_xml("<background file='a.png'/><page background='0'/>"));
    Bytes png = render::encode_png(Image({1, 1}));
    png[18] = png[22] = 0x20;
    folder.write("a.png", text_of(png));
    expect_refusal(folder, "render p.xml -o out.png", 0,
                   "8193x8193, and a picture's sides must be 1 to 4096");
    std::filesystem::resize_file(folder / "a.png", std::size_t{3} << 30);
    expect_refusal(folder, "render p.xml -o out.png", 0, "a.png: it is larger than the limit of 128 MiB");
}

TEST(Limits, AHeavyPageWithinThemIsDrawnInBoundedMemory) {
    if (SMARTLCD_SANITIZE) GTEST_SKIP() << "the sanitizers' own memory hides ours";
    const TempDir folder;
    // Four bytes of runs are a picture of 32 MiB.
    const Bytes bmp = hex("\"BM\" 0000000000000000 3A000000 28000000 00100000 00100000 0100 0800 01000000" +
                          to_hex(Bytes(20)) + " 0000FF00 0001");
    folder.write("a.bmp", text_of(bmp));
    std::string body = repeated("<icon file='a.bmp'/>", 36) + "<page>";
    for (int i = 0; i < 36; ++i) body += fmt::format("<static-icon box='{0} 0 99 99' icon='{0}'/>", i);
    folder.write("p.xml", project_xml(body + "</page>"));
    expect_refusal(folder, "render p.xml -o out.png", 0, "");
    EXPECT_EQ(render::decode_image(bytes_of(contents_of(folder / "out.png")), render::Alpha::keep).at(50, 50),
              red);
}

TEST(Limits, OfScenariosAndCaptures) {
    const TempDir folder;
    folder.write("a.scenario", "send " + repeated("AA ", 400'000));
    expect_refusal(folder, "test a.scenario", 2,
                   "a.scenario:1: a step has 1200004 bytes, and the limit is 1048576");
    folder.write("a.scenario", repeated("drag 1 1 2 2\n", 2'000'000));
    expect_refusal(folder, "test a.scenario", 2, "a.scenario:100001: the scenario has more than the limit");
    expect_refusal(folder, "decode /dev/zero", 2, "/dev/zero: it is larger than the limit of 128 MiB");
}

}  // namespace smartlcd::test
