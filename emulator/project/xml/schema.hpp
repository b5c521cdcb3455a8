// The attributes of our XML format. docs/reference/xml-format.md is its manual.
#pragma once

#include "project/project.hpp"
#include "project/xml/fields.hpp"

namespace smartlcd::project::xml {

constexpr int format_version = 1;
constexpr const char* root_tag = "smartlcd";

/// The tags of shapes, in the order of scene::Shape::Kind.
inline constexpr std::array<std::string_view, 5> shape_tags{"rectangle", "ellipse", "arc", "polygon", "line"};

/// Every tag that makes an element of a page.
const std::vector<std::string_view>& element_tags();
/// An element of that tag with nothing set.
Body blank_body(std::string_view tag);
std::string_view tag_of(const Element& element);

void bind_settings(Fields& fields, Settings& settings);
/// The attributes after `id` and `name`.
void bind_page(Fields& fields, Page& page);
void bind_action(Fields& fields, Action& action);
/// The attributes after `id`.
void bind_element(Fields& fields, Element& element);
/// The attributes that describe the glyphs.
void bind_font(Fields& fields, Font& font);

}  // namespace smartlcd::project::xml
