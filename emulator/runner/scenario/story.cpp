#include "scenario/story.hpp"

namespace smartlcd::runner {

void StoryKeeper::on_action(Duration /*time*/, const std::string& step) {
    const std::vector<std::string_view> parts = words(step);
    std::optional<Point> at = step == "release" ? session_.finger() : std::nullopt;
    if (parts.size() == 3 && (parts[0] == "press" || parts[0] == "move"))
        at = {static_cast<int>(parse_integer(parts[1]).value_or(0)),
              static_cast<int>(parse_integer(parts[2]).value_or(0))};
    std::vector<Point>& finger = next_.chapter.finger;
    if (!at || (!finger.empty() && finger.back() == *at)) return;
    // Only the last of a step's touches is shown.
    if (parts[0] == "press") finger.clear();
    if (finger.empty()) next_.touched = session_.device().scene();
    finger.push_back(*at);
}

std::vector<std::string> StoryKeeper::new_diagnostics() {
    const DiagnosticLog& log = session_.log();
    std::vector<std::string> told;
    for (; entries_told_ < log.entries().size(); ++entries_told_) {
        const auto& [diagnostic, count] = log.entries()[entries_told_];
        told.push_back(fmt::format("{}x {}", count, to_string(diagnostic)));
        counts_told_[diagnostic.code.name] += count;
    }
    entries_told_ = log.entries().size();  // some may have been withdrawn
    for (const auto& [name, tally] : log.tallies()) {
        if (const std::uint64_t before = std::exchange(counts_told_[name], tally.count); tally.count > before)
            told.push_back(
                fmt::format("{}x {}", tally.count - before, to_string(Diagnostic{tally.code, tally.latest})));
    }
    return told;
}

void StoryKeeper::end_chapter(std::size_t line, const std::string& step, std::string_view output,
                              std::size_t dropped) {
    constexpr std::uint64_t most_packets = 100;
    constexpr std::size_t most_output = 8192;
    constexpr std::size_t longest_step = 400;
    Story::Chapter& chapter = next_.chapter;
    chapter.line = line;
    chapter.step = step.substr(0, longest_step);
    chapter.end = session_.device().now();
    chapter.packet_total = wire_.total() - std::exchange(packets_told_, wire_.total());
    chapter.packets.assign(
        wire_.packets().end() - static_cast<std::ptrdiff_t>(std::min(chapter.packet_total, most_packets)),
        wire_.packets().end());
    chapter.diagnostics = new_diagnostics();
    const std::size_t fresh = dropped + output.size() - std::exchange(output_told_, dropped + output.size());
    const std::size_t kept = std::min({fresh, most_output, output.size()});
    chapter.output = fmt::format("{}{}", kept < fresh ? "..." : "", output.substr(output.size() - kept));
    next_.after = session_.device().scene();
    drafts_.push_back(std::exchange(next_, {}));
    if (drafts_.size() <= most_chapters) return;
    drafts_.pop_front();
    ++dropped_;
}

Story StoryKeeper::draw() const {
    Story story{.dropped = dropped_, .panel = session_.device().panel()};
    render::Renderer renderer;
    std::vector<const Scene*> drawn;
    const auto picture_of = [&](const Scene& scene) -> std::size_t {
        const auto same = std::ranges::find_if(drawn, [&](const Scene* other) { return *other == scene; });
        if (same != drawn.end()) return same - drawn.begin();
        drawn.push_back(&scene);
        renderer.update(scene);
        story.pictures.push_back(render::encode_png(renderer.frame()));
        return drawn.size() - 1;
    };
    for (const Draft& draft : drafts_) {
        Story::Chapter& chapter = story.chapters.emplace_back(draft.chapter);
        if (!chapter.finger.empty()) chapter.touched = picture_of(draft.touched);
        chapter.after = picture_of(draft.after);
    }
    return story;
}

}  // namespace smartlcd::runner
