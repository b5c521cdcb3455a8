#include <cmath>
#include <deque>

#include "capture/census.hpp"
#include "console.hpp"
#include "protocol/decoder.hpp"
#include "protocol/framer.hpp"
#include "protocol/trace.hpp"
#include "topway/models.hpp"

namespace smartlcd::cli {
namespace {

using protocol::Frame;
using runner::Capture;

/// Gathers lines, since a capture may have millions.
class PacketPrinter {
public:
    explicit PacketPrinter(bool as_json) : as_json_(as_json) {}

    void print(std::string_view stamp, Way way, ByteView wire, const Description& description) {
        if (!text_.empty()) text_ += '\n';
        if (as_json_) {
            const auto seconds = stamp.find('.') == std::string_view::npos ? std::nullopt : parse_real(stamp);
            const bool is_time = seconds && std::abs(*seconds) < 1e11;
            text_ += runner::packet_json(
                is_time ? std::optional(Duration(std::llround(*seconds * 1e6))) : std::nullopt, way, wire,
                description, stamp);
        } else {
            if (!stamp.empty()) text_ += printable(stamp) + ' ';
            text_ += runner::packet_text(runner::log_packet({}, way, wire, description));
        }
        if (text_.size() > 65536) flush();
    }

    void flush() {
        if (!text_.empty()) print_result(text_);
        text_.clear();
    }

private:
    bool as_json_;
    std::string text_;
};

/// The bytes of one side, and the times at which they came.
class Stream {
public:
    using Use = std::function<void(const Frame& frame, std::string_view stamp)>;

    explicit Stream(protocol::PacketFormat format) { framer_.configure({format}); }

    void push(const Capture::Piece& piece, const Use& use) {
        stamps_.emplace_back(pushed_ += piece.bytes.size(), piece.stamp);
        framer_.push(piece.bytes);
        drain(use);
    }

    /// Acks and text have no tail, so they end where the other side speaks.
    void pause(const Use& use) {
        if (framer_.waiting().empty() || framer_.waiting()[0] == protocol::header) return;
        framer_.run_for(protocol::Framer::pause);
        drain(use);
    }

    void close(const Use& use) {
        framer_.close();
        drain(use);
    }

    bool has_seen_packet() const { return framer_.has_seen_packet(); }

private:
    void drain(const Use& use) {
        while (const auto frame = framer_.next()) {
            while (stamps_.front().first <= taken_) stamps_.pop_front();
            taken_ += frame->wire.size();
            use(*frame, stamps_.front().second);
        }
    }

    protocol::Framer framer_;
    std::deque<std::pair<std::size_t, std::string_view>> stamps_;  ///< Each with the offset at which it ends.
    std::size_t pushed_ = 0;
    std::size_t taken_ = 0;
};

class Decoder {
public:
    /// `census` is of the bytes that may be either side's.
    Decoder(const DecodeOptions& options, const runner::Census& census)
        : printer_(options.as_json),
          is_module_only_(census.reports + census.replies > 2 * census.commands),
          log_(options.module.setup.silenced, [this](const std::string& line) {
              printer_.flush();
              print_note(line);
          }) {
        if (const topway::Model* model = topway::find_model(options.module.setup.model))
            version_ = model->version;
        version_ = options.module.setup.version.value_or(version_);
    }

