#include "render/picture_cache.hpp"

#include "base/error.hpp"

namespace smartlcd::render {
namespace {

std::size_t cost_of(const Image& image) {
    constexpr std::size_t bookkeeping = 256;
    return bookkeeping + image.pixels.size() * sizeof(Color) + image.alpha.size();
}

}  // namespace

Diagnostic unreadable(const Picture& picture, std::string_view why) {
    const bool names_it = why.find(picture.name) != std::string_view::npos;
    return {codes::missing_picture, names_it ? std::string(why) : fmt::format("{}: {}", picture.name, why)};
}

std::shared_ptr<const Image> PictureCache::get(const PicturePtr& picture) {
    if (const auto found = index_.find(picture.get()); found != index_.end()) {
        recent_.splice(recent_.begin(), recent_, found->second);
        return found->second->image;
    }
    auto image = std::make_shared<Image>();
    try {
        *image = picture->load();
    } catch (const Error& error) {
        if (report_) report_(unreadable(*picture, error.what()));
    }
    held_ += cost_of(*image);
    while (held_ > budget_ && !recent_.empty()) {
        held_ -= cost_of(*recent_.back().image);
        index_.erase(recent_.back().picture.get());
        recent_.pop_back();
    }
    recent_.push_front({picture, image});
    index_[picture.get()] = recent_.begin();
    return image;
}

}  // namespace smartlcd::render
