#include <smartlcd.h>

#include "support/bench.hpp"

namespace smartlcd::test {

TEST(CApi, ReportsMistakesAndKeepsModulesApart) {
    EXPECT_EQ(smartlcd_open("nowhere", nullptr), nullptr);
    EXPECT_THAT(smartlcd_error(), HasSubstr("nowhere"));
    EXPECT_EQ(smartlcd_open(nullptr, "tap 1 1"), nullptr);
    EXPECT_EQ(smartlcd_feed(nullptr, "", 1), SMARTLCD_USAGE);

    smartlcd_module* first = smartlcd_open(nullptr, "ack on");
    smartlcd_module* second = smartlcd_open(nullptr, nullptr);
    const Bytes sent = hex("AA 70 00 01 T AA 99 T");
    EXPECT_EQ(smartlcd_feed(first, sent.data(), sent.size()), SMARTLCD_OK);
    std::array<char, 9> reply{};
    EXPECT_EQ(smartlcd_take(first, reply.data(), 3), 3);
    EXPECT_EQ(smartlcd_take(first, &reply[3], 5), 1);
    EXPECT_STREQ(reply.data(), ":>!>");
    EXPECT_THAT(smartlcd_diagnostics(first), HasSubstr("unknown-command"));
    EXPECT_EQ(smartlcd_step(first, "expect-page 1"), SMARTLCD_OK);
    EXPECT_EQ(smartlcd_step(second, "expect-page 1"), SMARTLCD_FAILED);
    EXPECT_THAT(smartlcd_reply(second), HasSubstr(R"("actual":"0")"));
    EXPECT_EQ(smartlcd_step(second, "expct"), SMARTLCD_USAGE);
    EXPECT_EQ(smartlcd_touch(second, SMARTLCD_PRESS, 480, 0), SMARTLCD_USAGE);

    const TempDir folder;
    EXPECT_EQ(smartlcd_save_png(second, (folder / "a.png").c_str()), SMARTLCD_OK);
    EXPECT_EQ(smartlcd_step(second, ("expect-screen " + folder / "a.png").c_str()), SMARTLCD_OK);
    smartlcd_close(first);
    smartlcd_close(second);
}

}  // namespace smartlcd::test
