// Finds the bytes within one line of a log by their shape.
#pragma once

#include <string>

#include "capture/spelling.hpp"

namespace smartlcd::runner {

struct LogLine {
    Bytes bytes;
    std::string_view before;  ///< All that stands before them, or the whole line if it has none.
    std::string_view after;
    std::size_t fields_before = 0;  ///< Words and times.
    std::size_t word_count = 0;
    bool is_source = false;  ///< A list of 0x numbers goes on in the next line.
};

/// Without colour codes and casts, and with plain spaces and commas. May use `buffer`.
std::string_view tidied(std::string_view line, std::string& buffer);

/// The bytes are the run of words in that spelling that looks most like packets. The first `skipped` fields
/// of the line are passed over.
void find_bytes(LogLine& found, std::string_view line, Spelling spelling, std::size_t skipped);

/// Whether the bytes hold the start or the end of a packet.
bool shows_packet(ByteView bytes);

/// The time in what stands before the bytes; may be empty.
std::string_view stamp_in(std::string_view before);
/// What is left of it without times, counts and punctuation.
void put_label(std::string& label, std::string_view before);

}  // namespace smartlcd::runner
