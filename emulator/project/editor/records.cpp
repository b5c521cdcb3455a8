#include "project/editor/records.hpp"

#include "project/project.hpp"

namespace smartlcd::project::sgtools {
namespace {

Rect read_box(Archive& in) {
    std::array<int, 4> edges{};
    for (int& edge : edges) edge = in.i32_within(-max_coordinate, max_coordinate, "an element's edge");
    return {edges[0], edges[1], std::max(0, edges[2] - edges[0]), std::max(0, edges[3] - edges[1])};
}

ElementRecord read_element(Archive& in, Layout layout, bool nested) {
    ElementRecord record{};
    record.id = in.i32();
    record.type = in.i32();
    record.box = read_box(in);
    in.color();  // the editor's outline
    record.back_color = in.color();
    record.fore_color = in.color();
    record.transparent = in.flag();
    record.flag1 = in.flag();
    record.flag2 = in.flag();
    record.param_a = in.i32();
    record.param_b = in.i32();
    record.call = in.string();
    record.font = in.string();
    record.align = in.string();
    in.string();  // a path on the author's disk
    record.image = in.string();
    record.value = in.string();
    record.target = in.string();
    record.vp = in.string();
    in.string();  // the variable's kind, often stale
    record.int_digits = in.string();
    record.decimals = in.string();
    record.format = in.string();
    in.skip(4);
    in.string();  // scroll direction
    in.string();  // preview
    for (int& n : record.n) n = in.i32();
    record.report = in.i32();
    const bool has_pip = in.i32() != 0;
    for (int i = 0; i < 3; ++i) in.string();
    in.color();
    if (has_pip) {
        if (nested) in.damaged("a pop-up's record has a pop-up of its own");
        for (int i = 0; i < 2; ++i) record.pip.push_back(read_element(in, layout, true));
        // The owner's next text lies 22 bytes on, unless a third record comes first.
        if (layout != Layout::a && !in.string_starts_in(22))
            record.pip.push_back(read_element(in, layout, true));
    }
    in.flag();
    record.min = in.i64();
    record.max = in.i64();
    in.skip(4);
    if (layout != Layout::a) {
        for (std::string& text : record.extra) text = in.string();
    }
    if (layout == Layout::c) in.skip(132);
    return record;
}

FunctionRecord read_function(Archive& in) {
    FunctionRecord record;
    in.skip(4);
    record.call = in.string();
    record.vp = in.string();
    record.value = in.string();
    in.skip(4);
    in.string();  // its label
    in.skip(4);
    record.compile_as = in.string();
    record.max = in.string();
    record.min = in.string();
    return record;
}

/// Nothing here matters, except that ending where the file does confirms the layout. A newer editor has a
/// pool more for each new type of element.
void read_trailer(Archive& in) {
    constexpr int fewest_pools = 20;
    in.skip(4);
    for (int pools = 0; pools < fewest_pools || in.remaining() > 4; ++pools) in.skip_pool();
    in.skip(4);
}

PageRecord read_page(Archive in, Layout layout) {
    PageRecord page;
    page.name = in.string();
    page.use_image = in.i32() != 0;
    page.back_color = in.color();
    page.background = in.string();
    page.timeout = in.i32();
    page.timeout_page = in.string();
    in.skip(4);
    const std::size_t count = in.count();
    if (count > max_elements_on_page) {
        in.damaged(fmt::format("the page has {} elements, and the limit is {}", count, max_elements_on_page));
    }
    for (std::size_t i = 0; i < count; ++i) {
        in.class_tag();
        page.elements.push_back(read_element(in, layout, false));
    }
    for (std::size_t left = in.count(); left > 0; --left) {
        in.class_tag();
        page.functions.push_back(read_function(in));
    }
    read_trailer(in);
    return page;
}

}  // namespace

PageRecord read_page_record(ByteView bytes, const std::string& file, std::uint32_t stamp) {
    const Layout likely = stamp < 2017000 ? Layout::a : stamp < 2018000 ? Layout::b : Layout::c;
    std::vector<Layout> layouts{Layout::c, Layout::b, Layout::a};
    std::stable_partition(layouts.begin(), layouts.end(), [&](Layout layout) { return layout == likely; });
    std::optional<ArchiveError> furthest;
    for (const Layout layout : layouts) {
        try {
            return read_page(Archive(bytes, file), layout);
        } catch (const ArchiveError& error) {
            if (!furthest || error.offset > furthest->offset) furthest = error;
        }
    }
    throw Error(furthest->what());
}

}  // namespace smartlcd::project::sgtools
