#include "project/xml/fields.hpp"

namespace smartlcd::project::xml {

namespace {

std::uint64_t hash_bit(std::string_view name) {
    return std::uint64_t{1} << (static_cast<unsigned char>(name[0]) + 11 * name.size()) % 64;
}

}  // namespace

Fields::Fields(const XmlFile* file, pugi::xml_node node, const Names& names)
    : file_(file), node_(node), names_(names) {
    attributes_.reserve(32);
    for (const pugi::xml_attribute attribute : node.attributes()) present_ |= hash_bit(attribute.name());
}

pugi::xml_attribute Fields::find(std::string_view name, Need need) {
    attributes_.push_back(name);
    // Every name is a literal, and so ends in a NUL.
    const auto found =
        (present_ & hash_bit(name)) == 0 ? pugi::xml_attribute() : node_.attribute(name.data());
    if (found.empty() && need == Need::required && missing_.empty()) missing_ = name;
    return found;
}

void Fields::write(std::string_view name, const std::optional<std::string>& text, Need need) {
    if (noting_defaults_) {
        defaults_[name] = text;
    } else if (text && (need == Need::required || text != defaults_[name])) {
        node_.append_attribute(name.data()) = text->c_str();
    }
}

pugi::xml_node Fields::open_child(const char* tag, bool has_value) {
    if (file_ == nullptr) return has_value ? node_.append_child(tag) : pugi::xml_node();
    children_.emplace_back(tag);
    const pugi::xml_node node = node_.child(tag);
    if (const pugi::xml_node second = node.next_sibling(tag); !second.empty()) {
        file_->reject(second, fmt::format("<{}> may hold only one <{}>", node_.name(), tag));
    }
    return node;
}

void Fields::finish(const std::vector<std::string_view>& more) {
    if (file_ == nullptr) return;
    // A mistyped name is the likelier cause of a missing attribute, so it is reported first.
    file_->check_attributes(node_, attributes_);
    if (!missing_.empty())
        file_->reject(node_, fmt::format("<{}> needs the attribute '{}'", node_.name(), missing_));
    children_.insert(children_.end(), more.begin(), more.end());
    file_->check_children(node_, children_);
}

}  // namespace smartlcd::project::xml
