// Bytes that never become a packet, each beside a close case that is in order.
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

constexpr const char* readout = "<number box='0 0 99 24' vp='0x080000'/><string box='0 30 99 24' vp='0x80'/>";

/// The steps must account for every warning.
void expect_told(const std::string& steps, const char* attributes = "") {
    SCOPED_TRACE(steps);
    Bench(readout, attributes).run(steps + "; wait 1min; expect-no-diagnostics");
}

}  // namespace

TEST(BadTail, TheByteIsNamedAndTheNextPacketIsExecuted) {
    for (const auto& [sent, why] : {std::pair("CC 33 C3 33", "byte 4 is 33, not 3C"),
                                    {"CD 33 C3 3C", "byte 1 is CD, not CC"},
                                    {"CC 33 3C C3", "byte 3 is 3C, not C3, as bytes are swapped"},
                                    {"3C C3 33 CC", "swapped"},
                                    {"CC C3 3C", "byte 2, 33, is missing"},
                                    {"33 C3 3C", "byte 1, CC, is missing"}}) {
        for (const char* start : {"AA 30", "AA 3D 00 08 00 00 00 07", "AA 42 00 00 00 80 41 00"}) {
            expect_told(fmt::format("send {} {}; wait 50ms; expect-nothing; expect-diagnostic bad-tail '{}'",
                                    start, sent, why));
            expect_told(
                fmt::format("send {} {} AA 32 T; expect AA 32 00 00 T; expect-diagnostic bad-tail '{}'",
                            start, sent, why));
            expect_told(fmt::format(
                "send {} {} \"log line\" AA 32 T; expect AA 32 00 00 T; expect-diagnostic bad-tail", start,
                sent));
        }
    }
    expect_told(
        "send AA 30 CC 33 C3 AA 30 AA 30 0D 0A AA 32 T; expect AA 32; expect-diagnostic bad-tail 'byte 4, "
        "3C, is missing'");
    expect_told("send AA 30 CC 33 C3; wait 2s; expect-diagnostic bad-tail 'byte 4, 3C, is missing'");
    expect_told("send AA 30 CC 33 C3; wait 1s; expect-diagnostic bad-tail timeout", "packet-timeout='1s'");
    expect_told("send AA 00 05 30 CC 33 C3 33; expect-diagnostic bad-tail 'byte 4 is 33'", "packet='length'");
    expect_told("send AA 00 05 30 33 CC 64 DA; expect-diagnostic bad-tail swapped", "packet='crc'");
}

TEST(BadTail, AWrongSizeOrDataLikeATailIsSomethingElse) {
    expect_told("send AA 3D 00 08 00 00 07 T; wait 50ms; expect-diagnostic wrong-size");
    expect_told("send AA 3D 00 08 00 00 00 00 07 T; expect-diagnostic wrong-size");
    expect_told("send AA 00 04 30 T; wait 50ms; expect-diagnostic bad-length", "packet='length'");
    expect_told("send AA 90 00 00 00 00 00 06 CC 33 C3 33; wait 1s; send AA 30 T; expect \":>\"");
    expect_told("send AA 42 00 00 00 80 41 00 33 C3 3C 00 T; expect \":>\"");
}

TEST(Stalls, BytesThatWaitAreExplainedOnceAndKept) {
    expect_told(
        "send AA 3D 00 08; wait 2s; expect-diagnostic stalled-packet '2 of its 6 parameter bytes'; wait 1h; "
        "send 00 00 00 07 T; expect-vp 0x080000 7");
    expect_told("send AA 42 00 00 00 80 41; wait 2s; expect-diagnostic stalled-packet NUL");
    expect_told("send AA 5F 01; wait 2s; expect-diagnostic stalled-packet 'tail is missing'");
    expect_told(
        "send AA 4B 00 04 00 00 00 00 00 09 T 01; wait 2s; expect-diagnostic stalled-packet '9 data bytes "
        "and 1 came'");
    expect_told("send AA 00 09 30; wait 2s; expect-diagnostic stalled-packet 'length field'",
                "packet='length'");
    expect_told(
        "send AA 55; wait 1s; send 01; wait 1s; expect-diagnostic stalled-packet '0x55 is no command'");
}

TEST(Stalls, AHostThatIsMerelySlowRaisesNothing) {
    for (const auto& [format, packet] : {std::pair("basic", "AA 3D 00 08 00 00 12 34 T"),
                                         {"basic", "AA 42 00 00 00 80 41 00 T"},
                                         {"length", "AA 00 0B 3D 00 08 00 00 12 34 T"},
                                         {"crc", "AA 00 0B 3D 00 08 00 00 12 34 CC 33 DE 02"}}) {
        Bench bench(readout, fmt::format("packet='{}'", format));
        for (const std::uint8_t byte : hex(packet)) bench.run(fmt::format("send {:02X}; wait 1999ms", byte));
        bench.run("expect \":>\"");
        EXPECT_EQ(bench.diagnostics(), "") << packet;
    }
}

TEST(ForeignTalk, IsNamed) {
    for (const auto& [bytes, name] : {std::pair("\"AA 30 CC 33 C3 3C\\r\\n\"", "hex text"),
                                      {"\"0xaa,0x30,0xcc,0x33,0xc3,0x3c\"", "hex text"},
                                      {"\"AA3D080007CC33C33C\"", "hex text"},
                                      {"\"170482045119560\"", "decimal text"},
                                      {"\"170 48 204 51 195 60\"", "decimal text"},
                                      {"\"page 1\" FF FF FF", "Nextion"},
                                      {"01 03 00 00 00 01 84 0A", "Modbus"},
                                      {"11 10 00 01 00 02 04 00 0A 01 02 C6 F0", "Modbus"},
                                      {"AA 00 T", "handshake on the older DWIN"},
                                      {"AA 52 T", "clearing"},
                                      {"AA 5B 00 00 00 00 00 09 00 09 T", "rectangles"}}) {
        expect_told(fmt::format("send {}; wait 50ms; expect-diagnostic foreign-protocol '{}'", bytes, name));
    }
    expect_told("send AA 70 01 T; wait 50ms; expect-diagnostic wrong-size STONE");
}

TEST(ForeignTalk, DebugTextAndNoiseAreNot) {
    for (const char* bytes :
         {"AA 30 T \"AA 30 CC 33 C3 3C\"", "\"AA 30 CC 33 C3 3C\" AA 30 T", "\"TX: AA 30 CC 33 C3 3C\"",
          "\"170 204\"", "FF FF FF FF FF FF", "01 03 00 00 00 01 84 0B"}) {
        expect_told(fmt::format("send {}; wait 50ms; expect-diagnostic skipped-bytes", bytes));
    }
    expect_told("send AA 40 00 08 00 00 00 07 T; expect-diagnostic unknown-command");
}

}  // namespace smartlcd::test
