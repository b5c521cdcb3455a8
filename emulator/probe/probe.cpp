#include "probe/probe.hpp"

#include "base/error.hpp"
#include "probe/link.hpp"
#include "probe/plan.hpp"

namespace smartlcd::probe {
namespace {

constexpr int most_plays = 3;
constexpr int timed_plays = 9;

std::string instruction_for(const Step& step) {
    switch (step.kind) {
        case Step::Kind::tap: return "Tap the key that is marked #.";
        case Step::Kind::press: return "Put a finger on the key that is marked #, and keep it there.";
        case Step::Kind::move: return "Slide it straight off the key, to the nearest place that has none.";
        case Step::Kind::release: return "Lift your finger.";
        case Step::Kind::type: return fmt::format("On the module's keyboard, tap {}.", text_of(step.bytes));
        case Step::Kind::enter: return "Tap that keyboard's OK or Enter.";
        case Step::Kind::power_cycle: return "Switch the module off and on, and wait for its first page.";
        default:
            return fmt::format(
                "Does the text that is marked # end in a readable {}? A point in it does not matter.",
                text_of(step.bytes));
    }
}

class Prober {
public:
    Prober(Link& link, Person& person, Bytes settings, bool asks)
        : link_(link), person_(person), settings_(std::move(settings)), asks_(asks) {}

    bool has_lost_module() const { return has_lost_module_; }

    /// An answer counts once it is the expected one, or has come twice.
    Result settle(const Planned& planned) {
        const Case& source = *planned.source;
        Result result{source.name,     source.page,         source.sentence,
                      planned.why_not, planned.cast.sketch, planned.steps};
        if (!result.why_not.empty()) return result;
        result.smartlcd = answer_of(planned.steps, planned.expected, link_.wire());
        std::vector<std::string> earlier;
        for (; earlier.size() < most_plays; earlier.push_back(result.module)) {
            if (planned.needs_person() && !earlier.empty())
                person_.tell("That was not as expected. Once more, to be sure.");
            const auto answer = planned.needs_person() && !asks_ ? std::nullopt : play(planned);
            if (!answer) return {result.name, result.page, result.sentence, "it needs a person"};
            result.module = *answer;
            if (has_lost_module_ || !result.differs() || std::ranges::count(earlier, *answer) > 0) break;
        }
        if (earlier.size() == most_plays) result.why_not = "the answer was another each time";
        if (earlier.size() > (result.differs() ? 1 : 0) && !planned.needs_person() && !has_lost_module_) {
            link_.check_line();
            person_.tell(fmt::format(
                "{}: an answer did not repeat, so the line may have damaged a byte; it does not count",
                source.name));
        }
        return result;
    }

    ReplyTime time(const Planned& planned) {
        std::vector<Duration> times;
        for (int i = 0; i < timed_plays; ++i) {
            play(planned);
            times.push_back(last_reply_time_);
        }
        std::ranges::sort(times);
        return {planned.source->timed, times[timed_plays / 2],
                link_.wire().time_of(planned.steps.back().bytes.size() + planned.expected.back().size())};
    }

private:
    /// Nothing if the person has skipped it.
    std::optional<std::string> play(const Planned& planned) {
        Heard heard;
        bool is_skipped = false;
        for (std::size_t i = 0; i < planned.steps.size() && !is_skipped; ++i) {
            const auto bytes = play_step(planned, i);
            is_skipped = !bytes;
            heard.push_back(bytes.value_or(Bytes()));
        }
        last_reply_time_ = link_.reply_time();
        const Link::Ending ending = link_.end_case();
        has_lost_module_ = !ending.is_in_step && !link_.get_in_step();
        if (planned.source->changes_settings && !has_lost_module_) {
            link_.send(settings_);
            link_.end_case();
        }
        if (is_skipped) return std::nullopt;
        if (planned.steps.back().kind != Step::Kind::look) append(heard.back(), ending.rest);
        return answer_of(planned.steps, heard, link_.wire()) +
               (ending.is_in_step ? "" : ", and no answer to the next packet");
    }

