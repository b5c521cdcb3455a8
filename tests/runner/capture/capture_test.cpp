#include "capture/capture.hpp"

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

constexpr std::array packets{"AA 3D 00 08 00 00 00 D7 T", "AA 42 00 00 00 80 22 2C 20 5C 31 32 00 T",
                             "AA 70 00 01 T"};

Bytes all_packets() {
    return hex(join(packets, " "));
}

std::string hosts_bytes(std::string_view text, const std::string& label = "") {
    try {
        return to_hex(runner::make_capture(bytes_of(text), "log", label).host_bytes());
    } catch (const Error& error) {
        return error.what();
    }
}

/// In `line`, {0} is the bytes, {1} its number and {2} their count.
std::string log_of(const char* line, const char* byte, const char* separator, std::size_t per_line) {
    std::string text;
    const Bytes bytes = all_packets();
    for (std::size_t at = 0, number = 0; at < bytes.size(); ++number) {
        const std::size_t count =
            std::min(per_line > 0 ? per_line : hex(packets.at(number)).size(), bytes.size() - at);
        std::vector<std::string> spelled;
        for (const std::size_t end = at + count; at < end; ++at)
            spelled.push_back(fmt::format(fmt::runtime(byte), bytes[at], static_cast<std::int8_t>(bytes[at]),
                                          static_cast<std::uint32_t>(static_cast<std::int8_t>(bytes[at]))));
        text += fmt::format(fmt::runtime(line), join(spelled, separator), number + 98, count);
    }
    return text;
}

}  // namespace

TEST(Captures, AreReadInTheFormsThatToolsWrite) {
    for (const char* text :
         {"AA 30 CC 33 C3 3C # handshake", "0xaa, 0x30, 0xcc,\r\n0x33, 0xc3, 0x3c,", "aa30cc33c33c",
          "\\xaa\\x30\\xcc\\x33\\xc3\\x3c", "AA-30-CC-33-C3-3C", "AA:30:CC:33:C3:3C",
          "{0xAA, 0x30, 0xCC, 0x33, 0xC3, 0x3C};", "[12:00:01.250] TX: AA 30 CC\n12:00:01.251 -> 33 C3 3C",
          "AAh 30h CCh 33h C3h 3Ch", "00000000: aa30 cc33 c33c                           .0.3.<",
          "00000000  aa 30 cc 33 c3 3c   |.0.3.<|\n00000006",
          "Time [s],Value,Parity Error\n0.1,0xAA,\n0.2,0x30,\n0.3,0xCC,\n0.4,0x33,\n0.5,0xC3,\n0.6,0x3C,",
          "uart-1: AA\nuart-1: 30\nuart-1: CC\nuart-1: 33\nuart-1: C3\nuart-1: 3C",
          "\xAA\x30\xCC\x33\xC3\x3C"}) {
        EXPECT_EQ(hosts_bytes(text), "AA 30 CC 33 C3 3C") << text;
    }
    EXPECT_EQ(
        to_hex(runner::parse_capture(bytes_of("AA 3D 00 08 00 00 00 07\n00-08-00-00-00-07\n30:31:32"), "c")),
        "AA 3D 00 08 00 00 00 07 00 08 00 00 00 07 30 31 32");
    EXPECT_THAT(error_of([] { runner::parse_capture(bytes_of("AA 30\nCC 3G"), "c.hex"); }),
                HasSubstr("c.hex:2: '3G'"));
}

