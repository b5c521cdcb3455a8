// The subcommands. Each gives the exit status, and throws Error for bad usage or an unreadable input.
#pragma once

#include "live/live_run.hpp"

namespace smartlcd::cli {

constexpr int exit_fine = 0;
constexpr int exit_check_failed = 1;
constexpr int exit_bad_usage = 2;

/// Options of the subcommands that make a module.
struct ModuleOptions {
    runner::Setup setup;
    bool is_strict = false;
    std::string trace;  ///< "text", "json", or empty for none.
    std::string trace_file;
};

struct RunOptions {
    ModuleOptions module;
    bool is_headless = false;
    int scale = 0;
    bool is_muted = false;
    bool inspects = false;
    runner::LiveOptions live;
    std::string clock = "real";
};
int run(RunOptions options);

struct RenderOptions {
    ModuleOptions module;
    std::string input;
    std::string host_label;
    std::string page;
    std::string wait;
    bool all_pages = false;
    std::string output;
};
int render_pictures(const RenderOptions& options);

struct TestOptions {
    ModuleOptions module;
    std::vector<std::string> paths;
    bool updates = false;
    std::string junit;
    std::string report;
    std::string artifacts;
    std::string filter;
    unsigned jobs = 1;
    std::string timeout;
};
int test(const TestOptions& options);

struct ExploreOptions {
    runner::Setup setup;
    std::string folder;
    std::uint64_t steps = 0;
    std::string time_limit;
    std::vector<std::string> dead_ends;
    bool may_fall_silent = false;
};
int explore(const ExploreOptions& options);

struct ProbeOptions {
    runner::Setup setup;
    std::string device;
    std::string output;
    std::string filter;
    bool no_touch = false;
    std::string compared;
};
int probe_module(const ProbeOptions& options);

int ctl(const std::string& socket, const std::vector<std::string>& step);

struct CheckOptions {
    ModuleOptions module;
    bool as_json = false;
    bool as_header = false;
    std::string map;
};
int check(const CheckOptions& options);

struct ConvertOptions {
    ModuleOptions module;
    std::string folder;
    bool overwrites = false;
};
int convert(const ConvertOptions& options);

struct DecodeOptions {
    ModuleOptions module;
    std::string file = "-";
    std::string host_label;
    bool as_json = false;
};
int decode(const DecodeOptions& options);

struct FlashImageOptions {
    std::vector<std::string> pictures;
    std::string output;
    std::string command_table;
};
int make_flash_image(const FlashImageOptions& options);

int list_models(bool as_json);

}  // namespace smartlcd::cli
