#pragma once

#include <nlohmann/json.hpp>

namespace smartlcd::runner {

using Json = nlohmann::ordered_json;

/// On one line unless `indent` is given. Bytes that are not UTF-8 become U+FFFD.
inline std::string to_text(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace smartlcd::runner
