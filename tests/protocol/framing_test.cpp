#include <random>

#include "protocol/commands.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

TEST(Framing, TheLengthFormat) {
    Bench("", "packet='length'").run(R"(send AA 00 0B 3D 00 08 00 00 12 34 T; expect ":>"
        send AA 00 09 3E 00 08 00 00 T; expect AA 00 07 3E 12 34 T ":>"
        send AA 00 06 30 T 00; wait 50ms; expect-nothing; expect-diagnostic bad-length)");
}

TEST(Framing, TheCrcFormat) {
    Bench("", "packet='crc'").run(R"(send AA 00 0B 3D 00 08 00 00 12 34 CC 33 DE 02; expect ":>"
        send AA 00 09 3E 00 08 00 00 CC 33 30 17; expect AA 00 07 3E 12 34 CC 33 5C 66 ":>"
        send AA 00 05 30 CC 33 DA 64; expect-nothing; expect-diagnostic bad-crc
        send AA 00 07 70 00 01 CC 33 21 1E; expect "!>")");
}

TEST(Framing, AcksFollowTheProjectUnlessOverridden) {
    Bench("", "ack='off'").run("send AA 5F 01 T AA 5F 40 T; expect-nothing; expect-diagnostic bad-parameter");
    Bench("", "ack='off'", "ack on").run(R"(send AA 5F 01 T AA 5F 40 T; expect ":>!>")");
}

TEST(Framing, TextBetweenPacketsIsSkippedAndMentionedOnce) {
    Bench bench;
    bench.run(
        R"(send "boot\r\n" AA 32 T "x=1" AA 32 T; expect AA 32 00 00 T ":>" AA 32 00 00 T ":>"; expect-no-diagnostics; expect-diagnostic skipped-bytes)");
    EXPECT_EQ(words(bench.diagnostics(), "\n").size(), 1);
}

TEST(Framing, DataMayHoldTheTail) {
    Bench().run(
        R"(send AA 44 00 02 00 00 T T; expect ":>"; expect-vp 0x020000 0xCC33C33C; expect-diagnostic tail-in-data)");
}

TEST(Framing, AShortPacketIsRejectedAfterAPause) {
    Bench().run(
        R"(send AA 3D 00 08 00 00 T; wait 49ms; expect-nothing; wait 1ms; expect "!>"; expect-diagnostic wrong-size)");
}

TEST(Framing, AnIncompletePacketWaitsForTheProjectsTimeout) {
    Bench("", "packet-timeout='2s'").run(R"(send AA 5F; wait 1999ms; send 07 T; expect ":>"
        send AA 5F; wait 2s; expect-diagnostic packet-timeout; send 09 T; expect-nothing; expect-backlight 7)");
    Bench().run(R"(send AA 5F; wait 24h; send 07 T; expect ":>")");
}

TEST(Framing, BitmapDataFollowTheTailAndGetOneAck) {
    Bench().run(
        R"(send AA 4B 00 04 00 00 00 00 00 06 T AA 30 CC 33 C3; expect-nothing; send 3C; expect ":>"; expect-nothing; expect-vp 0x040001 0x30
        send AA 4B 00 08 00 00 00 00 00 06 T; expect "!>"; send AA 32 T; expect AA 32 00 00 T)");
}

TEST(Framing, OneBadPacketNeverCostsTheNext) {
    const auto expect_survives = [](const char* format, const char* good,
                                    const std::vector<const char*>& flawed) {
        for (const char* bad : flawed) {
            // Firmware prints debug text after its packets, and a timeout discards only what is incomplete.
            for (const char* text : {"", "0A", "\"x=1\""}) {
                SCOPED_TRACE(fmt::format("{} {}", bad, text));
                Bench("", fmt::format("ack='off' packet='{}' packet-timeout='1s'", format))
                    .run(fmt::format("send {0} {1} {2} {1}; wait 50ms; expect-vp 0x080000 0x1234", bad, text,
                                     good));
            }
        }
    };
    expect_survives("basic", "AA 3D 00 08 00 00 12 34 T",
                    {"AA", "AA 3D 00 08", "AA 99 01 T", "AA 3D 00 08 00 00 01 02 03 T", "AA 3D 00 T",
                     "AA 42 00 00 00 80 41", "AA 90 00 00 00 00 00 40 01 T", "AA T",
                     "AA 82 00 08 00 00 04 00 01 00 02 T", "AA 82 00 08 00 00 40 00 01 00 02 T"});
    expect_survives("length", "AA 00 0B 3D 00 08 00 00 12 34 T",
                    {"AA 00", "AA 01 05 30 T", "AA 01 0B 3D 00"});
    expect_survives("crc", "AA 00 0B 3D 00 08 00 00 12 34 CC 33 DE 02",
                    {"AA 00", "AA 7F FF 30 CC 33 64 DA", "AA 00 04 30 CC 33 64 DA", "AA 00 0B 3D 00 08",
                     "AA 01 05 30 CC 33 64 DA", "AA 01 0B 3D 00"});
}

TEST(Framing, AHostThatNeverPausesIsAnsweredAfterAShortPacket) {
    Bench().run(
        R"(send AA 82 00 08 00 00 FF 00 01 T; expect-nothing; send AA 32 T; expect "!>" AA 32 00 00 T ":>"
        send AA 90 00 00 00 00 04 00 01 T "log" AA 70 00 09 T; expect "!>!>"
        send AA 90 00 00 00 00 04 00 01 AA 5F 01 T AA 5F 02 T; expect ":>:>"; expect-diagnostic incomplete-packet)");
    Bench("", "packet='length'")
        .run(R"(send AA 01 05 30 T AA 00 05 32 T; expect AA 00 07 32 00 00 T; expect-diagnostic bad-length)");
    Bench("", "packet='crc'")
        .run(R"(send AA 01 05 30 CC 33 64 DA AA 00 05 30 CC 33 64 DA; expect AA 00 16 30)");
}

