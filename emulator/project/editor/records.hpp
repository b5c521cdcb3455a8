// The records of the editor's page files, read but not yet interpreted.
#pragma once

#include <array>
#include <vector>

#include "project/editor/archive.hpp"
#include "render/geometry.hpp"

namespace smartlcd::project::sgtools {

/// Page files have no version field. Each generation of the editor added to the element record.
enum class Layout { a, b, c };

/// Every type of element has all these fields, and gives them its own meaning.
struct ElementRecord {
    int id;
    int type;
    Rect box;
    Color back_color;
    Color fore_color;
    bool transparent;
    bool flag1;
    bool flag2;
    int param_a;
    int param_b;
    std::string call;
    std::string font;
    std::string align;
    std::string image;
    std::string value;
    std::string target;
    std::string vp;
    std::string int_digits;
    std::string decimals;
    std::string format;
    std::array<int, 7> n;
    int report;
    std::vector<ElementRecord> pip;
    std::int64_t min;
    std::int64_t max;
    std::array<std::string, 23> extra;
};

struct FunctionRecord {
    std::string call;
    std::string vp;
    std::string value;
    std::string compile_as;
    std::string max;
    std::string min;
};

struct PageRecord {
    std::string name;
    bool use_image;
    Color back_color;
    std::string background;
    int timeout;
    std::string timeout_page;
    std::vector<ElementRecord> elements;
    std::vector<FunctionRecord> functions;
};

/// Tries the layout that the project's stamp suggests, then the others. If none fits, throws the error of the
/// one that came furthest.
PageRecord read_page_record(ByteView bytes, const std::string& file, std::uint32_t stamp);

}  // namespace smartlcd::project::sgtools
