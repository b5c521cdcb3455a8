#include "project/xml/writer.hpp"

#include <set>
#include <sstream>

#include "project/check/checker.hpp"
#include "project/xml/schema.hpp"
#include "render/image_codec.hpp"

namespace smartlcd::project {
namespace {

/// Only running it would tell which ones.
bool uses_files(const Script& script) {
    return std::ranges::count(words(script.source, " \t\r\n.,;=()[]{}\"'"), "io") > 0;
}

class XmlWriter {
public:
    XmlWriter(const Project& project, const std::function<void(const std::string&, ByteView)>& save,
              const DiagnosticSink& report)
        : project_(project), save_(save), report_(report), root_(document_.append_child(xml::root_tag)) {}

    void write() {
        for (const auto& [address, name] : project_.variables) add_name(names_.variables, name, address);
        for (const auto& [id, page] : project_.pages) add_name(names_.pages, page.name, id);
        for (const auto& [id, font] : project_.fonts) add_name(font_names_, font->name, id);
        write_root();
        write_warnings();
        for (const auto& [address, name] : project_.variables) {
            if (address % find_region(address)->step != 0) continue;
            pugi::xml_node node = root_.append_child("variable");
            node.append_attribute("address") = fmt::format("0x{:06X}", address).c_str();
            put_name(node, names_.variables, name, address);
        }
        for (const auto& [id, font] : project_.fonts) write_font(id, *font);
        write_artworks("background", project_.backgrounds, names_.backgrounds);
        write_artworks("icon", project_.icons, names_.icons);
        write_artworks("animation", project_.animations, names_.animations);
        for (const auto& [id, page] : project_.pages) write_page(page);

        std::ostringstream text;
        text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
        document_.save(text, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
        save_(xml_file_name, bytes_of(text.str()));
    }

private:
    /// The editor allows a name twice; here the second gets "-2" added, which keeps its name in the C header.
    void add_name(xml::NameTable& table, const std::string& name, std::uint32_t number) {
        if (!xml::NameTable::is_usable(name)) return;
        for (std::string candidate = name; !table.add(candidate, number);)
            candidate = fmt::format("{}-{}", name, 2 + copies_[{&table, name}]++);
    }

    static void put_name(pugi::xml_node node, const xml::NameTable& table, const std::string& name,
                         std::uint32_t number) {
        const std::string unique =
            xml::NameTable::is_usable(name) ? std::string(table.name_of(number)) : name;
        if (!unique.empty()) node.append_attribute("name") = unique.c_str();
    }

    pugi::xml_node add_numbered(const char* tag, int id, const xml::NameTable& table,
                                const std::string& name) {
        pugi::xml_node node = root_.append_child(tag);
        node.append_attribute("id") = id;
        put_name(node, table, name, id);
        return node;
    }

    void attach(pugi::xml_node node, const char* attribute, const std::string& path, ByteView bytes) const {
        node.append_attribute(attribute) = path.c_str();
        save_(path, bytes);
    }

    void write_root() {
        root_.append_attribute("format") = xml::format_version;
        root_.append_attribute("name") = project_.name.c_str();
        xml::Fields fields(root_, names_);
        Settings settings = project_.settings;
        xml::bind_settings(fields, settings);
        if (project_.script) write_script(*project_.script);
        if (project_.usr_bin) attach(root_, "usr-bin", "usr.bin", *project_.usr_bin);
    }

    void write_script(const Script& script) {
        // The list comes first, as the new folder may lie within the old.
        const auto files = uses_files(script) && project_.folder ? files_in(*project_.folder, project_.disk)
                                                                 : std::vector<std::string>();
        attach(root_, "script", "script.lua", bytes_of(script.source));
        if (!files.empty()) root_.append_attribute("disk0") = "disk0";
        for (const std::string& path : files) {
            Bytes bytes;
            try {
                bytes = project_.folder->read(path);
            } catch (const Error& error) {
                report_(diagnose(codes::script_warning, "a file of disk0 is not copied: {}", error.what()));
                continue;
            }
            save_(path_in("disk0", path.substr(project_.disk.empty() ? 0 : project_.disk.size() + 1)), bytes);
        }
    }

    /// What a reader had to leave out, and no later check could find again.
    void write_warnings() {
        std::set<std::string> known;
        for (const Diagnostic& fault : find_faults(project_)) known.insert(fault.message);
        for (const Diagnostic& warning : project_.warnings) {
            if (warning.code.name == codes::not_emulated.name && known.insert(warning.message).second)
                root_.append_child("warning").append_attribute("text") = printable(warning.message).c_str();
        }
    }

    void write_font(int id, Font font) {
        const pugi::xml_node node = add_numbered("font", id, font_names_, font.name);
        xml::Fields fields(node, names_);
        xml::bind_font(fields, font);
        if (!font.glyphs.empty()) attach(node, "file", fmt::format("fonts/{}.bin", id), font.glyphs.bytes());
        if (!font.high_glyphs.empty())
            attach(node, "high-file", fmt::format("fonts/{}-high.bin", id), font.high_glyphs.bytes());
    }

    void write_picture(pugi::xml_node node, const Picture& picture, const std::string& path) const {
        node.append_attribute("file") = path.c_str();
        Image image;
        try {
            image = picture.load();
        } catch (const Error& error) {
            report_(diagnose(codes::missing_picture, "{} is not written, as {} cannot be read: {}", path,
                             picture.name, error.what()));
            return;
        }
        save_(path, render::encode_png(image));
    }

    void write_artworks(const std::string& tag, const std::map<int, Artwork>& artworks,
                        xml::NameTable& table) {
        for (const auto& [id, artwork] : artworks) {
            add_name(table, artwork.name, id);
            pugi::xml_node node = add_numbered(tag.c_str(), id, table, artwork.name);
            for (std::size_t i = 0; i < artwork.frames.size(); ++i) {
                if (tag == "animation") {
                    write_picture(node.append_child("frame"), *artwork.frames[i],
                                  fmt::format("animations/{:03}-{:03}.png", id, i));
                } else {
                    write_picture(node, *artwork.frames[i], fmt::format("{}s/{:04}.png", tag, id));
                }
            }
        }
    }

    void write_page(Page page) {
        pugi::xml_node node = add_numbered("page", page.id, names_.pages, page.name);
        xml::Fields page_fields(node, names_);
        xml::bind_page(page_fields, page);
        for (Action& function : page.functions) {
            xml::Fields fields(node.append_child("function"), names_);
            xml::bind_action(fields, function);
        }
        for (Element& element : page.elements) {
            pugi::xml_node child = node.append_child(std::string(xml::tag_of(element)).c_str());
            if (!element.is<Shape>()) child.append_attribute("id") = element.id;
            xml::Fields fields(child, names_);
            xml::bind_element(fields, element);
        }
    }

    const Project& project_;
    const std::function<void(const std::string&, ByteView)>& save_;
    const DiagnosticSink& report_;
    pugi::xml_document document_;
    pugi::xml_node root_;
    xml::Names names_;
    std::map<std::pair<const xml::NameTable*, std::string>, int> copies_;
    xml::NameTable font_names_;  ///< Apart from `names_`, as the vendor's font names are too long to repeat.
};

}  // namespace

void write_xml(const Project& project, const std::function<void(const std::string&, ByteView)>& save,
               const DiagnosticSink& report) {
    XmlWriter(project, save, report).write();
}

}  // namespace smartlcd::project
