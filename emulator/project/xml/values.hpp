// How values are spelled in our XML. Each syntax can parse and print; parse throws Error with the rule.
#pragma once

#include <array>
#include <map>

#include "project/element.hpp"

namespace smartlcd::project::xml {

/// The names that a project gives to its pages, its icons, and so on: one table for each kind.
class NameTable {
public:
    /// False if the name is taken.
    bool add(const std::string& name, std::uint32_t number);
    std::optional<std::uint32_t> number_of(std::string_view name) const;
    /// Empty if the number has no name.
    std::string_view name_of(std::uint32_t number) const;
    std::vector<std::string_view> all() const;

    /// Whether a reference to `name` could not be taken for a number.
    static bool is_usable(std::string_view name);

private:
    std::map<std::string, std::uint32_t, std::less<>> numbers_;
    std::map<std::uint32_t, std::string> names_;
};

struct Names {
    NameTable pages;
    NameTable backgrounds;
    NameTable icons;
    NameTable animations;
    NameTable fonts;
    NameTable variables;
};

struct Whole {
    Integer min = INT64_MIN;
    Integer max = INT64_MAX;
    Integer parse(std::string_view text) const;
    static std::string print(Integer value);
};

/// A number or a name.
struct Reference {
    const NameTable& table;
    std::string_view kind;
    Integer parse(std::string_view text) const;
    std::string print(Integer value) const;
};

/// An address or a name.
struct Variable {
    const NameTable& table;
    Integer parse(std::string_view text) const;
    std::string print(Integer value) const;
};

/// One of some words, which stand for the values from `first` on.
struct Choice {
    std::span<const std::string_view> words;
    int first = 0;
    Integer parse(std::string_view text) const;
    std::string print(Integer value) const;
};

struct Flag {
    static bool parse(std::string_view text);
    static std::string print(bool value) { return value ? "true" : "false"; }
};

struct Colour {
    static Color parse(std::string_view text);
    static std::string print(Color value);
};

struct Text {
    static std::string parse(std::string_view text);
    static std::string print(const std::string& value) { return value; }
};

struct Time {
    Duration min{};
    Duration parse(std::string_view text) const;
    static std::string print(Duration value) { return smartlcd::to_string(value); }
};

struct Angle {
    static double parse(std::string_view text);
    static std::string print(double value);
};

/// "x y width height"
struct Box {
    static Rect parse(std::string_view text);
    static std::string print(const Rect& value);
};

/// "x y"
struct Position {
    static Point parse(std::string_view text);
    static std::string print(Point value);
};

/// "x,y x,y ..."
struct Path {
    static std::vector<Vector> parse(std::string_view text);
    static std::string print(const std::vector<Vector>& value);
};

}  // namespace smartlcd::project::xml
