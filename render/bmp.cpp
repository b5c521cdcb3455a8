#include "render/bmp.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/error.hpp"

namespace smartlcd::render {
namespace {

enum Compression { uncompressed, rle8, rle4, bit_fields, embedded_jpeg, embedded_png, alpha_bit_fields };

/// The bits of a pixel that hold one channel.
class Channel {
public:
    explicit Channel(std::uint32_t mask = 0)
        : mask_(mask),
          shift_(mask == 0 ? 0 : std::countr_zero(mask)),
          width_(static_cast<int>(std::bit_width(mask >> shift_))) {}

    bool exists() const { return mask_ != 0; }

    /// From 0 to 255. A narrow channel repeats its bits.
    int of(std::uint32_t pixel) const {
        if (!exists()) return 0;
        std::uint64_t value = (pixel & mask_) >> shift_;
        int width = width_;
        for (; width < 8; width *= 2) value |= value << width;
        return static_cast<int>(value >> (width - 8));
    }

private:
    std::uint32_t mask_;
    int shift_;
    int width_;
};

class BmpReader {
public:
    explicit BmpReader(ByteView file)
        : file_(file),
          header_size_(field(14, 4)),
          is_oldest_(header_size_ == 12),
          bits_(field(is_oldest_ ? 24 : 28, 2)),
          compression_(header_size_ < 20 ? 0 : field(30, 4)) {}

    Image read(Alpha alpha) {
        if (header_size_ < 12 || header_size_ > 4096)
            fail("it starts as a BMP, but no BMP has a header of {} bytes", header_size_);
        if (field(10, 4) > file_.size()) cut_short(field(10, 4));
        const ByteView data = file_.subspan(field(10, 4));
        if ((compression_ == embedded_jpeg || compression_ == embedded_png) && bits_ == 0 &&
            !text_of(data).starts_with("BM"))
            return decode_image(data, alpha);
        const std::int64_t width = is_oldest_ ? field(18, 2) : sign_extend(field(18, 4), 4);
        const std::int64_t height = is_oldest_ ? field(20, 2) : sign_extend(field(22, 4), 4);
        check_sides(width, std::abs(height));
        is_top_down_ = height < 0;
        image_ = Image({static_cast<int>(width), static_cast<int>(std::abs(height))});
        check_kind();
        if (bits_ <= 8) read_palette();
        if (compression_ == rle8 || compression_ == rle4) {
            read_runs(data);
        } else {
            read_rows(data, alpha);
        }
        return std::move(image_);
    }

private:
    std::uint32_t field(std::size_t at, std::size_t size) const {
        if (at + size > file_.size()) cut_short(at + size);
        return static_cast<std::uint32_t>(read_little_endian(file_.subspan(at, size)));
    }

    [[noreturn]] void cut_short(std::size_t needed) const {
        fail("it ends at byte {}, but its pixels need {} bytes", file_.size(), needed);
    }

    void check_kind() const {
        const bool has_masks = compression_ == bit_fields || compression_ == alpha_bit_fields;
        const bool is_plain =
            compression_ == uncompressed && (bits_ == 24 || (std::has_single_bit(bits_) && bits_ <= 32));
        if (is_plain || (has_masks && (bits_ == 16 || bits_ == 32)) || (compression_ == rle8 && bits_ == 8) ||
            (compression_ == rle4 && bits_ == 4))
            return;
        const char* name = compression_ == 3 && bits_ == 1    ? " (OS/2's Huffman coding)"
                           : compression_ == 4 && bits_ == 24 ? " (OS/2's RLE24)"
                                                              : "";
        fail("it is a BMP with {} bits a pixel and compression {}{}, which is not read; save it with 24 bits",
             bits_, compression_, name);
    }

    void read_palette() {
        const std::size_t step = is_oldest_ ? 3 : 4;
        const std::size_t end = field(10, 4);
        for (std::size_t i = 0, at = 14 + header_size_; i < palette_.size() && at + step <= end;
             ++i, at += step)
            palette_[i] = rgb(file_[at + 2], file_[at + 1], file_[at]);
    }

    int row_of(int stored) const { return is_top_down_ ? stored : image_.size.height - 1 - stored; }

