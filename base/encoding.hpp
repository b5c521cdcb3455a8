#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/bytes.hpp"
#include "base/os/code_pages.hpp"

namespace smartlcd {

/// UTF-16LE as UTF-8. A lone surrogate becomes U+FFFD.
std::string from_utf16(ByteView bytes);

/// A text file as UTF-8, without its byte-order mark. UTF-16 and UTF-32 are recognised, with or without a
/// mark; other files are in `fallback`. With an empty one, their bytes stay as they are, as do those of
/// marked UTF-8. Throws Error, naming `file` and the line, for bytes that do not fit.
std::string decode_text_file(ByteView bytes, std::string_view file, const std::string& fallback = "UTF-8");

}  // namespace smartlcd
