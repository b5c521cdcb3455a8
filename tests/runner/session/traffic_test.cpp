// The packets that the app keeps.
#include "support/bench.hpp"

namespace smartlcd::test {

TEST(Traffic, APacketIsReadLaterWithItsFieldsAndItsFlaw) {
    runner::Traffic traffic;
    Bench bench(
        "<variable name='room' address='0x080000'/><page><number box='0 0 99 24' vp='room'/><key id='1' "
        "box='0 50 99 24' report='press'/></page>",
        "packet='crc'");
    bench.session().keep_traffic(traffic);
    bench.run(
        "command N16_write room 7; command N16_read room; command disp_page 9; tap key 1; send 00 01; wait "
        "1s");
    runner::TrafficReader reader;
    const auto fields_of = [&](std::uint64_t number) {
        std::vector<std::string> fields;
        for (const protocol::Part& part : runner::TrafficReader::parts_of(traffic[number]))
            fields.push_back(part.name == "CRC"
                                 ? part.name
                                 : fmt::format("{} [{}] {}", part.name, to_hex(part.bytes), part.value));
        return fields;
    };
    ASSERT_EQ(traffic.end(), 9U);
    EXPECT_EQ(to_string(reader.describe(traffic, 3, bench.session().projects().at(0))),
              "N16_read_reply value=7 name=\"room\"");
    EXPECT_THAT(fields_of(0),
                ElementsAre("header [AA] ", "length [00 0B] 11", "command [3D] N16_write",
                            "address [00 08 00 00] 0x080000", "value [00 07] 7", "tail [CC 33] ", "CRC"));
    EXPECT_THAT(fields_of(7), ElementsAre("header [AA] ", "length [00 08] 8", "code [79] key_press",
                                          "page [00 00] 0", "key [01] 1", "tail [CC 33] ", "CRC"));
    EXPECT_EQ(runner::TrafficReader::written_by(traffic[0]).value().size, 2U);
    EXPECT_FALSE(runner::TrafficReader::written_by(traffic[2]));
    for (std::uint64_t number = 0; number < 9; ++number)
        EXPECT_EQ(traffic[number].flaw() != nullptr, number == 5) << number;
    EXPECT_EQ(reader.describe(traffic, 8, nullptr).name, "skipped");
}

TEST(Traffic, TheOldestGoWhenItIsFull) {
    runner::Traffic traffic;
    const Bytes wire(8000);
    for (int i = 0; i < 5000; ++i)
        traffic.add(Duration(i), {Way::to_module, wire, std::span(wire).first(9), {}});
    EXPECT_EQ(traffic.end(), 5000U);
    EXPECT_NEAR(static_cast<double>(traffic.end() - traffic.begin()) * 8000, runner::Traffic::capacity, 1e6);
    EXPECT_EQ(traffic[4999].time, Duration(4999));
}

}  // namespace smartlcd::test