    /// Red, green, blue and alpha.
    std::array<Channel, 4> channels() const {
        if (compression_ == uncompressed) {
            if (bits_ == 16) return {Channel(0x7C00), Channel(0x03E0), Channel(0x001F), Channel()};
            return {Channel(0xFF0000), Channel(0xFF00), Channel(0xFF), Channel(bits_ == 32 ? 0xFF000000 : 0)};
        }
        const bool has_alpha = header_size_ >= 56 || compression_ == alpha_bit_fields;
        return {Channel(field(54, 4)), Channel(field(58, 4)), Channel(field(62, 4)),
                Channel(has_alpha ? field(66, 4) : 0)};
    }

    void read_rows(ByteView data, Alpha alpha) {
        const auto [width, height] = image_.size;
        const std::size_t used = (std::size_t{bits_} * width + 7) / 8;
        const std::size_t stride = (used + 3) / 4 * 4;
        // Some programs leave out the last row's padding.
        if (data.size() < stride * (height - 1) + used) cut_short(field(10, 4) + stride * height);
        const auto [red, green, blue, opacity] = channels();
        if (alpha == Alpha::keep && bits_ > 8 && opacity.exists()) image_.alpha.resize(image_.pixels.size());
        for (int y = 0; y < height; ++y) {
            const std::uint8_t* in = &data[stride * y];
            Color* out = &image_.at(0, row_of(y));
            for (int x = 0; x < width && bits_ == 24; ++x, in += 3) out[x] = rgb(in[2], in[1], in[0]);
            for (std::uint32_t x = 0; x < static_cast<std::uint32_t>(width) && bits_ <= 8; ++x)
                out[x] = palette_[in[x * bits_ / 8] >> (8 - bits_ - x * bits_ % 8) & ((1 << bits_) - 1)];
            for (int x = 0; x < width && (bits_ == 16 || bits_ == 32); ++x, in += bits_ / 8) {
                const auto pixel = static_cast<std::uint32_t>(read_little_endian({in, bits_ / 8}));
                out[x] = rgb(red.of(pixel), green.of(pixel), blue.of(pixel));
                if (!image_.alpha.empty()) image_.alpha[image_.index(x, row_of(y))] = opacity.of(pixel);
            }
        }
        // Most programs leave the fourth byte at 0, and mean nothing by it.
        if (!image_.alpha.empty() &&
            (std::ranges::max(image_.alpha) == 0 || std::ranges::min(image_.alpha) == 255))
            image_.alpha.clear();
    }

    /// Pixels that the runs pass over have the palette's first colour.
    void read_runs(ByteView data) {
        enum Escape { end_of_row, end_of_picture, jump };
        std::ranges::fill(image_.pixels, palette_[0]);
        Point at;
        const auto take = [&](std::size_t count) {
            if (data.size() < count)
                fail("its runs end at byte {}, in row {} of {}", file_.size(), at.y + 1, image_.size.height);
            return std::exchange(data, data.subspan(count)).first(count);
        };
        const auto put = [&](std::uint8_t byte, int index) {
            if (at.x < image_.size.width)
                image_.at(at.x++, row_of(at.y)) = palette_[bits_ == 8       ? byte
                                                           : index % 2 == 0 ? byte >> 4
                                                                            : byte & 15];
        };
        while (at.y < image_.size.height &&
               !(data.empty() && at == Point{image_.size.width, image_.size.height - 1})) {
            const ByteView pair = take(2);
            if (pair[0] > 0) {
                for (int i = 0; i < pair[0]; ++i) put(pair[1], i);
            } else if (pair[1] == end_of_row) {
                at = {0, at.y + 1};
            } else if (pair[1] == end_of_picture) {
                return;
            } else if (pair[1] == jump) {
                const ByteView by = take(2);
                at = {std::min(at.x + by[0], image_.size.width), at.y + by[1]};
            } else {
                const ByteView plain = take((pair[1] * bits_ + 15) / 16 * std::size_t{2});
                for (int i = 0; i < pair[1]; ++i) put(plain[i * bits_ / 8], i);
            }
        }
    }

    ByteView file_;
    std::uint32_t header_size_;
    bool is_oldest_;  ///< OS/2's first header, with sizes of 16 bits.
    std::uint32_t bits_;
    std::uint32_t compression_;
    bool is_top_down_ = false;
    std::array<Color, 256> palette_{};
    Image image_;
};

}  // namespace

Image decode_bmp(ByteView file, Alpha alpha) {
    return BmpReader(file).read(alpha);
}

}  // namespace smartlcd::render
