#include "project/names.hpp"

#include "base/error.hpp"

namespace smartlcd::project {
namespace {

template <class Map, class NameOf>
auto find_named(const Map& parts, std::string_view kind, std::string_view word, NameOf name_of) {
    std::vector<std::string_view> names;
    for (const auto& [number, part] : parts) {
        if (name_of(part) == word && !word.empty()) return number;
        if (!name_of(part).empty()) names.push_back(name_of(part));
    }
    fail("no {} is named '{}'; {}", kind, printable(word),
         names.empty() ? "give a number" : suggest(word, names));
}

/// Gives the names that it has replaced.
template <class Map, class NameOf>
auto number_repeats(Map& parts, NameOf name_of) {
    std::map<std::string, int> copies;
    for (auto& [number, part] : parts) copies[name_of(part)] = 0;
    std::map<typename Map::key_type, std::string> replaced;
    for (auto& [number, part] : parts) {
        std::string& name = name_of(part);
        int& copy = copies[name];
        if (++copy == 1 || name.empty()) continue;
        while (copies.contains(fmt::format("{}-{}", name, copy))) ++copy;
        replaced[number] = name;
        name += fmt::format("-{}", copy);
    }
    return replaced;
}

}  // namespace

void make_names_distinct(Project& project) {
    project.repeated_page_names =
        number_repeats(project.pages, [](Page& page) -> std::string& { return page.name; });
    project.repeated_variable_names = number_repeats(project.variables, std::identity());
}

int page_named(const Project* project, std::string_view word) {
    if (const auto number = parse_integer(word)) {
        if (*number < 0 || *number > 9999) fail("a page is 0 to 9999, not {}", word);
        return static_cast<int>(*number);
    }
    if (project == nullptr) fail("'{}' is not a page number", printable(word));
    return find_named(project->pages, "page", word,
                      [](const Page& page) -> std::string_view { return page.name; });
}

Address variable_named(const Project* project, std::string_view word) {
    if (const auto number = parse_integer(word)) {
        const Region* found = *number < 0 ? nullptr : find_region(static_cast<std::uint64_t>(*number));
        if (found == nullptr)
            fail("address {} is in no region of variables; N16 variables, for one, start at 0x080000", word);
        if (*number % found->step != 0)
            fail("address {} is misaligned: {} addresses are multiples of {}", word, found->name,
                 found->step);
        return static_cast<Address>(*number);
    }
    if (project == nullptr) fail("'{}' is not an address", printable(word));
    if (word == "BUFF") return buff_address;
    for (int timer = 0; timer < timer_count; ++timer) {
        if (word == fmt::format("Timer{}", timer)) return timer_address(timer);
    }
    return find_named(project->variables, "variable", word,
                      [](const std::string& name) -> std::string_view { return name; });
}

}  // namespace smartlcd::project
