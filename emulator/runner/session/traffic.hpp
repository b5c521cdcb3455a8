// The latest packets as their bytes, in a fixed amount of memory. Keeping one costs little, and it is put
// into words only when someone looks.
#pragma once

#include <deque>

#include "device/device.hpp"
#include "protocol/trace.hpp"
#include "topway/advice/annotator.hpp"

namespace smartlcd::runner {

class Traffic {
public:
    static constexpr std::size_t capacity = std::size_t{24} << 20;

    struct Entry {
        Duration time;
        std::string wire;  ///< A string holds a short packet without the heap.
        std::uint16_t body_at = 0;
        std::uint16_t body_size = 0;  ///< 0 unless it is a well-formed TOPWAY packet.
        Way way;
        bool is_ack = false;
        /// Few have these.
        struct Extra {
            std::optional<Description> description;
            std::optional<Diagnostic> flaw;
        };
        std::unique_ptr<Extra> extra;

        ByteView body() const { return bytes_of(wire).subspan(body_at, body_size); }
        const Diagnostic* flaw() const { return extra && extra->flaw ? &*extra->flaw : nullptr; }
    };

    void add(Duration time, const Packet& packet);
    /// Lays it to the last packet, if that came from the host at that time and nothing else has happened
    /// since.
    void blame(Duration time, const Diagnostic& diagnostic);
    void note_other_cause() { may_blame_ = false; }
    /// Moves all of `newer`'s to the end of these.
    void take(Traffic& newer);
    void clear();

    /// Packets are numbered from 0, and those from begin() up to end() are kept.
    std::uint64_t begin() const { return end_ - entries_.size(); }
    std::uint64_t end() const { return end_; }
    std::uint64_t first_after(Duration time) const {
        return begin() + (std::ranges::upper_bound(entries_, time, {}, &Entry::time) - entries_.begin());
    }
    const Entry& operator[](std::uint64_t number) const { return entries_[number - begin()]; }

private:
    void push(Entry entry);

    std::deque<Entry> entries_;
    std::uint64_t end_ = 0;
    std::size_t weight_ = 0;
    bool may_blame_ = false;
};

/// Puts kept packets into words, in any order.
class TrafficReader {
public:
    /// `project` may be null.
    Description describe(const Traffic& traffic, std::uint64_t number, const project::ProjectPtr& project);
    static std::vector<protocol::Part> parts_of(const Traffic::Entry& entry);

    struct Span {
        Address address;
        std::size_t size;

        bool meets(Address other, std::size_t other_size) const {
            return address < other + other_size && other < address + size;
        }
    };
    /// The variables that it wrote, or that it reports a key to have written.
    static std::optional<Span> written_by(const Traffic::Entry& entry);

private:
    topway::Annotator annotator_;
};

}  // namespace smartlcd::runner
