#pragma once

#include <map>
#include <set>
#include <vector>

#include "base/diagnostic.hpp"

namespace smartlcd::runner {

/// Prints each diagnostic once and counts its repeats, in bounded memory.
class DiagnosticLog {
public:
    /// Further diagnostics of a code are only counted.
    static constexpr std::size_t most_per_code = 200;

    struct Entry {
        Diagnostic diagnostic;
        std::uint64_t count = 0;
    };
    struct Tally {
        Code code;
        std::uint64_t count = 0;
        std::string latest;
        std::map<std::string, std::size_t, std::less<>> entries;  ///< By subject.
    };
    using Printer = std::function<void(const std::string& line)>;

    DiagnosticLog(std::set<std::string, std::less<>> silenced, Printer print)
        : silenced_(std::move(silenced)), print_(std::move(print)) {}

    void add(const Diagnostic& diagnostic);
    /// Forgets those of that code, which have turned out to be false alarms.
    void withdraw(const Code& code, std::string_view why);
    std::uint64_t count_of(Severity severity) const;

    /// In the order of their first appearance.
    const std::vector<Entry>& entries() const { return entries_; }
    const std::map<std::string_view, Tally>& tallies() const { return tallies_; }
    /// What --strict fails on: a warning or an error of the firmware, or an error of its script.
    bool has_firmware_fault() const;
    /// One line with the count of each code; empty if nothing was more than information.
    std::string summary() const;

private:
    std::set<std::string, std::less<>> silenced_;
    Printer print_;
    std::vector<Entry> entries_;
    std::map<std::string_view, Tally> tallies_;
};

}  // namespace smartlcd::runner
