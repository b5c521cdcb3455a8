#include "base/encoding.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

TEST(Text, PrintableEscapesWhatATerminalWouldObey) {
    EXPECT_EQ(printable("a\x1B[2J\n\xFF é"), "a\\x1B[2J\\x0A\\xFF é");
    EXPECT_THAT(printable("\xC2\x9B"), Not(HasSubstr("\x9B")));
}

TEST(Text, QuotingAndTokenizingAreInverses) {
    using namespace std::string_literals;
    const std::string text = "a \"b\" \\ \n\0\xFF#é"s;
    EXPECT_EQ(tokenize(quote(text)).at(0).text, text);
    EXPECT_EQ(tokenize("'C:\\new' \"C:\\new\" # gone", Escapes::quote_only).at(1).text, "C:\\new");
    EXPECT_THAT(error_of([] { tokenize("\"open"); }), HasSubstr("closing quote"));
}

TEST(Text, HexComesInAnySpelling) {
    EXPECT_EQ(hex("aa 0x30,0XcC, 33C3 0x7 \"A\""), (Bytes{0xAA, 0x30, 0xCC, 0x33, 0xC3, 0x07, 0x41}));
    EXPECT_THAT(error_of([] { hex("AA 3"); }), HasSubstr("'3' is not bytes"));
}

TEST(Text, FilesAreDecodedByTheirMark) {
    EXPECT_EQ(decode_text_file(hex("FF FE 61 00 E9 00"), "f"), "aé");
    EXPECT_EQ(decode_text_file(hex("00 61 00 E9"), "f"), "aé");
    EXPECT_EQ(decode_text_file(hex("EF BB BF 61"), "f"), "a");
    EXPECT_THAT(error_of([] { decode_text_file(bytes_of("one\ntw\xE9"), "f"); }), HasSubstr("f:2:3:"));
}

TEST(Time, DatesAndDurations) {
    EXPECT_EQ(to_string(DateTime::from(parse_date_time("2024-02-28T23:59:58")->since_2000() +
                                       std::chrono::seconds(2))),
              "2024-02-29T00:00:00");
    EXPECT_FALSE(parse_date_time("2023-02-29"));
    EXPECT_EQ(parse_duration("1.5s"), std::chrono::milliseconds(1500));
    EXPECT_EQ(parse_duration(to_string(Duration(1087))), Duration(1087));
    EXPECT_FALSE(parse_duration("500"));
}

}  // namespace smartlcd::test
