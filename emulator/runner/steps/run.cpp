#include "base/error.hpp"
#include "base/os/wait.hpp"
#include "session/json.hpp"
#include "steps/step.hpp"

namespace smartlcd::runner {

namespace {

template <class Variant>
Json json_of(const Variant& variant) {
    return std::visit(
        []<class Value>(const Value& value) -> Json {
            if constexpr (std::is_same_v<Value, std::vector<Reply::Record>>) {
                Json list = Json::array();
                for (const Reply::Record& record : value) {
                    Json& object = list.emplace_back(Json::object());
                    for (const auto& field : record) object[field.first] = json_of(field.second);
                }
                return list;
            } else {
                return Json(value);
            }
        },
        variant);
}

}  // namespace

Reply unexpected(std::string_view what, const std::string& expected, const std::string& actual) {
    return {fmt::format("{}: expected {}, actual {}", what, expected, actual),
            {{"expected", expected}, {"actual", actual}}};
}

std::string reply_json(const Reply& reply) {
    Json json{{"ok", reply.ok()}};
    if (!reply.ok()) json["error"] = reply.error;
    for (const auto& field : reply.fields) json[field.first] = json_of(field.second);
    return to_text(json);
}

std::optional<Reply> StepRun::advance() {
    Reply reply;
    for (; next_part_ < step_.parts.size() && reply.ok(); ++next_part_) {
        const Step::Part& part = step_.parts[next_part_];
        if (part.run) {
            auto outcome = attempt(part);
            if (!outcome) return std::nullopt;
            reply = std::move(*outcome);
        } else if (!has_waited(part)) {
            return std::nullopt;
        }
        deadline_.reset();
    }
    return reply;
}

bool StepRun::has_waited(const Step::Part& part) {
    Session& session = context_.session;
    if (!deadline_) {
        const bool has_host = context_.has_met_host && context_.has_met_host();
        deadline_ = session.device().now() +
                    (part.is_for_host && !has_host && session.firmware() == nullptr ? Duration() : part.wait);
        stays_until_ = os::real_now() + (has_host ? part.stay : Duration());
    }
    patience_ = *deadline_ - session.device().now();
    if (context_.has_real_clock) return patience_ <= Duration::zero();
    // A busy module takes real time over a long wait, and signals and other clients must get their turn.
    const Duration give_way_at = os::real_now() + std::chrono::milliseconds(50);
    for (; patience_ > Duration::zero() && os::real_now() < give_way_at;
         patience_ = *deadline_ - session.device().now()) {
        const Duration idle = session.firmware() != nullptr ? Duration() : session.line().next_event();
        session.run_for(std::min(patience_, std::max<Duration>(idle, std::chrono::seconds(1))));
        if (context_.check_firmware) context_.check_firmware();
    }
    const bool is_over = patience_ <= Duration::zero();
    patience_ = is_over ? stays_until_ - os::real_now() : Duration();
    return is_over && patience_ <= Duration::zero();
}

Reply StepRun::try_once(const Step::Part& part, bool is_last) {
    context_.is_last_try = is_last;
    try {
        return part.run(context_);
    } catch (const Error& error) {
        return {error.what()};
    }
}

/// The tries fall on the same moments of module time in every run, however real time is shared out.
std::optional<Reply> StepRun::attempt_with_firmware(const Step::Part& part, Duration timeout) {
    Session& session = context_.session;
    if (!deadline_) deadline_ = session.device().now() + timeout;
    patience_ = {};
    for (const Duration give_way_at = os::real_now() + std::chrono::milliseconds(50);
         os::real_now() < give_way_at;) {
        const Duration left = *deadline_ - session.device().now();
        Reply reply = try_once(part, left <= Duration::zero());
        if (reply.ok() || reply.is_final) return reply;
        if (left <= Duration::zero()) {
            reply.error += fmt::format(" (after waiting {} of module time)", to_string(timeout));
            return reply;
        }
        session.run_to_news(
            std::min<Duration>({left, session.device().next_change(), std::chrono::milliseconds(10)}));
        if (context_.check_firmware) context_.check_firmware();
    }
    return std::nullopt;
}

std::optional<Reply> StepRun::attempt(const Step::Part& part) {
    if (!part.is_retried) return try_once(part, true);
    const Duration timeout = step_.timeout.value_or(context_.timeout);
    if (context_.session.firmware() != nullptr && !context_.has_real_clock)
        return attempt_with_firmware(part, timeout);
    line::Line& line = context_.session.line();
    if (!context_.has_real_clock) {
        // What is on the wire gets the time to arrive; `within` gives a script or a timer its time too.
        const bool is_given_time = step_.timeout && !context_.has_live_host;
        const Duration end = context_.session.device().now() + timeout;
        for (Duration left = timeout; left > Duration::zero() && (is_given_time || !line.is_idle());
             left = end - context_.session.device().now()) {
            if (Reply reply = try_once(part, false); reply.ok() || reply.is_final) return reply;
            context_.session.run_for(
                std::min({left, line.next_event(), context_.session.device().next_change()}));
        }
    }
    if (!deadline_) deadline_ = os::real_now() + timeout;
    const bool has_host_ended = context_.host && context_.host().exit_status && line.next_event() == never &&
                                context_.session.device().next_change() == never;
    const bool is_last = !context_.has_live_host || has_host_ended || os::real_now() >= *deadline_;
    Reply reply = try_once(part, is_last);
    patience_ = std::chrono::milliseconds(10);
    if (!reply.ok() && !reply.is_final && !is_last) return std::nullopt;
    if (!reply.ok() && !reply.is_final && context_.has_live_host && !has_host_ended)
        reply.error += fmt::format(" (after waiting {})", to_string(timeout));
    return reply;
}

}  // namespace smartlcd::runner
