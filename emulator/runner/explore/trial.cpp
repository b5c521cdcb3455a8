#include "explore/trial.hpp"

#include "session/explanation.hpp"

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;

/// One mistake is one finding, whatever values it was made with.
std::string without_numbers(std::string_view message) {
    std::vector<std::string_view> kept = words(message.substr(0, message.find(" [")));
    std::erase_if(kept, [](std::string_view word) {
        return word.starts_with('"') ||
               (word.front() != '(' && word.find_first_of("0123456789") < 2 && word.front() < 'A');
    });
    return join(kept, " ");
}

std::optional<Finding> finding_in(const Diagnostic& diagnostic) {
    constexpr std::string_view restart = "starts again";
    const std::string name(diagnostic.code.name);
    const std::string check = "expect-no-diagnostics " + name;
    if (name == codes::clipped_text.name)
        return Finding{Finding::Kind::fault, name, diagnostic.subject, diagnostic.message, {check}};
    if (name == codes::firmware_event.name && diagnostic.message.ends_with(restart))
        return Finding{Finding::Kind::end_of_firmware,
                       "firmware-reset",
                       "",
                       diagnostic.message,
                       {check + " " + quote(restart)}};
    if (diagnostic.code.severity != Severity::error || diagnostic.code.blame == Blame::emulator)
        return std::nullopt;
    const bool is_end = std::ranges::count(firmware::failures, name) > 0;
    // A watchdog or a stall catches a loop at any of its lines, and a crash may have damaged its callers.
    const std::string_view message = diagnostic.message;
    const std::string_view subject =
        message.substr(0, is_end ? message.find(name == codes::firmware_crash.name ? ", called from" : " (")
                                 : message.size());
    return Finding{is_end ? Finding::Kind::end_of_firmware : Finding::Kind::fault,
                   name,
                   without_numbers(subject),
                   diagnostic.message,
                   {check}};
}

}  // namespace

std::string tap_of(const Pages::Key& key) {
    const bool is_plain =
        std::ranges::all_of(key.word, [](unsigned char c) { return c == '_' || std::isalnum(c) != 0; });
    return "tap key " + (is_plain ? key.word : quote(key.word));
}

std::string tap_at(Point at) {
    return fmt::format("tap {} {}", at.x, at.y);
}

std::string Move::without_hold() const {
    const std::size_t last = line.rfind(' ');
    return line.starts_with("tap") && tokenize(line, Escapes::all).size() == 4 ? line.substr(0, last) : line;
}

Trial::Trial(const Setup& setup)
    : session_(setup, {}, {this}),
      context_{.session = session_, .timeout = 0s},
      is_alive_(session_.firmware() != nullptr ||
                asked_for<project::Drive>(session_.device(), "pages to explore").project()->script) {
    session_.keep_history();
}

Place Trial::place() const {
    const Status status = session_.device().status();
    return {status.page.value_or(0), status.has_window};
}

Reply Trial::run(const std::string& line) {
    for (StepRun step(parse_step(line, "").value(), context_);;) {
        if (auto reply = step.advance()) return std::move(*reply);
    }
}

bool Trial::play(Move move) {
    move.from = place();
    const Duration start = session_.device().now();
    // A tap in the middle of a key reads better by that key's name.
    std::string key;
    if (move.line.starts_with("tap ") && !move.line.starts_with("tap key")) {
        for (const Pages::Key& one : asked_for<Pages>(session_.device(), "keys").keys_in_reach())
            key = move.line == tap_at(one.at) ? tap_of(one) : key;
    }
    if (move.needs.value_or(move.from) != move.from || !run(move.line).ok()) return false;
    move.took = session_.device().now() - start;
    if (!key.empty()) move = {key, move.from, move.from, move.took};
    moves_.push_back(std::move(move));
    session_.to_host().clear();
    return true;
}

void Trial::on_packet(Duration time, Way way, ByteView /*wire*/, const Description& /*description*/) {
    if (way != Way::to_module) return;
    last_heard_ = time;
    if (time - last_action_ < 400ms || time / 1s == last_unasked_ / 1s) return;
    last_unasked_ = time;
    ++unasked_seconds_;
}

std::vector<Finding> Trial::findings() {
    std::vector<Finding> found;
    for (const DiagnosticLog::Entry& entry : session_.log().entries()) {
        if (auto finding = finding_in(entry.diagnostic)) found.push_back(std::move(*finding));
    }
    if (session_.setup().silenced.contains(codes::clipped_text.name)) return found;
    for (const Elements::Clipped& clipped : asked_for<Elements>(session_.device(), "elements").list_clipped())
        found.push_back({Finding::Kind::clipping,
                         std::string(codes::clipped_text.name),
                         clipped.element,
                         describe(clipped),
                         {"expect-no-clipping"}});
    return found;
}

}  // namespace smartlcd::runner
