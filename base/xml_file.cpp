#include "base/xml_file.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd {
namespace {

/// The encoding of a file with one byte to an ASCII character.
std::string declared_encoding(ByteView bytes) {
    const std::string head = lower(trim(text_of(bytes).substr(0, 200)));
    const std::size_t at = head.find("encoding");
    if (!head.starts_with("<?xml") || at >= head.find("?>")) return "UTF-8";
    const auto pieces = split(std::string_view(head).substr(at), "\"'");
    const std::string_view name = pieces.size() > 2 ? trim(pieces[1]) : "";
    // Windows programs declare UTF-16 for text that is then saved as UTF-8, and use the names of standards
    // for their own supersets.
    if (name.empty() || name.starts_with("utf")) return "UTF-8";
    if (name == "shift_jis") return "CP932";
    if (name == "gb2312") return "GBK";
    return name == "ks_c_5601-1987" ? "CP949" : std::string(name);
}

}  // namespace

XmlFile::XmlFile(ByteView bytes, std::string name, std::string_view root_tag, int format)
    : name_(std::move(name)),
      text_(decode_text_file(bytes, name_, declared_encoding(bytes))),
      buffer_(text_) {
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        buffer_.data(), buffer_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
        reject_at(result.offset, fmt::format("this is not well-formed XML: {}", lower(result.description())));
    if (root().name() != root_tag)
        reject(root(), fmt::format("the root is <{}> but must be <{}>", root().name(), root_tag));
    if (!root().next_sibling().empty())
        reject(root().next_sibling(), fmt::format("nothing may follow </{}>", root_tag));
    const pugi::xml_attribute version = root().attribute("format");
    if (version.empty())
        reject(root(), fmt::format("<{}> needs the attribute format=\"{}\"", root_tag, format));
    if (parse_integer(trim(version.value())) != format) {
        reject(root(), version,
               fmt::format("this smartlcd reads format {}; a later format needs a later release", format));
    }
}

void XmlFile::reject_at(std::ptrdiff_t offset, std::string_view why) const {
    const auto before = lines(std::string_view(text_).substr(0, std::max<std::ptrdiff_t>(offset, 0)));
    fail("{}:{}:{}: {}", name_, before.size(), decode_utf8(before.back()).size() + 1, why);
}

void XmlFile::reject(pugi::xml_node node, std::string_view why) const {
    reject_at(node.offset_debug() - (node.type() == pugi::node_element ? 1 : 0), why);
}

void XmlFile::reject(pugi::xml_node node, pugi::xml_attribute attribute, std::string_view rule) const {
    reject_at(attribute.name() - buffer_.data(), fmt::format("{}=\"{:.80}\" in <{}>: {}", attribute.name(),
                                                             attribute.value(), node.name(), rule));
}

void XmlFile::check_attributes(pugi::xml_node node, const std::vector<std::string_view>& known) const {
    for (const pugi::xml_attribute attribute : node.attributes()) {
        const std::string_view name = attribute.name();
        if (name.starts_with("xmlns")) continue;
        if (std::ranges::find(known, name) == known.end()) {
            reject(node, attribute, "there is no such attribute; " + suggest(name, known));
        }
        if (node.attribute(attribute.name()) != attribute)
            reject(node, attribute, "the attribute is given twice");
    }
}

void XmlFile::check_children(pugi::xml_node node, const std::vector<std::string_view>& known) const {
    for (const pugi::xml_node child : node.children()) {
        if (child.type() != pugi::node_element) {
            reject(child, fmt::format("<{}> holds the text '{:.40}', but values go in attributes",
                                      node.name(), trim(child.value())));
        }
        if (std::ranges::find(known, child.name()) != known.end()) continue;
        reject(child, fmt::format("<{}> cannot hold <{}>; {}", node.name(), child.name(),
                                  known.empty() ? "it holds no elements" : suggest(child.name(), known)));
    }
}

}  // namespace smartlcd