TEST(Framing, DataMayHoldOnePacketOrTwoTails) {
    Bench().run(R"(send AA 90 00 00 00 00 00 06 AA 30 T T; expect ":>"; expect-flash 0 AA 30 T
        send AA 90 00 00 00 00 00 0A T AA 3D T T; expect ":>"; expect-nothing)");
    Bench("", "packet='length'")
        .run(R"(send AA 00 13 90 00 00 00 00 00 08 AA 00 05 30 T T; expect ":>"; expect-no-diagnostics)");
}

TEST(Framing, AShortPacketIsNamedThoughTextFollowsIt) {
    Bench().run(
        R"(send AA 82 00 08 00 00 04 00 01 00 02 T 0A; wait 50ms; expect "!>"; expect-diagnostic wrong-size)");
    Bench("", "packet='crc'").run("send AA 01 05 30 CC 33 64 DA 0A; wait 50ms; expect-diagnostic bad-length");
}

TEST(Framing, ACountedPacketMayPauseAfterDataThatLookLikeHalfATail) {
    Bench("", "packet='length'")
        .run(R"(send AA 00 11 48 00 03 00 00 CC 33 01 02 03; wait 1s; send 04 05 06 T; expect ":>")");
}

TEST(Framing, TheOlderProtocolHasNoTimeout) {
    Bench("", "width='320' height='240' packet-timeout='1s'", "model HMT028ATB-C")
        .run(R"(expect-diagnostic bad-setting timeout; send AA 5F; wait 1h; send 07 T; expect ":>")");
}

TEST(Framing, SplittingTheInputChangesNothing) {
    std::mt19937 random(20240228);
    for (int round = 0; round < 60; ++round) {
        const auto format = static_cast<protocol::PacketFormat>(round % 3);
        Bytes stream;
        for (int i = 0; i < 60; ++i) {
            const protocol::CommandSpec& spec = protocol::commands()[random() % protocol::commands().size()];
            Bytes body{static_cast<std::uint8_t>(spec.opcode)};
            for (const protocol::FieldSpec& field : spec.fields) {
                append_big_endian(body,
                                  field.field == protocol::Field::address ? region(spec.regions[0]).first
                                                                          : field.min + random() % 2,
                                  field.size);
            }
            body.resize(1 + spec.parameters_size(std::span(body).subspan(1)).value_or(body.size() + 2),
                        random() % 2 * 0xAA);
            protocol::append_packet(stream, format, body);
            if (random() % 5 == 0) stream.erase(stream.end() - 1 - static_cast<std::ptrdiff_t>(random() % 6));
            if (random() % 5 == 0) stream.push_back(random());
        }
        const auto outcome = [&](std::size_t longest_piece) {
            Bench bench("", fmt::format("packet='{}'", to_string(format)));
            for (std::size_t at = 0, size = 0; at < stream.size(); at += size) {
                size = std::min(longest_piece == 0 ? stream.size() : 1 + random() % longest_piece,
                                stream.size() - at);
                bench.session().from_host(std::span(stream).subspan(at, size));
            }
            bench.session().end_input();
            return to_hex(bench.session().to_host()) + bench.diagnostics();
        };
        const std::string whole = outcome(0);
        ASSERT_THAT(whole, HasSubstr("3A 3E"));
        ASSERT_EQ(outcome(1), whole) << "round " << round;
        ASSERT_EQ(outcome(30), whole) << "round " << round;
    }
}

TEST(Framing, CommandsByNameAreFramedAsInTheManual) {
    Bench bench("<variable name='v' address='0x080000'/><page/>", "packet='crc'");
    EXPECT_EQ(bench.session().device().encode_command(tokenize("n16-write v value=0x1234")),
              hex("AA 00 0B 3D 00 08 00 00 12 34 CC 33 DE 02"));
    Bench basic;
    const auto encode = [&](const char* text) {
        return basic.session().device().encode_command(tokenize(text));
    };
    EXPECT_EQ(encode("set_sys_config 7 0x83"), hex("AA E0 55 AA 5A A5 07 83 00 T"));
    EXPECT_EQ(encode("Successive_write 0x020000 1 -2"),
              hex("AA 82 00 02 00 00 02 00 00 00 01 FF FF FF FE T"));
    EXPECT_EQ(encode("N32_write 0x020000 806.14"), hex("AA 44 00 02 00 00 44 49 88 F6 T"));
    EXPECT_EQ(encode("STR_write 0x80 \"Hi\""), hex("AA 42 00 00 00 80 48 69 00 T"));
    EXPECT_EQ(encode("STR_write 0x80 12"), hex("AA 42 00 00 00 80 31 32 00 T"));
    EXPECT_EQ(encode("BP1_write 0x040000 F0 0F"), hex("AA 4B 00 04 00 00 00 00 00 02 T F0 0F"));
    EXPECT_THAT(error_of([&] { encode("N16_write 0x080000"); }), HasSubstr("N16_write address value"));
    EXPECT_THAT(error_of([&] { encode("N16_wirte"); }), HasSubstr("did you mean 'N16_write'"));
}

}  // namespace smartlcd::test
