#include "base/error.hpp"
#include "base/os/files.hpp"
#include "console.hpp"
#include "fes4335/controller.hpp"
#include "render/image_codec.hpp"

namespace smartlcd::cli {

int make_flash_image(const FlashImageOptions& options) {
    const fes4335::Table table = fes4335::load_table(options.command_table);
    Bytes flash;
    std::vector<std::string> rows;
    for (const std::string& path : options.pictures) {
        const Bytes file = os::read_file(path);
        try {
            const Image image = render::decode_image(file, render::Alpha::keep);
            rows.push_back(fmt::format("address=0x{:06X} width={} height={} length={} {}", flash.size(),
                                       image.size.width, image.size.height, 2 * image.pixels.size(),
                                       printable(path)));
            for (std::size_t i = 0; i < image.pixels.size(); ++i)
                table.append_pixel(flash, image.alpha.empty()
                                              ? image.pixels[i]
                                              : blend(black, image.pixels[i], image.alpha[i]));
            if (flash.size() > fes4335::flash_capacity)
                fail("with it the image has {} bytes, and the flash holds {}", flash.size(),
                     fes4335::flash_capacity);
        } catch (const Error& error) {
            fail("{}: {}", path, error.what());
        }
    }
    os::write_file(options.output, flash);
    print_result(join(rows, "\n"));
    return exit_fine;
}

}  // namespace smartlcd::cli
