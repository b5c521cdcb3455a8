#include "session/traffic.hpp"

#include <utility>

#include "protocol/decoder.hpp"

namespace smartlcd::runner {
namespace {

std::size_t weight_of(const Traffic::Entry& entry) {
    constexpr std::size_t short_string = 15, heap_overhead = 24, usual_extra = 1024;
    return sizeof entry + (entry.wire.size() > short_string ? entry.wire.size() + heap_overhead : 0) +
           (entry.extra ? usual_extra + entry.wire.size() : 0);
}

bool is_rejected(const Traffic::Entry& entry) {
    return entry.flaw() != nullptr && entry.flaw()->code.severity == Severity::error;
}

}  // namespace

void Traffic::push(Entry entry) {
    weight_ += weight_of(entry);
    entries_.push_back(std::move(entry));
    for (; weight_ > capacity && entries_.size() > 1; entries_.pop_front())
        weight_ -= weight_of(entries_.front());
}

void Traffic::add(Duration time, const Packet& packet) {
    Entry entry{time, std::string(text_of(packet.wire)), 0, static_cast<std::uint16_t>(packet.body.size()),
                packet.way};
    entry.is_ack = packet.way == Way::to_host && std::ranges::equal(packet.wire, protocol::ack);
    if (!packet.body.empty()) {
        entry.body_at = static_cast<std::uint16_t>(packet.body.data() - packet.wire.data());
    } else if (!entry.is_ack) {
        entry.extra = std::make_unique<Entry::Extra>(Entry::Extra{packet.describe()});
    }
    may_blame_ = packet.way == Way::to_module;
    push(std::move(entry));
    ++end_;
}

void Traffic::blame(Duration time, const Diagnostic& diagnostic) {
    if (!may_blame_ || entries_.empty() || entries_.back().time != time ||
        diagnostic.code.severity == Severity::info)
        return;
    if (diagnostic.code.blame != Blame::firmware && diagnostic.code.name != codes::storage_failed.name)
        return;
    Entry& entry = entries_.back();
    weight_ -= weight_of(entry);
    if (!entry.extra) entry.extra = std::make_unique<Entry::Extra>();
    if (entry.flaw() == nullptr || entry.flaw()->code.severity < diagnostic.code.severity)
        entry.extra->flaw = diagnostic;
    weight_ += weight_of(entry);
}

void Traffic::take(Traffic& newer) {
    if (newer.entries_.empty()) return;
    if (newer.begin() != end_) clear();
    for (Entry& entry : newer.entries_) push(std::move(entry));
    end_ = newer.end_;
    newer.clear();
}

void Traffic::clear() {
    entries_.clear();
    weight_ = 0;
}

Description TrafficReader::describe(const Traffic& traffic, std::uint64_t number,
                                    const project::ProjectPtr& project) {
    const Traffic::Entry& entry = traffic[number];
    if (entry.is_ack) return {"ack"};
    if (entry.extra && entry.extra->description) return *entry.extra->description;
    Description description = entry.way == Way::to_host ? protocol::describe_response(entry.body())
                                                        : protocol::describe_command(entry.body());
    if (const ByteView unframed =
            bytes_of(entry.wire).subspan(entry.body_at + entry.body_size + protocol::tail.size());
        !unframed.empty())
        description.data("data", unframed);
    if (!project) return description;
    // A reply is about the variable of the request before it.
    const bool follows_request =
        entry.way == Way::to_host && number > traffic.begin() && traffic[number - 1].way == Way::to_module;
    annotator_.annotate(follows_request ? describe(traffic, number - 1, nullptr) : Description(), project);
    return annotator_.annotate(std::move(description), project);
}

std::vector<protocol::Part> TrafficReader::parts_of(const Traffic::Entry& entry) {
    if (entry.body_size == 0) return {{"bytes", bytes_of(entry.wire)}};
    return protocol::dissect(bytes_of(entry.wire), entry.body(), entry.way == Way::to_module);
}

std::optional<TrafficReader::Span> TrafficReader::written_by(const Traffic::Entry& entry) {
    const ByteView body = entry.body();
    if (body.size() < 5 || is_rejected(entry)) return std::nullopt;
    if (entry.way == Way::to_host) {
        if (body[0] != static_cast<std::uint8_t>(protocol::Report::variable)) return std::nullopt;
        return Span{static_cast<Address>(read_big_endian(body.subspan(1, 4))), 1};
    }
    const auto decoded = protocol::decode(body, protocol::Version::v6_12);
    const auto* command = std::get_if<protocol::Command>(&decoded);
    if (command == nullptr || command->spec->regions.empty() || command->spec->name.ends_with("_read"))
        return std::nullopt;
    if (command->spec->opcode == protocol::Opcode::vp_backup &&
        command->number(protocol::Field::direction) == 0)
        return std::nullopt;
    return Span{command->address(), command->extent()};
}

}  // namespace smartlcd::runner
