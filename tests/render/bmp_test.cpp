// BMP files, written field by field.
#include "render/image_codec.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

struct Bmp {
    int header_size;
    int bits;
    int compression;
    const char* after_40;  ///< Masks, palette and gap, from byte 40 of the header on.
    const char* pixels;
    int height = 2;

    Bytes file() const {
        Bytes bytes{'B', 'M'};
        const auto put = [&](std::int64_t value, int size) {
            for (int i = 0; i < size; ++i) bytes.push_back(value >> 8 * i);
        };
        put(0, 8);
        put(14 + std::min(header_size, 40) + std::ssize(hex(after_40)), 4);
        put(header_size, 4);
        for (const int side : {3, height}) put(side, header_size == 12 ? 2 : 4);
        put(1, 2);
        put(bits, 2);
        put(compression, 4);
        bytes.resize(14 + std::min(header_size, 40));
        append(bytes, hex(after_40));
        append(bytes, hex(pixels));
        return bytes;
    }
};

constexpr const char* palette = "0000FF00 00FF0000 FF000000";

}  // namespace

TEST(Bmp, EveryUsualKindGivesTheSamePicture) {
    const char* rgb565 = "00F8 00F8 00F8 0000  00F8 E007 1F00 0000";
    for (const Bmp& bmp : {Bmp{40, 8, 0, palette, "00000000 00010200"},
                           {40, 4, 0, palette, "00000000 01200000"},
                           {40, 2, 0, palette, "00000000 18000000"},
                           {12, 8, 0, "0000FF 00FF00 FF0000", "00000000 00010200"},
                           {16, 8, 0, palette, "00000000 00010200"},
                           {40, 8, 0, palette, "00010200 00000000", -2},
                           {40, 8, 1, palette, "0300 0000 0003 00010200 0001"},
                           {40, 4, 2, palette, "0002 0101 0212 0001"},
                           {40, 4, 2, palette, "0300 0000 0003 0120"},
                           {40, 16, 3, "00F80000 E0070000 1F000000 11223344", rgb565},
                           {52, 16, 3, "00F80000 E0070000 1F000000", rgb565},
                           {56, 16, 3, "00F80000 E0070000 1F000000 00000000", rgb565},
                           {40, 16, 0, "", "007C 007C 007C 0000  007C E003 1F00 0000"},
                           {40, 24, 0, "11223344 55", "0000FF 0000FF 0000FF 000000  0000FF 00FF00 FF0000"},
                           {40, 32, 0, "", "0000FF00 0000FF00 0000FF00  0000FF00 00FF0000 FF000000"}}) {
        const Image image = render::decode_image(bmp.file(), render::Alpha::keep);
        EXPECT_THAT(image.pixels, ElementsAre(red, green, blue, red, red, red))
            << bmp.header_size << " " << bmp.bits << " " << bmp.compression;
        EXPECT_TRUE(image.alpha.empty());
    }
    const Bmp clear{56, 16, 3, "000F0000 F0000000 0F000000 00F00000", "00FF 008F 000F 0000", 1};
    EXPECT_THAT(render::decode_image(clear.file(), render::Alpha::keep).alpha, ElementsAre(255, 0x88, 0));
}

TEST(Pictures, WhatCannotBeReadIsNamed) {
    const auto why = [](const Bytes& file) {
        return error_of([&] { render::decode_image(file, render::Alpha::keep); });
    };
    EXPECT_THAT(why(Bmp{40, 24, 4, "", "00"}.file()), HasSubstr("RLE24"));
    EXPECT_THAT(why(Bmp{40, 64, 0, "", "00"}.file()), HasSubstr("a BMP with 64 bits"));
    EXPECT_THAT(why(Bmp{40, 24, 0, "", "00"}.file()), HasSubstr("it ends at byte 55"));
    EXPECT_THAT(why(Bmp{40, 8, 1, palette, "0300"}.file()), HasSubstr("its runs end"));
    EXPECT_THAT(why(hex(R"("RIFF" 00000000 "WEBP")")), HasSubstr("it is a WebP picture"));
    EXPECT_THAT(why(hex(R"("version https://git-lfs.github.com/spec/v1")")), HasSubstr("Git LFS"));
    EXPECT_THAT(why(hex(R"(89 "PNG" 0D0A1A0A 00)")), HasSubstr("a damaged PNG"));
}

}  // namespace smartlcd::test
