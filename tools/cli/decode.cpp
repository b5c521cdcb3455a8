#include "console.hpp"
#include "protocol/decoder.hpp"
#include "protocol/framer.hpp"
#include "protocol/trace.hpp"
#include "runner/capture.hpp"
#include "topway/models.hpp"

namespace smartlcd::cli {
namespace {

using protocol::Frame;
using protocol::PacketFormat;
using protocol::Version;

void for_each_frame(ByteView bytes, PacketFormat format, const std::function<void(const Frame&)>& use) {
    protocol::Framer framer;
    framer.configure({format});
    framer.push(bytes);
    framer.close();
    while (const auto frame = framer.next()) use(*frame);
}

bool is_command(const Frame& frame) {
    return !frame.body.empty() &&
           std::holds_alternative<protocol::Command>(protocol::decode(frame.body, Version::v6_12));
}

struct Census {
    std::size_t packets = 0;
    std::size_t commands = 0;
    std::size_t responses = 0;
};

Census count_packets(ByteView bytes, PacketFormat format) {
    Census census;
    for_each_frame(bytes.first(std::min<std::size_t>(bytes.size(), 1 << 20)), format,
                   [&](const Frame& frame) {
                       if (frame.body.empty()) return;
                       ++census.packets;
                       if (is_command(frame)) {
                           ++census.commands;
                       } else if (protocol::has_shape_of_response(frame.body)) {
                           ++census.responses;
                       }
                   });
    return census;
}

PacketFormat detect_format(ByteView bytes) {
    const auto score = [&](PacketFormat format) {
        const Census census = count_packets(bytes, format);
        return std::pair(census.commands + census.responses, census.packets);
    };
    constexpr std::array formats{PacketFormat::basic, PacketFormat::length, PacketFormat::crc};
    return *std::ranges::max_element(formats, {}, score);
}

void print_packet(bool as_json, Way way, ByteView wire, const Description& description) {
    print_result(as_json ? runner::packet_json(std::nullopt, way, wire, description)
                         : runner::packet_text(runner::log_packet({}, way, wire, description)));
}

/// A capture may hold the host's side, the module's, or both.
class Decoder {
public:
    Decoder(const DecodeOptions& options, bool is_module_only)
        : options_(options),
          is_module_only_(is_module_only),
          log_(options.module.setup.silenced, print_note) {
        if (const topway::Model* model = topway::find_model(options.module.setup.model))
            version_ = model->version;
        version_ = options.module.setup.version.value_or(version_);
    }

    void take(Frame frame) {
        while (frame.body.empty() &&
               (text_of(frame.wire).starts_with(":>") || text_of(frame.wire).starts_with("!>"))) {
            print(Way::to_host, frame.wire.first(2), {frame.wire[0] == ':' ? "ack" : "nak"});
            frame.wire = frame.wire.subspan(2);
        }
        if (frame.wire.empty()) return;
        if (is_response(frame)) {
            print(Way::to_host, frame.wire, protocol::describe_response(frame.body));
            unanswered_[frame.body[0]] = std::max(unanswered_[frame.body[0]] - 1, 0);
            return;
        }
        print(Way::to_module, frame.wire, protocol::describe_frame(frame));
        if (frame.note) log_.add(*frame.note);
        if (frame.body.empty()) return;
        const auto decoded = protocol::decode(frame.body, version_);
        if (const auto* rejection = std::get_if<Diagnostic>(&decoded)) {
            log_.add(*rejection);
        } else if (const auto& command = std::get<protocol::Command>(decoded);
                   command.spec->payload == protocol::Payload::text) {
            for (const Diagnostic& warning : protocol::check_text(command)) log_.add(warning);
        } else {
            ++unanswered_[frame.body[0]];
        }
    }

    const runner::DiagnosticLog& log() const { return log_; }

private:
    /// A reply looks like a command of the wrong size, so it counts as one only after its request.
    bool is_response(const Frame& frame) const {
        if (frame.body.empty() || !protocol::has_shape_of_response(frame.body)) return false;
        return is_module_only_ ||
               (!is_command(frame) && (unanswered_[frame.body[0]] > 0 || protocol::is_report(frame.body)));
    }

    void print(Way way, ByteView wire, const Description& description) const {
        print_packet(options_.as_json, way, wire, description);
    }

    const DecodeOptions& options_;
    bool is_module_only_;
    runner::DiagnosticLog log_;
    Version version_ = Version::v6_12;
    std::array<int, 256> unanswered_{};
};

/// Where framing depends on what went before, only the device itself can tell the packets apart.
int decode_by_running(const DecodeOptions& options, ByteView bytes) {
    struct Printer : runner::Observer {
        bool as_json = false;
        void on_packet(Duration /*time*/, Way way, ByteView wire, const Description& description) override {
            if (way == Way::to_module) print_packet(as_json, way, wire, description);
        }
    } printer;
    printer.as_json = options.as_json;
    runner::Session session(options.module.setup, print_note, {&printer});
    print_caveat(session);
    session.from_host(bytes);
    session.end_input();
    return conclude(session.log(), options.module);
}

}  // namespace

int decode(const DecodeOptions& options) {
    const Bytes bytes = runner::read_capture(options.file);
    const runner::Setup& setup = options.module.setup;
    if (!setup.command_table.empty() || (!setup.model.empty() && !topway::is_model_name(setup.model)))
        return decode_by_running(options, bytes);
    const PacketFormat format = options.module.setup.packet_format.value_or(detect_format(bytes));
    const Census census = count_packets(bytes, format);
    print_note(census.packets == 0
                   ? fmt::format("{} bytes, and no whole packet", bytes.size())
                   : fmt::format("{} bytes in the {} packet format", bytes.size(), to_string(format)));
    Decoder decoder(options, census.responses > 2 * census.commands);
    for_each_frame(bytes, format, [&](const Frame& frame) { decoder.take(frame); });
    return conclude(decoder.log(), options.module);
}

}  // namespace smartlcd::cli
