#pragma once

#include "base/error.hpp"
#include "base/xml_file.hpp"
#include "project/xml/values.hpp"

namespace smartlcd::project::xml {

enum class Need { optional, required };

/// Ties the attributes of one XML element to members of the model, for reading or for writing. One function
/// lists the attributes of each kind (see xml_schema.hpp), so the two directions cannot drift apart.
class Fields {
public:
    /// For reading.
    Fields(const XmlFile& file, pugi::xml_node node, const Names& names) : Fields(&file, node, names) {}
    /// For writing.
    Fields(pugi::xml_node node, const Names& names) : Fields(nullptr, node, names) {}

    const Names& names() const { return names_; }

    template <class T, class Syntax>
    void operator()(std::string_view name, T& value, const Syntax& syntax, Need need = Need::optional) {
        if (file_ == nullptr) {
            write(name, print(value, syntax), need);
        } else if (const pugi::xml_attribute attribute = find(name, need); !attribute.empty()) {
            try {
                assign(value, syntax.parse(attribute.value()));
            } catch (const Error& rule) {
                file_->reject(node_, attribute, rule.what());
            }
        }
    }

    /// Calls `list(fields, value)`. When writing, what `blank` has too is left out.
    template <class T, class List>
    void group(T& value, List list, T blank = {}) {
        if (file_ == nullptr) {
            noting_defaults_ = true;
            list(*this, blank);
            noting_defaults_ = false;
        }
        list(*this, value);
    }

    /// A child element that may be there once.
    template <class T, class List>
    void child(const char* tag, std::optional<T>& value, List list) {
        const pugi::xml_node node = open_child(tag, value.has_value());
        if (node.empty()) return;
        Fields inner(file_, node, names_);
        inner.group(value ? *value : value.emplace(), list);
        inner.finish();
    }

    /// When reading, rejects what was not asked for. The caller reads the children named in `more`.
    void finish(const std::vector<std::string_view>& more = {});

private:
    Fields(const XmlFile* file, pugi::xml_node node, const Names& names);

    template <class T, class Parsed>
    static void assign(T& value, Parsed parsed) {
        value = static_cast<T>(std::move(parsed));
    }
    template <class T, class Parsed>
    static void assign(std::optional<T>& value, Parsed parsed) {
        value = static_cast<T>(std::move(parsed));
    }
    template <class T, class Syntax>
    static std::optional<std::string> print(const T& value, const Syntax& syntax) {
        return syntax.print(static_cast<decltype(syntax.parse(""))>(value));
    }
    template <class T, class Syntax>
    static std::optional<std::string> print(const std::optional<T>& value, const Syntax& syntax) {
        return value ? print(*value, syntax) : std::nullopt;
    }

    pugi::xml_attribute find(std::string_view name, Need need);
    void write(std::string_view name, const std::optional<std::string>& text, Need need);
    pugi::xml_node open_child(const char* tag, bool has_value);

    const XmlFile* file_;
    pugi::xml_node node_;
    const Names& names_;
    /// A bit for each attribute of the node, since most that are asked for are absent.
    std::uint64_t present_ = 0;
    std::vector<std::string_view> attributes_;
    std::vector<std::string_view> children_;
    std::string_view missing_;
    bool noting_defaults_ = false;
    std::map<std::string_view, std::optional<std::string>> defaults_;
};

}  // namespace smartlcd::project::xml