    void take(Frame frame, std::string_view stamp, Capture::Side side) {
        for (; side != Capture::Side::host && frame.body.empty() && runner::starts_with_ack(frame.wire);
             frame.wire = frame.wire.subspan(2))
            printer_.print(stamp, Way::to_host, frame.wire.first(2), {frame.wire[0] == ':' ? "ack" : "nak"});
        if (frame.wire.empty()) return;
        if (side == Capture::Side::module || (side == Capture::Side::both && is_response(frame))) {
            printer_.print(stamp, Way::to_host, frame.wire,
                           frame.body.empty() ? protocol::describe_frame(frame)
                                              : protocol::describe_response(frame.body));
            if (!frame.body.empty()) unanswered_[frame.body[0]] = std::max(unanswered_[frame.body[0]] - 1, 0);
            return;
        }
        printer_.print(stamp, Way::to_module, frame.wire, protocol::describe_frame(frame));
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

    const runner::DiagnosticLog& finish() {
        printer_.flush();
        return log_;
    }

private:
    /// A reply looks like a command of the wrong size, so it counts as one only after its request.
    bool is_response(const Frame& frame) const {
        if (frame.body.empty() || !protocol::has_shape_of_response(frame.body)) return false;
        return is_module_only_ || (!runner::is_command(frame) &&
                                   (unanswered_[frame.body[0]] > 0 || protocol::is_report(frame.body)));
    }

    PacketPrinter printer_;
    bool is_module_only_;
    runner::DiagnosticLog log_;
    protocol::Version version_ = protocol::Version::v6_12;
    std::array<int, 256> unanswered_{};
};

/// Where framing depends on what went before, only the device itself can tell the packets apart.
int decode_by_running(const DecodeOptions& options, const Capture& capture) {
    struct Watcher : runner::Observer {
        explicit Watcher(bool as_json) : printer(as_json) {}
        void on_packet(Duration /*time*/, Way way, ByteView wire, const Description& description) override {
            if (way == Way::to_module) printer.print(stamp, way, wire, description);
            printer.flush();
        }

        PacketPrinter printer;
        std::string_view stamp;
    } watcher(options.as_json);
    runner::Session session(options.module.setup, print_note, {&watcher});
    print_caveat(session);
    capture.for_each([&](const Capture::Piece& piece) {
        if (capture.labels[piece.label].side == Capture::Side::module) return;
        watcher.stamp = piece.stamp;
        session.from_host(piece.bytes);
        session.to_host().clear();
    });
    session.end_input();
    return conclude(session.log(), options.module);
}

}  // namespace

int decode(const DecodeOptions& options) {
    const Capture capture = runner::open_capture(options.file, options.host_label);
    const runner::Setup& setup = options.module.setup;
    if (!setup.command_table.empty() || (!setup.model.empty() && !topway::is_model_name(setup.model)))
        return decode_by_running(options, capture);
    const runner::Census census =
        std::ranges::max(runner::census_by_label(capture, 1 << 20), {},
                         [](const runner::Census& one) { return std::pair(one.good(), one.packets); });
    const protocol::PacketFormat format = setup.packet_format.value_or(census.format);
    print_note(
        fmt::format("{} bytes{}, read as {}", capture.bytes().size(),
                    census.packets == 0 ? "" : fmt::format(" in the {} packet format", to_string(format)),
                    describe(capture)));

    Decoder decoder(options, census);
    std::array streams{Stream(format), Stream(format), Stream(format)};
    std::array<Stream::Use, 3> uses;
    for (std::size_t side = 0; side < uses.size(); ++side)
        uses[side] = [&, side](const Frame& frame, std::string_view stamp) {
            decoder.take(frame, stamp, static_cast<Capture::Side>(side));
        };
    std::size_t speaking = 0;
    capture.for_each([&](const Capture::Piece& piece) {
        const auto side = static_cast<std::size_t>(capture.labels[piece.label].side);
        if (side != speaking) streams[speaking].pause(uses[speaking]);
        streams[speaking = side].push(piece, uses[side]);
    });
    for (std::size_t side = 0; side < streams.size(); ++side) streams[side].close(uses[side]);
    const int status = conclude(decoder.finish(), options.module);
    if (census.packets > 0 || std::ranges::any_of(streams, &Stream::has_seen_packet)) return status;
    print_note(
        "smartlcd: there is no whole packet in these bytes: none runs from AA to the tail, CC 33 C3 3C");
    return exit_check_failed;
}

}  // namespace smartlcd::cli
