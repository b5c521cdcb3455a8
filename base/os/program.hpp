// This program's own process.
#pragma once

#include <string>

namespace smartlcd::os {

/// A short run spends more time in page faults than in its work, above all on the virtual machines that CI
/// uses. This makes them fewer. Call it first.
void tune_heap();

/// The path of a program that lies beside ours.
std::string program_beside_us(std::string_view name);
/// Hands our streams, our arguments and our exit status over to that program. Returns only if it cannot.
void become(const std::string& program, char** arguments);

}  // namespace smartlcd::os
