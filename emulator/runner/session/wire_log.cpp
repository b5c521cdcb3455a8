#include "session/wire_log.hpp"

#include "session/json.hpp"

namespace smartlcd::runner {

LoggedPacket log_packet(Duration time, Way way, ByteView wire, const Description& description,
                        std::size_t most_bytes) {
    return {time, way, to_hex(wire, most_bytes), to_string(description)};
}

std::string packet_text(const LoggedPacket& packet) {
    return fmt::format("{} {}  [{}]", packet.way == Way::to_module ? "host >" : "lcd  <", packet.text,
                       packet.hex);
}

std::string timed_text(const LoggedPacket& packet) {
    return fmt::format("{:9.3f} {}", std::chrono::duration<double>(packet.time).count(), packet_text(packet));
}

std::string packet_json(std::optional<Duration> time, Way way, ByteView wire, const Description& description,
                        std::string_view stamp) {
    Json fields = Json::object();
    for (const Description::Detail& detail : description.details) {
        fields[detail.name] = detail.number ? Json(*detail.number) : Json(detail.text);
        if (detail.real) fields["float"] = *detail.real;
    }
    Json line;
    if (time) line["time"] = std::chrono::duration<double>(*time).count();
    if (!stamp.empty()) line["stamp"] = stamp;
    line["from"] = way == Way::to_module ? "host" : "module";
    line["name"] = description.name;
    line["fields"] = std::move(fields);
    line["bytes"] = to_hex(wire);
    return to_text(line);
}

void WireLog::on_packet(Duration time, Way way, ByteView wire, const Description& description) {
    if (packets_.size() == capacity_) packets_.pop_front();
    constexpr std::size_t most_bytes = 32;
    packets_.push_back(log_packet(time, way, wire, description, most_bytes));
    ++total_;
}

void Tracer::on_packet(Duration time, Way way, ByteView wire, const Description& description) {
    print_(as_json_ ? packet_json(time, way, wire, description)
                    : timed_text(log_packet(time, way, wire, description)));
}

}  // namespace smartlcd::runner
