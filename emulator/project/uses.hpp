// What a project refers to: variables, pages, pictures and fonts.
#pragma once

#include <set>

#include "project/project.hpp"

namespace smartlcd::project {

/// One place where a variable is used.
struct VariableUse {
    enum class Holds { number, text, either, samples, bits };
    Address address;
    Holds holds;
    std::size_t size;                ///< Bytes from `address` on.
    std::optional<Integer> initial;  ///< What a property's variable holds at power-on.
    bool is_float = false;
    std::string_view role = "value";  ///< Or "enable", "colour", "font", ...
};

struct Uses {
    std::vector<VariableUse> variables;
    std::vector<int> pages;
    std::vector<int> backgrounds;
    std::vector<int> icons;
    std::vector<int> animations;
    std::vector<int> fonts;
};

/// Adds what the page itself uses, apart from its elements.
void add_uses(Uses& uses, const Page& page);
void add_uses(Uses& uses, const Element& element);
/// Everything, in the order of pages and elements.
Uses uses_of(const Project& project);

/// The variables that are declared or used, with their names if they have any.
std::map<Address, std::string> variables_of(const Project& project);

/// "0x080002 (echo)", or the address alone.
std::string describe_variable(const Project& project, Address address);
/// The N32 variables that an element shows or edits as floats.
std::set<Address> floats_of(const Project& project);

/// The bytes of a number: what its address implies, unless the operand says otherwise.
std::size_t size_of(const Operand& operand);

}  // namespace smartlcd::project
