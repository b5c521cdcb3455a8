// Which of a capture's labels are the host's.
#pragma once

#include <optional>

#include "capture/capture.hpp"

namespace smartlcd::runner {

/// What a word such as "TX" or "收" in the label says, in a log that the host wrote.
std::optional<Capture::Side> side_by_word(std::string_view label);
/// Likewise for an arrow.
std::optional<Capture::Side> side_by_arrow(std::string_view label);

/// By the content, then by what the labels say. Throws Error if `host_label` is given and in no label.
void assign_sides(Capture& capture, const std::string& host_label);
/// "'TX' or 'Write'", for a message; with no `side`, of all.
std::string names_of_labels(const Capture& capture, std::optional<Capture::Side> side);

}  // namespace smartlcd::runner
