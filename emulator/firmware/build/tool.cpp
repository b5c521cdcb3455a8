#include "firmware/build/tool.hpp"

#include "base/error.hpp"
#include "base/os/process.hpp"
#include "base/os/program.hpp"
#include "base/text.hpp"

namespace smartlcd::firmware {
namespace {

ToolResult wait_for(const os::Process::Launch& launch, const Options& options) {
    const os::ProcessPtr process = os::start_process(launch, "the tool");
    // The first complaints are the ones that matter, and the process keeps the last.
    std::string output;
    for (os::Waiter waiter; !process->exit_status();) {
        process->watch(waiter);
        waiter.wake_within(std::chrono::milliseconds(100));
        waiter.wait();
        if (options.is_build_given_up && options.is_build_given_up()) fail("the build was interrupted");
        if (process->output_dropped() == 0) output = process->output();
    }
    return {process->exit_status() == 0, output};
}

}  // namespace

ToolResult run_tool(const std::vector<std::string>& command, const Options& options) {
    return wait_for({command, {{"LC_ALL", "C"}}, "", true}, options);
}

void need_tool(const std::function<bool()>& is_there, std::string_view purpose, std::string_view tool,
               const std::vector<std::string>& packages) {
    if (const char* installer = std::getenv("SMARTLCD_INSTALLER"); installer != nullptr && !is_there()) {
        std::vector<std::string> command = packages;
        command.insert(command.begin(), installer);
        wait_for({command, {}, "", false}, {});
    }
    if (!is_there())
        fail("{} needs {}; {}", purpose, tool,
             os::has_debian_packages() ? "on Debian, install it with: apt-get install " + join(packages, " ")
                                       : "install the Arduino IDE 2 and its AVR boards, or choose Sketch > "
                                         "Export Compiled Binary there and give the .elf");
}

std::string_view first_error(std::string_view output) {
    const std::vector<std::string_view> all = words(output, "\r\n");
    const auto found = std::ranges::find_if(all, [](std::string_view line) {
        return std::ranges::any_of(
            std::array{"error: ", "undefined reference", "multiple definition", "will not fit", "too big"},
            [&](const char* mark) { return line.find(mark) != std::string_view::npos; });
    });
    return found != all.end() ? *found : all.empty() ? "the tool failed without a word" : all.back();
}

std::string missing_header(std::string_view output) {
    constexpr std::string_view before = "fatal error: ";
    const std::string_view line = first_error(output);
    const std::size_t start = line.find(before);
    // As GCC and as Clang say it.
    const std::size_t end = std::min(line.rfind(": No such file"), line.rfind("' file not found"));
    if (start == std::string_view::npos || end == std::string_view::npos || end <= start + before.size())
        return "";
    const std::string_view name = line.substr(start + before.size(), end - start - before.size());
    return std::string(name.substr(name.starts_with('\'') ? 1 : 0));
}

void fail_to_build(const Options& options, std::string_view output, std::string_view hint) {
    constexpr std::size_t most_shown = 60;
    const std::vector<std::string_view> all = words(missing_header(output).empty() ? output : "", "\r\n");
    for (std::size_t i = 0; options.show_progress && i < std::min(all.size(), most_shown); ++i)
        options.show_progress(printable(all[i]));
    fail("the sketch does not build: {}{}{}", first_error(output), hint.empty() ? "" : "; ", hint);
}

}  // namespace smartlcd::firmware
