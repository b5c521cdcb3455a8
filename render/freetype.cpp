#include "render/freetype.hpp"

#include <memory>
#include <span>

namespace smartlcd::render {

FT_Library freetype() {
    thread_local const std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library(
        [] {
            FT_Library created = nullptr;
            if (FT_Init_FreeType(&created) != 0) throw std::bad_alloc();
            return created;
        }(),
        FT_Done_FreeType);
    return library.get();
}

Coverage rasterize(FT_Outline& outline, const Rect& clip, bool smooth) {
    struct Job {
        Coverage coverage;
        bool smooth;
    } job{{}, smooth};
    FT_Raster_Params params{};
    params.flags = FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT | FT_RASTER_FLAG_CLIP;
    params.clip_box = {clip.x, clip.y, clip.right(), clip.bottom()};
    params.user = &job;
    params.gray_spans = [](int y, int count, const FT_Span* spans, void* user) {
        // A little under half, so that thin strokes survive.
        constexpr int ink_from = 112;
        Job& target = *static_cast<Job*>(user);
        for (const FT_Span& span : std::span(spans, count)) {
            const int solid = span.coverage >= ink_from ? 255 : 0;
            target.coverage.add(span.x, y, span.len, target.smooth ? span.coverage : solid);
        }
    };
    if (!clip.empty()) FT_Outline_Render(freetype(), &outline, &params);
    return std::move(job.coverage);
}

}  // namespace smartlcd::render
