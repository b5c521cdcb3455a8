#include "base/os/code_pages.hpp"

#include <iconv.h>

#include <cstdint>

#include "base/error.hpp"

namespace smartlcd::os {

Transcoder::Transcoder(const std::string& from, const std::string& to)
    : state_(iconv_open(to.c_str(), from.c_str())) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) {
        fail("this system does not know the encoding '{}'", to == "UTF-8" ? from : to);
    }
}

Transcoder::~Transcoder() {
    iconv_close(state_);
}

Transcoder::Result Transcoder::convert(std::string_view input) {
    std::string output(input.size() * 4 + 16, '\0');
    char* in = const_cast<char*>(input.data());
    char* out = output.data();
    std::size_t in_left = input.size();
    std::size_t out_left = output.size();
    if (in_left > 0) iconv(state_, &in, &in_left, &out, &out_left);
    // Some code pages hold a letter back in case an accent follows.
    iconv(state_, nullptr, nullptr, &out, &out_left);
    output.resize(output.size() - out_left);
    return {std::move(output), in_left == 0};
}

}  // namespace smartlcd::os
