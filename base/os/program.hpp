// This program's own process.
#pragma once

#include <string>

namespace smartlcd::os {

/// Call it first.
void prepare_process();

/// The path of a program that lies beside ours.
std::string program_beside_us(std::string_view name);
/// The path of a helper or a kit that was built or installed with us; empty if it is missing.
std::string our_own(std::string_view name);
/// Whether firmware can be built on a kit here, and whether a missing tool would come from a Debian package.
bool runs_kits();
bool has_debian_packages();

/// The user's own folder, and ours for what can be made again and for settings. Empty if they cannot be told.
std::string home_folder();
std::string cache_folder();
std::string settings_folder();

/// Hands our streams, our arguments and our exit status over to that program. Returns only if it cannot.
void become(const std::string& program, char** arguments);

}  // namespace smartlcd::os
