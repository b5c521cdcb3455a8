#pragma once

#include <set>

#include "firmware/options.hpp"
#include "line/faults.hpp"
#include "project/loader.hpp"
#include "protocol/commands.hpp"

namespace smartlcd::runner {

/// What makes a module, from the command line or the top of a scenario.
struct Setup {
    /// Where nothing else is said, so that pictures are the same on every run.
    static constexpr DateTime fixed_date{2024, 1, 1, 12, 0, 0};

    std::string project;  ///< Empty for the model's built-in demo.
    std::string model;
    std::optional<protocol::Version> version;
    std::optional<bool> ack;
    std::optional<protocol::PacketFormat> packet_format;
    std::optional<DateTime> clock;
    DateTime default_clock = fixed_date;  ///< If neither `clock` nor the state folder has one.
    project::Extras extras;
    std::map<int, std::string> slots;  ///< The projects THMT01 to THMT09.
    std::string command_table;
    std::string state_folder;
    bool downloads = false;  ///< Puts the project back on an erased drive.
    bool has_real_timing = false;
    bool starts_host_at_once = false;  ///< Else a host that we start waits until the module is ready.
    firmware::Options firmware;
    std::string device;  ///< The name under which a host that we start finds its port.
    std::uint64_t seed = 1;
    std::vector<line::Fault> faults;
    std::set<std::string, std::less<>> silenced;
};

/// Throws Error if the settings for firmware and for a host do not fit what there is.
void check_roles(const Setup& setup, bool has_host);

/// A setting that has the same name and spelling as a flag and as a set-up step.
struct SetupOption {
    std::string_view name;
    std::string_view placeholder;
    std::string_view help;
    /// Throws Error with the rule. A relative path is taken from `folder`.
    void (*apply)(Setup& setup, const std::string& value, const std::string& folder);
};

std::span<const SetupOption> setup_options();

/// `path` with forward slashes, taken from `folder` if it is relative.
std::string resolve_path(const std::string& folder, std::string path);
/// The position of `word` among `choices`, in any case. Throws Error.
std::size_t choose(std::string_view word, const std::vector<std::string_view>& choices);
/// Throws Error if no diagnostic has that code.
const Code& code_named(std::string_view name);

}  // namespace smartlcd::runner
