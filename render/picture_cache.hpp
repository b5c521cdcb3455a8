#pragma once

#include <list>
#include <unordered_map>

#include "base/diagnostic.hpp"
#include "render/image.hpp"

namespace smartlcd::render {

/// The warning about a picture whose loading threw `why`.
Diagnostic unreadable(const Picture& picture, std::string_view why);

/// Keeps the most recently used pictures decoded, within a budget.
class PictureCache {
public:
    static constexpr std::size_t default_budget = std::size_t{16} << 20;

    explicit PictureCache(DiagnosticSink report, std::size_t budget = default_budget)
        : report_(std::move(report)), budget_(budget) {}

    /// A picture that cannot be loaded is reported and gives an image of no size.
    std::shared_ptr<const Image> get(const PicturePtr& picture);
    std::size_t bytes_held() const { return held_; }

private:
    struct Entry {
        PicturePtr picture;
        std::shared_ptr<const Image> image;
    };

    DiagnosticSink report_;
    std::size_t budget_;
    std::size_t held_ = 0;
    std::list<Entry> recent_;
    std::unordered_map<const Picture*, std::list<Entry>::iterator> index_;
};

}  // namespace smartlcd::render
