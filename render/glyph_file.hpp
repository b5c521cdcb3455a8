#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "base/bytes.hpp"

namespace smartlcd {

/// A font's glyphs, read when they are first drawn: a project brings megabytes of fonts that it never uses.
class GlyphFile {
public:
    GlyphFile() = default;
    /// If `load` fails, it gives no bytes.
    GlyphFile(std::size_t size, std::function<Bytes()> load)
        : size_(size), shared_(std::make_shared<Shared>()) {
        shared_->load = std::move(load);
    }
    explicit GlyphFile(Bytes bytes) : GlyphFile(bytes.size(), nullptr) { shared_->bytes = std::move(bytes); }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }

    /// Any thread may call it.
    ByteView bytes() const {
        if (!shared_) return {};
        if (shared_->load) std::call_once(shared_->once, [this] { shared_->bytes = shared_->load(); });
        return shared_->bytes;
    }

private:
    struct Shared {
        std::function<Bytes()> load;
        std::once_flag once;
        Bytes bytes;
    };

    std::size_t size_ = 0;
    std::shared_ptr<Shared> shared_;
};

}  // namespace smartlcd
