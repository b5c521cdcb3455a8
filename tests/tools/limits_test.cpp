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
