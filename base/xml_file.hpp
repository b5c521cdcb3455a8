#pragma once

#include <pugixml.hpp>
#include <string>
#include <vector>

#include "base/bytes.hpp"

namespace smartlcd {

/// A hand-written XML file in any encoding. Its errors start with "file:line:column: ".
class XmlFile {
public:
    /// Throws Error if it is not well-formed, if its root is not `root_tag`, or if the root's `format`
    /// attribute is not `format`.
    XmlFile(ByteView bytes, std::string name, std::string_view root_tag, int format);

    pugi::xml_node root() const { return document_.document_element(); }

    [[noreturn]] void reject(pugi::xml_node node, std::string_view why) const;
    /// Names the attribute and its value before `rule`.
    [[noreturn]] void reject(pugi::xml_node node, pugi::xml_attribute attribute, std::string_view rule) const;

    /// Rejects an attribute that is not `known`, or that is there twice.
    void check_attributes(pugi::xml_node node, const std::vector<std::string_view>& known) const;
    /// Rejects text, and a child that is not `known`.
    void check_children(pugi::xml_node node, const std::vector<std::string_view>& known) const;

private:
    [[noreturn]] void reject_at(std::ptrdiff_t offset, std::string_view why) const;

    std::string name_;
    std::string text_;
    std::string buffer_;  ///< The parser works in place, so its pointers give offsets into `text_`.
    pugi::xml_document document_;
};

}  // namespace smartlcd
