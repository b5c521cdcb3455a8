#include "project/c_header.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/token.hpp"
#include "project/uses.hpp"

namespace smartlcd::project {
namespace {

/// "Set point" becomes "SET_POINT". Empty if the name has no ASCII letter or digit.
std::string identifier(std::string_view name) {
    std::string text;
    for (const char c : name) {
        const bool is_lower = c >= 'a' && c <= 'z';
        const bool is_kept = is_lower || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        text += is_lower ? static_cast<char>(c - 'a' + 'A') : is_kept ? c : ' ';
    }
    return join(words(text), "_");
}

std::string identifier_or(std::string_view name, const std::string& fallback) {
    const std::string text = identifier(name);
    return text.empty() ? fallback : text;
}

bool is_ascii(std::string_view name) {
    return std::ranges::all_of(name, [](char c) { return (c & 0x80) == 0; });
}

/// "temp+" becomes "TEMP_PLUS".
std::string spelled_out(std::string_view name) {
    static const std::map<char, const char*> signs{
        {'+', "PLUS"},  {'-', "MINUS"}, {'<', "LESS"},    {'>', "GREATER"}, {'*', "STAR"},
        {'/', "SLASH"}, {'#', "HASH"},  {'%', "PERCENT"}, {'=', "EQUALS"},  {'.', "DOT"}};
    std::string text;
    for (std::size_t at = 0; at < name.size(); ++at) {
        // Between two words, a dash or a dot only joins them.
        const bool joins = (name[at] == '-' || name[at] == '.') && at > 0 &&
                           !identifier(name.substr(at - 1, 1)).empty() &&
                           !identifier(name.substr(at + 1, 1)).empty();
        text += signs.contains(name[at]) && !joins ? fmt::format(" {} ", signs.at(name[at]))
                                                   : std::string{name[at]};
    }
    return identifier(text);
}

/// One word of a macro's name, for a page, a key or a variable.
struct Part {
    std::string name;      ///< In the project.
    std::string fallback;  ///< From its number.
    std::string plain;     ///< From the ASCII letters and digits of its name.
    std::string clear;     ///< The same, unless that could be taken for something else.
    bool keeps_plain = true;
};

std::vector<Part> with_words(std::vector<Part> parts) {
    std::map<std::string, std::set<std::string>> meanings;
    for (Part& part : parts) {
        part.plain = identifier_or(part.name, part.fallback);
        part.clear =
            is_ascii(part.name) && part.plain != part.fallback ? spelled_out(part.name) : part.fallback;
        meanings[part.plain].insert(part.clear);
    }
    for (Part& part : parts) {
        const bool is_shared = meanings[part.plain].size() > 1;
        if (is_ascii(part.name) && !is_shared) part.clear = part.plain;
        // What is left of "Température" is ugly but says nothing wrong, unlike what is left of "设置 2".
        part.keeps_plain = part.clear == part.plain ||
                           (!is_shared && std::ranges::count_if(
                                              part.plain, [](char c) { return c >= 'A' && c <= 'Z'; }) > 1);
    }
    return parts;
}

class Header {
public:
    void heading(std::string_view title) { lines_.push_back({.comment = std::string(title)}); }

    void define(const char* prefix, const std::vector<const Part*>& parts, const std::string& value) {
        std::string plain = prefix;
        std::string clear = prefix;
        bool keeps_plain = true;
        std::vector<std::string> names;
        for (const Part* part : parts) {
            plain += "_" + part->plain;
            clear += "_" + part->clear;
            keeps_plain &= part->keeps_plain;
            if (std::ranges::any_of(part->name, [](char c) {
                    return c != ' ' && c != '_' && identifier({&c, 1}).empty();
                }))
                names.push_back(quote(part->name));
        }
        std::string comment = join(names);
        for (std::size_t at = 0;
             (at = std::min(comment.find("*/"), comment.find("/*"))) != std::string::npos;)
            comment.insert(at + 1, " ");
        if (clear != plain || (unused_.contains(plain) && reclaimed_.insert(plain).second))
            lines_.push_back({clear, value, comment, true});
        // Its number is used up even if it is not printed, so that those of the others stay.
        plain = unique(plain);
        if (keeps_plain) lines_.push_back({plain, value, comment});
        if (!keeps_plain) unused_.insert(plain);
    }

    std::string text() {
        for (const std::string& name : unused_) taken_.erase(name);
        std::string all;
        for (const Line& line : lines_) {
            const std::string comment = line.comment.empty() ? "" : fmt::format("/* {} */", line.comment);
            all += line.name.empty()
                       ? "\n" + comment
                       : fmt::format("#define {:<39} {}{}{}", line.is_new ? unique(line.name) : line.name,
                                     line.value, comment.empty() ? "" : " ", comment);
            all += '\n';
        }
        return all;
    }

private:
    struct Line {
        std::string name;
        std::string value;
        std::string comment;
        bool is_new = false;  ///< It gives way to the plain names.
    };

    std::string unique(const std::string& wanted) {
        std::string name = wanted;
        for (int& copy = copies_.try_emplace(wanted, 2).first->second; !taken_.insert(name).second;)
            name = fmt::format("{}_{}", wanted, copy++);
        return name;
    }

    std::vector<Line> lines_;
    std::set<std::string> taken_;
    std::set<std::string> unused_;
    std::set<std::string> reclaimed_;  ///< Those of them that a later name has.
    std::map<std::string, int> copies_;
};

}  // namespace

std::string c_header(const Project& project) {
    const auto as_given = [](const auto& repeated, auto number, const std::string& name) {
        return repeated.contains(number) ? repeated.at(number) : name;
    };
    Header header;
    std::vector<Part> pages;
    for (const auto& [id, page] : project.pages)
        pages.push_back({as_given(project.repeated_page_names, id, page.name), std::to_string(id)});
    pages = with_words(std::move(pages));
    header.heading("Pages");
    for (const Part& page : pages) header.define("LCD_PAGE", {&page}, page.fallback);

    header.heading("Keys, by page");
    auto page_part = pages.begin();
    for (const auto& [id, page] : project.pages) {
        std::vector<Part> keys;
        for (const Element& key : page.elements) {
            if (key.is_touchable()) keys.push_back({key.name, std::to_string(key.id)});
        }
        for (const Part& key : with_words(std::move(keys)))
            header.define("LCD_KEY", {&*page_part, &key}, key.fallback);
        ++page_part;
    }

    header.heading("Variables");
    std::vector<Part> variables;
    for (const auto& [address, name] : variables_of(project))
        variables.push_back({as_given(project.repeated_variable_names, address, name),
                             fmt::format("{}_{:06X}", identifier(find_region(address)->name), address)});
    for (const Part& variable : with_words(std::move(variables)))
        header.define("LCD_VP", {&variable}, fmt::format("0x{}UL", words(variable.fallback, "_")[1]));
    return fmt::format(
        "/* Made by `smartlcd check --header`. */\n#ifndef SMARTLCD_{0}_H\n#define "
        "SMARTLCD_{0}_H\n{1}\n#endif\n",
        identifier_or(project.name, "PROJECT"), header.text());
}

}  // namespace smartlcd::project
