#pragma once

namespace smartlcd::cli {

/// A short run spends more time in page faults than in its work, above all on the virtual machines that CI
/// uses. This makes them fewer. Call it first.
void tune_heap();

}  // namespace smartlcd::cli