    std::optional<Bytes> play_step(const Planned& planned, std::size_t index) {
        const Steps& steps = planned.steps;
        const Step& step = steps[index];
        if (step.kind == Step::Kind::send) link_.send(step.bytes);
        if (step.kind == Step::Kind::wait) link_.pause(step.time);
        if (!step.needs_person()) return link_.take(planned.expected[index].size());
        // What is done in one go is asked for at its end.
        if (index + 1 < steps.size() && steps[index + 1].needs_person()) return Bytes();
        std::size_t first = index;
        while (first > 0 && steps[first - 1].needs_person()) --first;
        const bool is_first = std::none_of(steps.data(), &steps[first], std::mem_fn(&Step::needs_person));
        std::string question = is_first && !planned.cast.map.empty() ? "\n" + planned.cast.map + "\n" : "";
        for (; first <= index; ++first) question += instruction_for(steps[first]) + " ";
        const bool is_look = step.kind == Step::Kind::look;
        const char said =
            ask(question + (is_look ? "Type y or n" : "Then press Enter here"), is_look ? "yn" : "\n");
        if (said == 's') return std::nullopt;
        if (is_look) return said == 'y' ? Bytes{'y', 'e', 's'} : Bytes{'n', 'o'};
        Bytes came = link_.take(planned.expected[index].size());
        // A supply that falls or rises can look like a byte.
        if (step.kind == Step::Kind::power_cycle && came.size() <= 2) came.clear();
        return came;
    }

    /// One of `answers`, or 's'.
    char ask(const std::string& question, std::string_view answers) {
        for (;;) {
            const std::string line =
                lower(trim(person_.ask(question + " (s skips this, q the rest)").value_or("q")));
            const char said = line.empty() ? '\n' : line[0];
            asks_ = said != 'q';
            if (said == 's' || said == 'q') return 's';
            if (answers.find(said) != std::string_view::npos) return said;
        }
    }

    Link& link_;
    Person& person_;
    Bytes settings_;
    bool asks_;
    bool has_lost_module_ = false;
    Duration last_reply_time_{};
};

}  // namespace

Record run(const project::Project& project, const topway::Model& model, const Options& options,
           Person& person) {
    if (std::ranges::none_of(
            cases(), [&](const Case& one) { return one.name.find(options.filter) != std::string::npos; }))
        fail("--filter: no case has '{}' in its name", options.filter);
    const Words words = common_words(project);
    const project::Settings& settings = project.settings;
    const Wire expected{
        .baud = settings.baud, .version = model.version, .has_script = project.script.has_value()};
    const Bytes line_check = expand("[82 $n16 00 80 01*256]", words, expected).value();
    if (!Rehearsal(project, expected).play({Step("send " + to_hex(line_check))}))
        fail(
            "nothing was sent: the line is checked with the 128 variables from {} 00 on, and the project's "
            "script would keep something of that",
            words.at("n16"));
    Link link(options.device, expected, words, [&] {
        if (person.wants_to_stop()) fail("interrupted before a module had answered");
    });
    const Wire& wire = link.wire();
    Record record{model.name, wire};
    link.check_line();
    person.on_progress(record);
    if (wire.baud != settings.baud || wire.format != settings.packet_format || wire.has_acks != settings.ack)
        person.tell(fmt::format(
            "The project has {} baud, {} packets and acks {}. Is it the one that the module has loaded?",
            settings.baud, to_string(settings.packet_format), settings.ack ? "on" : "off"));

    if (options.asks_for_touches)
        person.tell(fmt::format(
            "After that you are asked for touches. Skip one that has waited for {}, or whose page has gone.",
            smartlcd::to_string(persons_time)));
    Prober prober(link, person, settings_of(project, wire), options.asks_for_touches);
    for (Planned& planned : plan(project, wire, options.filter)) {
        if (person.wants_to_stop()) planned.why_not = "the probe was interrupted";
        const Result& result = record.results.emplace_back(prober.settle(planned));
        if (!planned.source->timed.empty() && result.why_not.empty() && !prober.has_lost_module())
            record.times.push_back(prober.time(planned));
        person.on_progress(record);
        if (prober.has_lost_module())
            fail("{}: the module has not answered since the case {}; switch it off and on", options.device,
                 result.name);
    }
    return record;
}

}  // namespace smartlcd::probe
