// The compilers and other programs that a build runs.
#pragma once

#include "firmware/options.hpp"

namespace smartlcd::firmware {

struct ToolResult {
    bool is_ok;
    std::string output;
};

/// Waits for it. Throws Error if it cannot be started, or the build is given up.
ToolResult run_tool(const std::vector<std::string>& command, const Options& options);

/// Lets the program that SMARTLCD_INSTALLER names install the packages, as tools/run does, if `is_there` is
/// false. If it stays false, throws Error with `purpose`, the tool and its packages.
void need_tool(const std::function<bool()>& is_there, std::string_view purpose, std::string_view tool,
               const std::vector<std::string>& packages);

/// Shows a tool's output if it has more to say, and throws Error with its first complaint and `hint`.
[[noreturn]] void fail_to_build(const Options& options, std::string_view output, std::string_view hint = "");

/// The line of that complaint.
std::string_view first_error(std::string_view output);
/// The header whose absence it is about, if any.
std::string missing_header(std::string_view output);

}  // namespace smartlcd::firmware
