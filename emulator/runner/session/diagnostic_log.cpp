#include "session/diagnostic_log.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace smartlcd::runner {
namespace {

const std::string& subject_of(const Diagnostic& diagnostic) {
    return diagnostic.subject.empty() ? diagnostic.message : diagnostic.subject;
}

}  // namespace

void DiagnosticLog::add(const Diagnostic& diagnostic) {
    if (silenced_.contains(diagnostic.code.name)) return;
    Tally& tally = tallies_.try_emplace(diagnostic.code.name, Tally{diagnostic.code}).first->second;
    ++tally.count;
    tally.latest = diagnostic.message;
    const std::string& subject = subject_of(diagnostic);
    if (const auto known = tally.entries.find(subject); known != tally.entries.end()) {
        ++entries_[known->second].count;
    } else if (tally.entries.size() < most_per_code) {
        tally.entries.emplace(subject, entries_.size());
        entries_.push_back({diagnostic, 1});
        if (!print_) return;
        print_(to_string(diagnostic));
        if (tally.entries.size() == most_per_code)
            print_(fmt::format("further [{}] diagnostics are only counted", diagnostic.code.name));
    }
}

void DiagnosticLog::withdraw(const Code& code, std::string_view why) {
    if (tallies_.erase(code.name) == 0) return;
    std::erase_if(entries_, [&](const Entry& entry) { return entry.diagnostic.code.name == code.name; });
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Diagnostic& diagnostic = entries_[i].diagnostic;
        tallies_.at(diagnostic.code.name).entries[subject_of(diagnostic)] = i;
    }
    if (print_) print_(fmt::format("the {} warning is withdrawn: {}", code.name, why));
}

std::uint64_t DiagnosticLog::count_of(Severity severity) const {
    std::uint64_t total = 0;
    for (const auto& [name, tally] : tallies_) total += tally.code.severity == severity ? tally.count : 0;
    return total;
}

bool DiagnosticLog::has_firmware_fault() const {
    return std::ranges::any_of(tallies_, [](const auto& entry) {
        const Code& code = entry.second.code;
        return (code.blame == Blame::firmware && code.severity != Severity::info) ||
               code.name == codes::script_error.name || code.name == codes::script_limit.name;
    });
}

std::string DiagnosticLog::summary() const {
    std::vector<std::string> parts;
    for (const Severity severity : {Severity::error, Severity::warning}) {
        const std::uint64_t total = count_of(severity);
        std::vector<std::string> counts;
        for (const auto& [name, tally] : tallies_) {
            if (tally.code.severity != severity) continue;
            counts.push_back(fmt::format("{} {}", tally.count, name));
        }
        if (total > 0)
            parts.push_back(
                fmt::format("{} {}{} ({})", total, to_string(severity), total == 1 ? "" : "s", join(counts)));
    }
    return parts.empty() ? "" : "summary: " + join(parts);
}

}  // namespace smartlcd::runner
