#include <algorithm>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/text.hpp"
#include "base/xml_file.hpp"
#include "fes4335/table.hpp"

SMARTLCD_EMBEDDED(fes4335_table)

namespace smartlcd::fes4335 {
namespace {

using Names = std::vector<std::string_view>;

struct OperationInfo {
    std::string_view name;
    std::string_view required;
    std::string_view optional;
};

/// In the order of Operation.
constexpr auto operations = std::to_array<OperationInfo>({
    {"detect-touch", "", ""},
    {"write-flash", "address length", ""},
    {"show-picture", "address", "x y width height x2 y2"},
    {"display-block", "", "read write x y width height x2 y2"},
    {"fill", "color", "x y width height x2 y2"},
    {"line", "x y x2 y2 color", ""},
    {"rectangle", "color", "x y width height x2 y2 filled"},
    {"text", "x y text", "color back-color height length"},
    {"backlight", "level", "max"},
    {"outputs", "value", "pin"},
    {"inputs", "", ""},
    {"ignore", "", ""},
});

/// "x:2", "color=0xFFFF", "text:nul" or "text:length".
Parameter parse_parameter(std::string_view word, const Names& known, const std::vector<Parameter>& earlier) {
    const std::size_t mark = std::min(word.find_first_of(":="), word.size());
    Parameter parameter{std::string(word.substr(0, mark))};
    const std::string_view value = word.substr(std::min(mark + 1, word.size()));
    const auto has = [&](std::string_view name) {
        return std::ranges::find(earlier, name, &Parameter::name) != earlier.end();
    };
    if (std::ranges::find(known, parameter.name) == known.end())
        fail("the operation has no parameter '{}'; {}", parameter.name, suggest(parameter.name, known));
    if (parameter.name != "skip" && has(parameter.name)) fail("'{}' is given twice", parameter.name);
    const bool is_text = parameter.name == "text";
    const int most = is_text || parameter.name == "skip" ? 255 : 4;
    const auto number = parse_integer(value);
    if (word.substr(mark).starts_with('=') && !is_text && number >= 0 && number <= UINT32_MAX) {
        parameter.constant = static_cast<std::uint32_t>(*number);
    } else if (word.substr(mark).starts_with(':') && number >= 1 && number <= most) {
        parameter.size = static_cast<std::size_t>(*number);
    } else if (is_text && (value == "nul" || (value == "length" && has("length")))) {
        parameter.extent = value == "nul" ? Parameter::Extent::to_nul : Parameter::Extent::by_length;
    } else {
        fail("'{}' must be {}:SIZE with 1 to {} bytes, or {}", word, parameter.name, most,
             is_text ? "text:nul, or text:length after a length" : parameter.name + "=CONSTANT");
    }
    return parameter;
}

class TableReader {
public:
    TableReader(ByteView bytes, const std::string& name) : file_(bytes, name, "fes4335", 1) {}

    Table read() const {
        const pugi::xml_node root = file_.root();
        file_.check_attributes(root, {"format", "checksum", "checksum-covers", "block-checksum-covers",
                                      "byte-order", "pixel-order", "timeout", "bulk-timeout", "held-touch"});
        file_.check_children(root, {"function"});
        Table table;
        table.checksum = static_cast<Table::Checksum>(
            choice(root, "checksum", {"sum", "negated-sum", "inverted-sum", "xor", "crc8"}));
        table.command_checksum_start = choice(root, "checksum-covers", {"all", "parameters"});
        table.block_checksum_start =
            std::array{0, 2, 3}.at(choice(root, "block-checksum-covers", {"all", "length-and-data", "data"}));
        table.is_big_endian = choice(root, "byte-order", {"big", "little"}) == 0;
        table.has_big_endian_pixels = root.attribute("pixel-order").empty()
                                          ? table.is_big_endian
                                          : choice(root, "pixel-order", {"big", "little"}) == 0;
        table.timeout = time(root, "timeout", std::chrono::milliseconds(100));
        table.bulk_timeout = time(root, "bulk-timeout", std::chrono::seconds(5));
        table.sends_held_touch = choice(root, "held-touch", {"send", "drop"}) == 0;
        for (const pugi::xml_node node : root.children()) {
            const Function function = read_function(node);
            if (!table.functions.emplace(function.code, function).second)
                file_.reject(node, node.attribute("code"), "another function has that code");
        }
        return table;
    }

private:
    /// The first if the attribute is absent.
    std::size_t choice(pugi::xml_node node, const char* name, const Names& choices) const {
        const pugi::xml_attribute attribute = node.attribute(name);
        const auto found =
            attribute.empty() ? choices.begin() : std::ranges::find(choices, lower(trim(attribute.value())));
        if (found == choices.end()) file_.reject(node, attribute, suggest(attribute.value(), choices));
        return found - choices.begin();
    }

    Duration time(pugi::xml_node node, const char* name, Duration fallback) const {
        const pugi::xml_attribute attribute = node.attribute(name);
        if (attribute.empty()) return fallback;
        const auto value = parse_duration(trim(attribute.value()));
        if (!value || *value < std::chrono::milliseconds(1))
            file_.reject(node, attribute, "it must be a time of at least 1ms, with its unit");
        return *value;
    }

    Function read_function(pugi::xml_node node) const {
        file_.check_attributes(node, {"code", "operation", "name", "parameters", "busy"});
        file_.check_children(node, {});
        if (node.attribute("code").empty() || node.attribute("operation").empty())
            file_.reject(node, "<function> needs the attributes 'code' and 'operation'");
        const auto code = parse_integer(trim(node.attribute("code").value()));
        if (!code || *code < 0 || *code > 0xFF || (*code & 0xF0) == 0x50) {
            file_.reject(node, node.attribute("code"),
                         "it must be 0x00 to 0xFF, but not 0x50 to 0x5F, which are the module's messages");
        }
        Names names;
        for (const OperationInfo& info : operations) names.push_back(info.name);
        const std::size_t index = choice(node, "operation", names);
        const OperationInfo& info = operations.at(index);
        Function function{static_cast<std::uint8_t>(*code),
                          node.attribute("name").as_string(info.name.data()),
                          static_cast<Operation>(index),
                          {},
                          time(node, "busy", {})};

        const std::string all = fmt::format("{} {} skip", info.required, info.optional);
        const auto has = [&](std::string_view name) {
            return std::ranges::find(function.parameters, name, &Parameter::name) !=
                   function.parameters.end();
        };
        try {
            for (const std::string_view word : words(node.attribute("parameters").value(), " ,\t\r\n"))
                function.parameters.push_back(parse_parameter(word, words(all), function.parameters));
        } catch (const Error& error) {
            file_.reject(node, node.attribute("parameters"), error.what());
        }
        if (!std::ranges::all_of(words(info.required), has))
            file_.reject(node,
                         fmt::format("the operation {} needs the parameters: {}", info.name, info.required));
        return function;
    }

    XmlFile file_;
};

}  // namespace

Table read_table(ByteView file, const std::string& name) {
    return TableReader(file, name).read();
}

Table load_table(const std::string& path) {
    return path.empty() ? read_table(embedded_fes4335_table(), "the built-in command table")
                        : read_table(os::read_file(path, std::size_t{1} << 20), path);
}

}  // namespace smartlcd::fes4335