TEST(Captures, AnySpellingGoesWithAnySurroundings) {
    for (const char* line :
         {"{0}\n", "2024-03-05T14:22:00.{1:03}Z {0}\r\n", "1709648520.{1:03} INFO lcd.c:{1} {0}\n",
          "{1} {0}\n", "[{1:5}.000000] ttyS1: {0}\r",
          "Mar  5 14:22:00 pi app[{1}]: sent {2} bytes: {0}\nMar  5 14:22:00 pi app[{1}]: fan 10 20 30\n",
          "2024-03-05 14:22:00,{1:03} - DEBUG - {0} ({2} bytes)\n",
          "\x1B[0;32mD ({1}) lcd: {0} \x1B[0m\nE ({1}) add: bad face 1\n",
          "03-05 14:22:00.{1:03}  1234  5678 D Lcd : [{0}]\n", "\xB7\xA2\xCB\xCD:{0}\n", "Отправлено: {0}\n",
          "TX len={2} {0}\n", "    {0}, /* {1} */\n",
          "> 2024/03/05 14:22:00.{1:06} length={2} from=0 to=11\n {0}\n", "<14:22:00.{1:03}> {0}\n\n"}) {
        for (const auto& [byte, separator] : {std::pair("{0:02X}", " "),
                                              {"{0:x}", " "},
                                              {"0x{0:02x}", ", "},
                                              {"{0:02x}", ""},
                                              {"{0:02X}", "-"},
                                              {"{2:X}", " "},
                                              {"{0}", ","},
                                              {"{1}", ", "},
                                              {"\\x{0:02x}", ""},
                                              {"<{0:02X}>", ""},
                                              {"{0:02X}", " "},
                                              {"{0:08b}", " "}}) {
            for (const std::size_t per_line : {0, 16, 5}) {
                const std::string text = log_of(line, byte, separator, per_line);
                EXPECT_EQ(hosts_bytes(text), to_hex(all_packets())) << text;
            }
        }
    }
}

TEST(Captures, WhatRealDumpersWrite) {
    const TempDir folder;
    const Bytes bytes = hex(fmt::format(
        "{0} AA 90 00 00 00 00 00 50 {1} T {0} AA 42 00 00 00 80 \"ab 12 3 face 00 11 22 x\" 00 T",
        to_hex(all_packets()), to_hex(Bytes(80))));
    folder.write("raw", text_of(bytes));
    for (const char* command :
         {"cat", "xxd", "xxd -g1 -u", "xxd -p", "xxd -i", "xxd -b", "xxd -e", "hexdump", "hexdump -C",
          "hexdump -b", "od -x", "od -tx1z", "od -An -v -tu1", "od -Ad -tx4", "od -Ax -td1",
          "$PYTHON -c 'import sys; print(open(sys.argv[1], \"rb\").read())'",
          "$PYTHON -c 'import sys; print(list(open(sys.argv[1], \"rb\").read()))'"}) {
        const std::string text = shell(fmt::format("{} raw", command), folder).out;
        EXPECT_EQ(hosts_bytes(text), to_hex(bytes)) << command << "\n" << text;
    }
}

TEST(Captures, ADumpsRepeatsHaveALimit) {
    const std::string start = "00000000  aa 30 cc 33 c3 3c 00 00  00 00 00 00 00 00 00 00\n*\n";
    EXPECT_EQ(hex(hosts_bytes(start + "00000100\n")).size(), 256U);
    EXPECT_THAT(hosts_bytes(start + "07000000\n"), HasSubstr("the limit of 4 MiB; make it with -v"));
}

TEST(Captures, TablesInAnyRadixWithAnySeparator) {
    for (const auto& [header, row] : {std::pair("Time [s],Value,Parity Error\n", "0.{1:06},{0},\n"),
                                      {"Zeit;Wert\r\n", "0,{1:06};{0}\r\n"},
                                      {"", "{1}\t1.5e-3\t{0}\n"},
                                      {"Time,Value\n", "0,{1:06},{0}\n"},
                                      {"My capture\n\nname,type,start_time,data\n",
                                       "\"Async Serial [1]\",\"data\",\"0,{1}\",\"{0}\"\n"}}) {
        for (const char* byte : {"0x{0:02X}", "{0:X}", "{0}", "0b{0:08b}", "\\x{0:02X}", "'{0}'"}) {
            const std::string text = header + log_of(row, byte, "", 1);
            EXPECT_EQ(hosts_bytes(text), to_hex(all_packets())) << text;
            EXPECT_EQ(hosts_bytes(os::Transcoder("UTF-8", "UTF-16").convert(text).text),
                      to_hex(all_packets()))
                << text;
        }
    }
    std::string characters = "name,start_time,data\n";
    for (const std::uint8_t byte : all_packets())
        characters += fmt::format("\"Serial\",0.1,\"{}\"\n", byte == 0     ? "\\0"
                                                             : byte == '"' ? "\"\""
                                                                           : printable(text_of({&byte, 1})));
    EXPECT_EQ(hosts_bytes(characters), to_hex(all_packets()));
}

