#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/bytes.hpp"

namespace smartlcd {

/// Converts text between two encodings, named as iconv names them.
class Transcoder {
public:
    /// Throws Error if the system does not know one of the encodings.
    Transcoder(const std::string& from, const std::string& to);
    ~Transcoder();
    Transcoder(const Transcoder&) = delete;
    Transcoder& operator=(const Transcoder&) = delete;

    struct Result {
        std::string text;  ///< As far as the input could be converted.
        bool complete;
    };
    Result convert(std::string_view input);

private:
    void* handle_;
};

/// UTF-16LE as UTF-8. A lone surrogate becomes U+FFFD.
std::string from_utf16(ByteView bytes);

/// A text file as UTF-8, without its byte-order mark. UTF-16 and UTF-32 are recognised, with or without a
/// mark; other files are in `fallback`. With an empty one, their bytes stay as they are, as do those of
/// marked UTF-8. Throws Error, naming `file` and the line, for bytes that do not fit.
std::string decode_text_file(ByteView bytes, std::string_view file, const std::string& fallback = "UTF-8");

}  // namespace smartlcd
