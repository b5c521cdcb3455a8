#include "render/image_codec.hpp"

#include <libdeflate.h>
#include <stb_image.h>

#include <climits>
#include <optional>

#include "base/error.hpp"
#include "render/bmp.hpp"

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

/// What a file is that stb_image does not take.
std::string_view nature_of(ByteView file) {
    using namespace std::string_view_literals;
    const std::string_view start = text_of(file).substr(0, 512);
    const auto has = [&](std::string_view mark, std::size_t at = 0) {
        return start.substr(std::min(at, start.size())).starts_with(mark);
    };
    if (file.empty()) return "empty";
    if (has(png_signature)) return "a damaged PNG";
    if (has("\xFF\xD8\xFF"))
        return "a JPEG that is damaged, or of a rare kind (lossless, arithmetic or 12-bit)";
    if (has("GIF8")) return "a damaged GIF";
    if (has("RIFF") && has("WEBP", 8)) return "a WebP picture";
    if (has("II*\0"sv) || has("MM\0*"sv)) return "a TIFF picture";
    if (has("ftyp", 4)) return "an HEIC or AVIF picture";
    if (has("\0\0\1\0"sv)) return "a Windows icon";
    if (has("BA")) return "an OS/2 bitmap array";
    if (has("version https://git-lfs"))
        return "a Git LFS pointer, which `git lfs pull` replaces with the picture";
    if (start.find("<svg") != std::string_view::npos) return "an SVG drawing";
    return "no picture that we know";
}

}  // namespace

void check_sides(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1 || width > max_side || height > max_side)
        fail("it measures {}x{}, and a picture's sides must be 1 to {}", width, height, max_side);
}

Image decode_image(ByteView file, Alpha alpha) {
    if (text_of(file).starts_with("BM")) return decode_bmp(file, alpha);
    const int length = static_cast<int>(std::min<std::size_t>(file.size(), INT_MAX));
    Size size;
    int channels = 0;
    if (stbi_info_from_memory(file.data(), length, &size.width, &size.height, &channels) == 0)
        fail("it is {}; a picture must be a PNG, BMP, JPEG or GIF", nature_of(file));
    check_sides(size.width, size.height);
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