TEST(Captures, TheContentSaysWhichLabelIsTheHost) {
    for (const auto& [host, module] : {std::pair("TX:", "RX:"),
                                       {"RX:", "TX:"},
                                       {"OUT", "IN"},
                                       {"-->", "<--"},
                                       {"<<", ">>"},
                                       {"发送", "接收"},
                                       {"COM4", "COM3"},
                                       {"Gesendet:", "Empfangen:"}}) {
        const std::string text = fmt::format(
            "{0} AA 3E 00 08\n{1} AA 78 00 01 01 CC 33 C3 3C\n{0} 00 00 CC 33 C3 3C\n{1} AA 3E 00 07 CC 33 "
            "C3 3C\n{1} 3A 3E\n",
            host, module);
        EXPECT_EQ(hosts_bytes(text), "AA 3E 00 08 00 00 CC 33 C3 3C") << text;
    }
    std::string by_name = "Time,Channel,Value\n";
    std::string by_column = "Time,A,B\n";
    const Bytes report = hex("AA 72 00 01 00 01 T");
    for (std::size_t i = 0; i < report.size(); ++i) {
        by_name += fmt::format("0.1,0,{}\n0.2,1,{}\n", report[i], hex("AA 3E 00 08 00 00 T")[i]);
        by_column += fmt::format("0.1,{},\n0.2,,{}\n", report[i], hex("AA 3E 00 08 00 00 T")[i]);
    }
    for (const std::string& table : {by_name, by_column})
        EXPECT_EQ(hosts_bytes(table), "AA 3E 00 08 00 00 CC 33 C3 3C") << table;
    const char* both = "TX: AA 30 CC 33 C3 3C\nRX: AA 78 00 01 01 CC 33 C3 3C";
    EXPECT_EQ(hosts_bytes(both, "rx"), "AA 78 00 01 01 CC 33 C3 3C");
    EXPECT_THAT(hosts_bytes(both, "A"), HasSubstr("no bytes have the label 'A'; give 'TX' or 'RX'"));
    EXPECT_EQ(hosts_bytes("TX: AA 3E 00 08 CC 33 C3 3C"), "AA 3E 00 08 CC 33 C3 3C");
    EXPECT_EQ(hosts_bytes("RX: AA 3E 00 08 CC 33 C3 3C"), "");
}

TEST(Captures, SourceCodeIsReadAsItsCompilerWould) {
    for (const char* text : {"uint8_t b[] = {0xAA, 0x70, 0, 25, 0xCC, 0x33, 0xC3, 0x3C};",
                             "{0xAAu, 0x70U, 0x00u,\n 25u, 0xCCu, 0x33u, 0xC3u, 0x3Cu}",
                             "ser.write(bytes([0xAA,0x70,0x00,\n25,0xCC,0x33,0xC3,0x3C]))",
                             "{(byte)0xAA, 0x70, 0x00, 0x19, (byte) 0xCC, 0x33, (byte)0xC3, 0x3C}",
                             "0xAA, // header\n0x70,\n// the page\n0,\n25,\n0xCC, 0x33, 0xC3, 0x3C",
                             "write(3, 0x7ffe, 0x08): AA 70 00 19 CC 33 C3 3C", "$AA$70$00$19$CC$33$C3$3C"})
        EXPECT_EQ(hosts_bytes(text), "AA 70 00 19 CC 33 C3 3C") << text;
}

TEST(Captures, OnlyTheHostsBytesAreTakenAndAllOfThem) {
    const std::string page = "AA 70 00 01 CC 33 C3 3C";
    const std::string both = page + " AA 3E 00 08 00 00 CC 33 C3 3C";
    for (const char* text :
         {"TX: {0} AA 3E 10 bytes\nTX: 00 08 00 00 CC 33 C3 3C 8 bytes",
          "Time,Dir,Data,Len\n0.1,TX,{0} AA 3E,10\n0.2,TX,00 08 00 00 CC 33 C3 3C,8",
          "TX: {0}\nTX: b'\\xaa>\\x00\\x08\\x00\\x00\\xcc3\\xc3<'",
          "TX: {0}\nTX: 170 62 0 8 0 0 204 51 195 60",
          "hex: {0}\nraw: b'\\xaap\\x00\\x01\\xcc3\\xc3<'\nhex: AA 3E 00 08 00 00 CC 33 C3 3C",
          "TX: {0}\nRX: {0}\nTX: AA 3E 00 08 00 00 CC 33 C3 3C\nRX: AA 3E 00 05 CC 33 C3 3C",
          "UART1 TX: {0}\nUART2 TX: 01 03 00 00 00 0A C5 CD\nUART1 TX: AA 3E 00 08 00 00 CC 33 C3 3C",
          "send all: {0}\nsend all: AA 3E\nsend address: 00 08 00 00\nsend all: CC 33 C3 3C"})
        EXPECT_EQ(hosts_bytes(fmt::format(fmt::runtime(text), page)), both) << text;
}

