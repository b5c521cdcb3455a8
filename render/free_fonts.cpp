#include "render/free_fonts.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <array>
#include <stdexcept>

#include "base/embedded.hpp"

SMARTLCD_EMBEDDED(terminus)
SMARTLCD_EMBEDDED(terminus_bold)
SMARTLCD_EMBEDDED(dejavu)
SMARTLCD_EMBEDDED(dejavu_bold)
SMARTLCD_EMBEDDED(dseg)
SMARTLCD_EMBEDDED(unifont)
SMARTLCD_EMBEDDED(sans)
SMARTLCD_EMBEDDED(sans_bold)
SMARTLCD_EMBEDDED(comic_bold)

namespace smartlcd::render {
namespace {

struct SourceFile {
    std::string_view name;
    ByteView (*bytes)();
};

constexpr std::array files{SourceFile{"Terminus", embedded_terminus},
                           SourceFile{"Terminus Bold", embedded_terminus_bold},
                           SourceFile{"DejaVu Sans Mono", embedded_dejavu},
                           SourceFile{"DejaVu Sans Mono Bold", embedded_dejavu_bold},
                           SourceFile{"DSEG7 Classic Bold", embedded_dseg},
                           SourceFile{"Unifont", embedded_unifont},
                           SourceFile{"Liberation Sans", embedded_sans},
                           SourceFile{"Liberation Sans Bold", embedded_sans_bold},
                           SourceFile{"Comic Neue Bold", embedded_comic_bold}};

}  // namespace

FT_Face face_of(FreeFont source) {
    thread_local std::array<FT_Face, files.size()> faces{};
    const auto index = static_cast<std::size_t>(source);
    if (faces[index] == nullptr) {
        const ByteView bytes = files[index].bytes();
        if (FT_New_Memory_Face(freetype(), bytes.data(), static_cast<FT_Long>(bytes.size()), 0,
                               &faces[index]) != 0) {
            throw std::runtime_error(
                fmt::format("FreeType cannot open the built-in font {}", files[index].name));
        }
    }
    return faces[index];
}

std::string_view identity_of(FreeFont source) {
    static const auto identities = [] {
        std::array<std::string, files.size()> list;
        for (std::size_t i = 0; i < files.size(); ++i) {
            // A font file starts with a directory that holds the checksum of each of its tables.
            const ByteView directory = files[i].bytes().first(256);
            list[i] = fmt::format("{} {:08X}", files[i].name,
                                  libdeflate_crc32(0, directory.data(), directory.size()));
        }
        return list;
    }();
    return identities[static_cast<std::size_t>(source)];
}

}  // namespace smartlcd::render
