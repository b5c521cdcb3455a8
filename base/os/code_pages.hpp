#pragma once

#include <string>

namespace smartlcd::os {

/// Converts text between two encodings, such as "UTF-8", "UTF-16LE", "CP1251" or one that an XML file names.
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
    void* state_;
};

}  // namespace smartlcd::os
