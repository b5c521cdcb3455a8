// Captures of the wire, in whatever form a program saved them. Each way of reading the file is tried, and the
// one whose bytes make the most packets is taken.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/bytes.hpp"

namespace smartlcd::runner {

class Capture {
public:
    /// Whose bytes they are. In a capture without labels, they may be anyone's.
    enum class Side { host, module, both };

    /// What stands beside some of the bytes, such as "TX".
    struct Label {
        std::string name;
        Side side = Side::both;
    };

    /// The bytes of one line, or of several that say the same about them.
    struct Piece {
        std::size_t label;
        std::string_view stamp;  ///< The time as the file has it; may be empty.
        ByteView bytes;
    };

    void add(const Piece& piece);

    void drop_last(std::size_t count);
    void for_each(const std::function<void(const Piece&)>& use) const;
    /// Those that are not the module's.
    Bytes host_bytes() const;
    const Bytes& bytes() const { return bytes_; }

    std::vector<Label> labels;
    std::string reading;    ///< "hex text"
    bool is_plain = false;  ///< The file has nothing but the bytes, and comments.

private:
    struct Ends {
        std::uint32_t label;
        std::uint32_t stamp;
        std::uint32_t bytes;
    };

    Bytes bytes_;
    std::string stamps_;
    std::vector<Ends> pieces_;
};

/// A name that ends in .bin or .raw means raw bytes. With `host_label`, the labels that hold that text are
/// the host's; else the content decides. Throws Error with the reason if the file has no bytes to give.
Capture make_capture(ByteView file, const std::string& name, const std::string& host_label = "");
/// "-" is standard input.
Capture open_capture(const std::string& path, const std::string& host_label = "");
/// "hex text; the host is 'TX'; the module is 'RX'"
std::string describe(const Capture& capture);

/// These give the host's bytes.
inline Bytes parse_capture(ByteView file, const std::string& name) {
    return make_capture(file, name).host_bytes();
}
inline Bytes read_capture(const std::string& path) {
    return open_capture(path).host_bytes();
}

}  // namespace smartlcd::runner
