#pragma once

#include <string>

namespace smartlcd::firmware {

/// A sketch may use a function above its definition. This declares each such function in the preprocessor's
/// output for a sketch, and keeps every line where it is.
std::string with_prototypes(std::string_view expanded);

}  // namespace smartlcd::firmware
