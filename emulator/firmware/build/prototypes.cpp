#include "firmware/build/prototypes.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <vector>

#include "base/text.hpp"

namespace smartlcd::firmware {
namespace {

/// What stands at the top level of a .ino file, up to its semicolon or the end of its body.
struct Statement {
    std::vector<std::string_view> words;
    std::size_t head_size = 0;  ///< The words before its first brace.
};

bool is_letter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$' || (c & 0x80) != 0;
}

/// A name, a number, a literal or one sign.
std::string_view first_word(std::string_view text) {
    std::size_t end = 1;
    if (text.starts_with("R\"")) {
        const std::string closer = ")" + std::string(text.substr(2, text.find('(') - 2)) + '"';
        end = std::min(text.find(closer), text.size()) + closer.size();
    } else if (text[0] == '"' || text[0] == '\'') {
        while (end < text.size() && text[end] != text[0] && text[end] != '\n')
            end += text[end] == '\\' ? 2 : 1;
        ++end;
    } else if (is_letter(text[0])) {
        const bool is_number = text[0] >= '0' && text[0] <= '9';
        while (end < text.size() && (is_letter(text[end]) || (is_number && text[end] == '\''))) ++end;
    }
    return text.substr(0, end);
}

std::vector<Statement> statements_of(std::string_view text) {
    std::vector<Statement> statements(1);
    bool is_in_sketch = false;
    int depth = 0;
    while (!text.empty()) {
        const std::string_view word = text[0] == '#' ? text.substr(0, text.find('\n')) : first_word(text);
        text.remove_prefix(word.size());
        if (word.starts_with("# ")) is_in_sketch = lower(word).find(".ino\"") != std::string::npos;
        if (!is_in_sketch || word[0] == '#' || trim(word).empty()) continue;
        Statement& statement = statements.back();
        if (word == "{" && depth++ == 0 && statement.head_size == 0)
            statement.head_size = statement.words.size();
        statement.words.push_back(word);
        if (word == "}") --depth;
        if (depth != 0 || (word != ";" && word != "}")) continue;
        // The semicolon, and any names, after the braces of a type or a value belong to it.
        const auto head = std::span(statement.words).first(statement.head_size);
        const auto has = [&](const char* wanted) { return std::ranges::count(head, wanted) > 0; };
        if (word == ";" || has("namespace") || has("\"C\"") ||
            (has("(") && std::ranges::find(head, "=") > std::ranges::find(head, "(")) || has("operator"))
            statements.emplace_back();
    }
    return statements;
}

/// Empty unless the statement defines a plain function, with no default argument.
std::string_view defined_function(const Statement& statement) {
    const auto head = std::span(statement.words).first(statement.head_size);
    if (head.empty() || statement.words.back() != "}" || std::ranges::count(head, "=") > 0) return "";
    int depth = 0;
    for (std::size_t i = 0; i < head.size(); ++i) {
        if (head[i] == ")") --depth;
        if (head[i] != "(" || depth++ != 0 || i < 2 || head[i - 1] == "__attribute__") continue;
        return is_letter(head[i - 1][0]) && head[i - 2] != ":" ? head[i - 1] : "";
    }
    return "";
}

std::string prototype_of(const Statement& statement) {
    std::string text;
    const char* last_end = nullptr;
    for (const std::string_view word : std::span(statement.words).first(statement.head_size)) {
        if (word.data() != last_end) text += ' ';
        text += word;
        last_end = word.data() + word.size();
    }
    return text + "; ";
}

/// Whether it gives `name` a meaning of its own, as a type, a constant or a prototype.
bool declares(const Statement& statement, std::string_view name) {
    const auto& words = statement.words;
    int depth = 0;
    for (std::size_t i = 0; i < words.size() && words[i] != "="; ++i) {
        depth += words[i] == "(" || words[i] == "{" ? 1 : words[i] == ")" || words[i] == "}" ? -1 : 0;
        if (words[i] == name && i > 0 && (depth == 0 || words[0] == "typedef")) return true;
    }
    return false;
}

}  // namespace

std::string with_prototypes(std::string_view expanded) {
    const std::vector<Statement> statements = statements_of(expanded);
    std::map<std::string_view, std::size_t> first_mention;
    std::multimap<const char*, std::string> insertions;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const Statement& statement = statements[index];
        for (const std::string_view word : statement.words) first_mention.emplace(word, index);
        const std::string_view name = defined_function(statement);
        if (name.empty()) continue;
        // Just before its first use, but after its types and after a prototype of the sketch's own.
        std::size_t place = first_mention[name];
        for (const std::string_view word : std::span(statement.words).first(statement.head_size)) {
            const Statement& earlier = statements[first_mention[word]];
            if (is_letter(word[0]) && earlier.words.back() == ";" && declares(earlier, word) &&
                (word == name || std::ranges::count(std::array{"struct", "class", "enum", "union", "typedef",
                                                               "using", "template"},
                                                    earlier.words[0]) > 0))
                place = std::max(place, first_mention[word] + 1);
        }
        if (place < index) insertions.emplace(statements[place].words[0].data(), prototype_of(statement));
    }
    std::string result;
    const char* done = expanded.data();
    for (const auto& [at, prototype] : insertions) {
        result.append(done, at).append(prototype);
        done = at;
    }
    return result.append(done, expanded.data() + expanded.size());
}

}  // namespace smartlcd::firmware
