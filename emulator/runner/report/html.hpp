// Reports for a browser. Each is one file that needs no network, and in which only our own script can run.
#pragma once

#include "base/bytes.hpp"

namespace smartlcd::runner::html {

std::string page(std::string_view title, std::string_view body);

/// Every text that is not ours goes through this, in an element or in an attribute.
std::string escaped(std::string_view text);
std::string png_url(ByteView png);
/// Lines of text under a title that folds them away; nothing if there are none.
std::string folded(std::string_view title, std::string_view text, bool is_open = false);

}  // namespace smartlcd::runner::html