TEST(Captures, WithoutAPacketTheReasonIsGiven) {
    EXPECT_THAT(hosts_bytes("PK\3\4\xAA\x30"), HasSubstr("it is a zip"));
    EXPECT_THAT(hosts_bytes("TX: AA 30 CC 33 C3 3C\nTX: AA 70 0O 01 CC 33 C3 3C"), HasSubstr("log:2: '0O'"));
    EXPECT_THAT(hosts_bytes(""), HasSubstr("it is empty"));
    EXPECT_THAT(hosts_bytes("Booting\ntemp 25\nadd a face\n"),
                AllOf(HasSubstr("there is no packet in it"), Not(HasSubstr(".bin"))));
    EXPECT_THAT(hosts_bytes("AA7001CC33C33C\nAA3D08000D7CC33C33C\n"),
                AllOf(HasSubstr("log:2: "), HasSubstr("leading zeros")));
    EXPECT_THAT(hosts_bytes("AA 30 CC 33 C3 3C\nAA 70 O0 01 CC 33 C3 3C\n"), HasSubstr("log:2: 'O0'"));
    const Outcome outcome = shell("echo 01 02 03 | smartlcd decode", TempDir());
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("no whole packet"));
}

TEST(Captures, OurOwnOutputIsReadBackWithItsTimes) {
    const TempDir folder;
    folder.write(
        "in.log",
        fmt::format("[14:22:00.123] TX: {}\n[14:22:01.500] RX: 3A 3E\n[14:22:02.000] TX: AA 99 CC 33 C3 3C",
                    to_hex(hex("AA 90 00 00 00 00 00 40 " + to_hex(Bytes(64, 7)) + " T"))));
    const std::string decoded = shell("smartlcd decode in.log", folder).out;
    EXPECT_THAT(lines(trim(decoded)), ElementsAre(::testing::StartsWith("14:22:00.123 host > Flash_write"),
                                                  "14:22:01.500 lcd  < ack  [3A 3E]",
                                                  ::testing::StartsWith("14:22:02.000 host >")));
    const std::string sent = hosts_bytes(contents_of(folder / "in.log"));
    for (const char* command :
         {"decode in.log", "decode in.log --json", "render --input in.log --ack on -o a.png --trace",
          "render --input in.log --ack on -o a.png --trace=json"})
        EXPECT_EQ(hosts_bytes(shell(fmt::format("smartlcd {} 2>&1", command), folder).out), sent) << command;
    EXPECT_EQ(shell("smartlcd decode in.log --json | smartlcd decode", folder).out, decoded);
    folder.write("a.scenario", "ack on\nsend-file in.log host TX\nexpect \":>!>\"\nexpect-nothing");
    EXPECT_THAT(shell("smartlcd test .", folder).out,
                AllOf(HasSubstr("1 passed"), HasSubstr("the host is 'TX'")));
}

TEST(Captures, EachLogFromTheFieldGivesItsPackets) {
    NEEDS_SAMPLES();
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(sample("../field/logs"))) {
        const std::string name = entry.path().filename();
        EXPECT_THAT(hosts_bytes(contents_of(entry.path())),
                    name == "arduino-nosep.txt" ? ::testing::Matcher<std::string>(HasSubstr("leading zeros"))
                    : name == "short-read.txt"
                        ? ::testing::Matcher<std::string>("AA 3E 00 08 CC 33 C3 3C")
                        : to_hex(hex("AA 3D 00 08 00 00 00 D7 T AA 42 00 00 00 80 48 69 00 T AA 70 00 01 T")))
            << name;
        ++count;
    }
    EXPECT_GE(count, 17);
}

}  // namespace smartlcd::test
