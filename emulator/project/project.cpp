#include "project/project.hpp"

#include <sha1.h>

#include "base/error.hpp"
#include "project/fonts.hpp"

namespace smartlcd::project {

const Page* Project::find_page(int id) const {
    const auto found = pages.find(id);
    return found == pages.end() ? nullptr : &found->second;
}

FontPtr Project::find_font(int id) const {
    const auto found = fonts.find(id);
    return found == fonts.end() ? stock_font(id) : found->second;
}

std::optional<Bytes> Project::read_file(const std::string& path) const {
    // On a real drive the project's files lie in THMT.
    const std::string plain = path.starts_with("thmt/") ? path.substr(5) : path;
    if (plain == "usr.bin" && usr_bin) return usr_bin;
    if (!folder) return std::nullopt;
    try {
        return folder->read(path_in(disk, folder->find(path_in(disk, path)) ? path : plain));
    } catch (const Error&) {
        return std::nullopt;
    }
}

PicturePtr find_picture(const std::map<int, Artwork>& artworks, std::optional<int> id) {
    const auto found = id ? artworks.find(*id) : artworks.end();
    return found == artworks.end() || found->second.frames.empty() ? nullptr : found->second.frames[0];
}

std::string describe(const Page& page) {
    return page.name.empty() ? fmt::format("page {}", page.id)
                             : fmt::format("page {} ({})", page.id, page.name);
}

std::string describe(const Page& page, const Element& element) {
    return fmt::format("{}, {} {}", describe(page), element.is<Unsupported>() ? "element" : element.tag(),
                       element.id);
}

std::string hash_password(std::string_view password) {
    std::array<char, SHA1_DIGEST_STRING_LENGTH> digest{};
    return SHA1Data(bytes_of(password).data(), password.size(), digest.data());
}

}  // namespace smartlcd::project
