#include "lua/pattern_cost.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <vector>

namespace smartlcd::lua {
namespace {

bool is_in_class(int c, char name) {
    constexpr std::string_view names = "acdglpsuwxz";
    const auto letter = static_cast<unsigned char>(name);
    const std::size_t index = names.find(static_cast<char>(std::tolower(letter)));
    if (index == std::string_view::npos) return c == letter;
    int (*const tests[])(int) = {
        isalpha, iscntrl, isdigit, isgraph, islower, ispunct, isspace, isupper, isalnum, isxdigit, [](int x) {
            return x == 0 ? 1 : 0;
        }};
    return (tests[index](c) != 0) == (std::islower(letter) != 0);
}

/// `item` is ".", a character, a class or a set.
bool is_matched_by(char character, std::string_view item) {
    const int c = static_cast<unsigned char>(character);
    if (item.size() == 1) return item[0] == '.' || item[0] == character;
    if (item[0] == '%') return is_in_class(c, item[1]);
    const bool is_negated = item[1] == '^';
    for (std::size_t i = is_negated ? 2 : 1; i + 1 < item.size(); ++i) {
        bool is_hit = item[i] == character;
        if (item[i] == '%') {
            is_hit = is_in_class(c, item[++i]);
        } else if (item[i + 1] == '-' && i + 3 < item.size()) {
            is_hit = c >= static_cast<unsigned char>(item[i]) && c <= static_cast<unsigned char>(item[i + 2]);
            i += 2;
        }
        if (is_hit) return !is_negated;
    }
    return is_negated;
}

/// Empty if the pattern is malformed.
std::string_view first_item(std::string_view pattern) {
    if (!pattern.starts_with('['))
        return pattern == "%" ? "" : pattern.substr(0, pattern.starts_with('%') ? 2 : 1);
    std::size_t at = pattern.substr(1).starts_with('^') ? 2 : 1;
    do {
        at += at < pattern.size() && pattern[at] == '%' ? 2 : 1;
    } while (at < pattern.size() && pattern[at] != ']');
    return at < pattern.size() ? pattern.substr(0, at + 1) : "";
}

/// Backtracks in the same order as Lua. Where Lua would raise an error, the match just ends.
class DryRun {
public:
    using End = std::optional<std::size_t>;
    struct Capture {
        std::size_t start;
        End end;
    };

    DryRun(std::string_view subject, std::int64_t limit) : subject_(subject), limit_(limit) {}

    std::int64_t steps() const { return steps_; }
    bool is_over() const { return steps_ > limit_ || is_malformed_; }

    End match(std::size_t at, std::string_view pattern, std::vector<Capture> captures, int depth) {
        constexpr int deepest = 200;
        is_malformed_ |= depth > deepest;
        for (++steps_; !is_over() && !pattern.empty(); ++steps_) {
            if (pattern == "$") return at == subject_.size() ? End(at) : End();
            if (pattern[0] == '(' || pattern[0] == ')') {
                mark(captures, pattern[0] == '(', at);
                pattern.remove_prefix(1);
            } else if (pattern.size() > 1 && pattern[0] == '%' &&
                       std::string_view("bf123456789").find(pattern[1]) != std::string_view::npos) {
                const End end = match_special(at, pattern, captures);
                if (!end) return end;
                at = *end;
            } else {
                const std::string_view item = first_item(pattern);
                is_malformed_ |= item.empty();
                pattern.remove_prefix(item.size());
                if (!pattern.empty() && std::string_view("*+-?").find(pattern[0]) != std::string_view::npos) {
                    if (is_at(at, item) || pattern[0] == '+')
                        return match_repeated(at, item, pattern, captures, depth + 1);
                    pattern.remove_prefix(1);
                } else if (!is_at(at++, item)) {
                    return {};
                }
            }
        }
        return at;
    }

private:
    bool is_at(std::size_t at, std::string_view item) {
        steps_ += std::ssize(item);
        return at < subject_.size() && !is_over() && is_matched_by(subject_[at], item);
    }

    void mark(std::vector<Capture>& captures, bool opens, std::size_t at) {
        constexpr std::size_t most_captures = 32;
        const auto open = std::find_if(captures.rbegin(), captures.rend(),
                                       [](const Capture& capture) { return !capture.end; });
        is_malformed_ |= opens ? captures.size() == most_captures : open == captures.rend();
        if (opens) {
            captures.push_back({at});
        } else if (!is_malformed_) {
            open->end = at;
        }
    }

    /// `pattern` starts with the quantifier.
    End match_repeated(std::size_t at, std::string_view item, std::string_view pattern,
                       const std::vector<Capture>& captures, int depth) {
        const char quantifier = pattern[0];
        std::size_t count = 0;
        while (quantifier != '-' && (quantifier != '?' || count == 0) && is_at(at + count, item)) ++count;
        if (quantifier == '+' && count == 0) return {};
        while (true) {
            if (const End end = match(at + count, pattern.substr(1), captures, depth)) return end;
            if (quantifier == '-' ? !is_at(at + count++, item) : count-- == (quantifier == '+' ? 1 : 0))
                return {};
        }
    }

    /// %b, %f and back-references. Takes the item off `pattern`.
    End match_special(std::size_t at, std::string_view& pattern, const std::vector<Capture>& captures) {
        const char kind = pattern[1];
        const std::string_view operand =
            kind == 'f' ? first_item(pattern.substr(2)) : pattern.substr(2, kind == 'b' ? 2 : 0);
        const auto index = static_cast<std::size_t>(kind - '1');
        pattern.remove_prefix(2 + operand.size());
        is_malformed_ |= kind == 'f' || kind == 'b' ? operand.size() < 2
                                                    : index >= captures.size() || !captures[index].end;
        if (is_malformed_) return at;
        steps_ += std::ssize(operand);
        if (kind == 'f') {
            const auto is_inside = [&](std::size_t i) {
                return is_matched_by(i < subject_.size() ? subject_[i] : '\0', operand);
            };
            return !is_inside(at - 1) && is_inside(at) ? End(at) : End();
        }
        if (kind != 'b') {
            const std::string_view earlier =
                subject_.substr(captures[index].start, *captures[index].end - captures[index].start);
            steps_ += std::ssize(earlier) / 16;
            return subject_.substr(at).starts_with(earlier) ? End(at + earlier.size()) : End();
        }
        if (!subject_.substr(at).starts_with(operand[0])) return {};
        for (int open = 1; ++at < subject_.size(); ++steps_) {
            open += subject_[at] == operand[1] ? -1 : static_cast<int>(subject_[at] == operand[0]);
            if (open == 0) return at + 1;
        }
        return {};
    }

    std::string_view subject_;
    std::int64_t limit_;
    std::int64_t steps_ = 0;
    bool is_malformed_ = false;
};

}  // namespace

std::int64_t pattern_cost(std::string_view subject, std::size_t start, std::string_view pattern,
                          Search search, std::int64_t limit) {
    if (search == Search::plain) return std::ssize(subject) / 64 * (1 + std::ssize(pattern) / 16);
    const bool is_anchored = pattern.starts_with('^');
    DryRun run(subject, limit);
    for (std::size_t at = start; at <= subject.size() && !run.is_over(); ++at) {
        const DryRun::End end = run.match(at, pattern.substr(is_anchored ? 1 : 0), {}, 0);
        if (is_anchored || (end && search == Search::first)) break;
        if (end > at) at = *end - 1;
    }
    return run.steps();
}

}  // namespace smartlcd::lua
