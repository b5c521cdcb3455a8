#include "render/image_codec.hpp"

#include <libdeflate.h>
#include <stb_image.h>

#include <climits>
#include <optional>

#include "base/error.hpp"

namespace smartlcd::render {
namespace {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

void append_chunk(Bytes& png, std::string_view type, ByteView data) {
    append_big_endian(png, data.size(), 4);
    const std::size_t start = png.size();
    append(png, bytes_of(type));
    append(png, data);
    append_big_endian(png, libdeflate_crc32(0, &png[start], png.size() - start), 4);
}

/// Each pixel is stored as its difference from the one to its left. On a flat screen most are the zeros that
/// the buffer starts with.
Bytes filtered_rows(const Image& image) {
    constexpr std::uint8_t sub_filter = 1;
    const std::size_t step = image.alpha.empty() ? 3 : 4;
    const std::size_t width = image.size.width;
    Bytes rows(image.size.height * (1 + width * step));
    for (int y = 0; y < image.size.height; ++y) {
        std::uint8_t* out = &rows[y * (1 + width * step)];
        *out++ = sub_filter;
        const Color* row = &image.at(0, y);
        Color last = black;
        for (std::size_t x = 0; x < width; ++x) {
            if (row[x] == last) continue;
            const auto left = to_rgb888(last);
            const auto pixel = to_rgb888(last = row[x]);
            for (std::size_t i = 0; i < 3; ++i) out[x * step + i] = pixel[i] - left[i];
        }
        for (int x = 0; step == 4 && x < image.size.width; ++x)
            out[x * step + 3] = image.alpha_at(x, y) - (x == 0 ? 0 : image.alpha_at(x - 1, y));
    }
    return rows;
}

Bytes compress(ByteView data) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    // Left uninitialised, as most of it is never touched.
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), data.size());
    const std::unique_ptr<std::uint8_t[]> out(new std::uint8_t[room]);
    return {out.get(), out.get() + libdeflate_zlib_compress(compressor.get(), data.data(), data.size(),
                                                            out.get(), room)};
}

/// stb_image fills the missing rows of a cut-off BMP with black instead of failing.
void check_bmp_is_whole(ByteView file, Size size) {
    if (!text_of(file).starts_with("BM") || file.size() < 34) return;
    const bool is_os2 = read_little_endian(file.subspan(14, 4)) == 12;
    const std::uint64_t bits = read_little_endian(file.subspan(is_os2 ? 24 : 28, 2));
    const std::uint64_t row = (size.width * bits + 31) / 32 * 4;
    const std::uint64_t needed = read_little_endian(file.subspan(10, 4)) + row * size.height;
    if (file.size() + 3 < needed)
        fail("it ends at byte {}, but its pixels need {} bytes", file.size(), needed);
}

/// The editor's own pictures are plain 24-bit BMP files, which stb_image takes a byte at a time.
std::optional<Image> decode_plain_bmp(ByteView file, Size size) {
    const auto field = [&](std::size_t at, std::size_t length) {
        return read_little_endian(file.subspan(at, length));
    };
    const std::size_t row_size = (std::size_t{3} * size.width + 3) / 4 * 4;
    const bool is_plain = file.size() > 54 && text_of(file).starts_with("BM") && field(14, 4) >= 40 &&
                          field(28, 2) == 24 && field(30, 4) == 0 &&
                          field(22, 4) == static_cast<std::uint64_t>(size.height) &&
                          field(10, 4) + row_size * size.height <= file.size();
    if (!is_plain) return std::nullopt;
    Image image(size);
    for (int y = 0; y < size.height; ++y) {
        const std::uint8_t* in = &file[field(10, 4) + row_size * (size.height - 1 - y)];
        Color* out = &image.at(0, y);
        for (int x = 0; x < size.width; ++x, in += 3) out[x] = rgb(in[2], in[1], in[0]);
    }
    return image;
}

}  // namespace

Image decode_image(ByteView file, Alpha alpha) {
    const int length = static_cast<int>(std::min<std::size_t>(file.size(), INT_MAX));
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(file.data(), length, &size.width, &size.height, &channels) == 0) {
        fail("it is not a PNG, BMP, JPEG or GIF picture");
    }
    // A BMP stored top row first has a negative height.
    if (size.height < 0 && size.height >= -max_side) size.height = -size.height;
    if (size.width < 1 || size.height < 1 || size.width > max_side || size.height > max_side) {
        fail("it measures {}x{}, and a picture's sides must be 1 to {}", size.width, size.height, max_side);
    }
    check_bmp_is_whole(file, size);
    if (auto plain = decode_plain_bmp(file, size)) return std::move(*plain);
    const int stride = alpha == Alpha::keep ? 4 : 3;
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> data(
        stbi_load_from_memory(file.data(), length, &size.width, &size.height, &channels, stride),
        stbi_image_free);
    if (!data)
        fail("it is damaged ({})", stbi_failure_reason() != nullptr && *stbi_failure_reason() != 0
                                       ? stbi_failure_reason()
                                       : "cut short");

    Image image(size);
    const stbi_uc* in = data.get();
    for (Color& pixel : image.pixels) {
        pixel = rgb(in[0], in[1], in[2]);
        in += stride;
    }
    if (alpha == Alpha::keep) {
        Bytes plane(image.pixels.size());
        for (std::size_t i = 0; i < plane.size(); ++i) plane[i] = data.get()[4 * i + 3];
        if (std::ranges::min(plane) < 255) image.alpha = std::move(plane);
    }
    return image;
}

Bytes encode_png(const Image& image, const PngNotes& notes) {
    Bytes png(png_signature.begin(), png_signature.end());
    Bytes header;
    append_big_endian(header, image.size.width, 4);
    append_big_endian(header, image.size.height, 4);
    const std::uint8_t color_type = image.alpha.empty() ? 2 : 6;
    append(header, Bytes{8, color_type, 0, 0, 0});
    append_chunk(png, "IHDR", header);
    for (const auto& [keyword, text] : notes) {
        append_chunk(png, "tEXt", bytes_of(fmt::format("{}{}{}", keyword, '\0', text)));
    }
    append_chunk(png, "IDAT", compress(filtered_rows(image)));
    append_chunk(png, "IEND", {});
    return png;
}

PngNotes read_png_notes(ByteView file) {
    PngNotes notes;
    if (!text_of(file).starts_with(png_signature)) return notes;
    for (file = file.subspan(png_signature.size()); file.size() >= 12;) {
        const std::uint64_t size = read_big_endian(file.first(4));
        if (size > file.size() - 12) break;
        const ByteView data = file.subspan(8, size);
        const std::string_view keyword = until_nul(data);
        if (text_of(file.subspan(4, 4)) == "tEXt" && keyword.size() < size) {
            notes.emplace(keyword, text_of(data.subspan(keyword.size() + 1)));
        }
        file = file.subspan(size + 12);
    }
    return notes;
}

}  // namespace smartlcd::render
