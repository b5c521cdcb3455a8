#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace smartlcd {

/// Bad usage, an unreadable input or a refusal by the system. The message is complete and meant for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw Error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace smartlcd
