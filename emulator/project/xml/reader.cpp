#include <set>

#include "project/check/limits.hpp"
#include "project/fonts.hpp"
#include "project/xml/reader.hpp"
#include "project/xml/schema.hpp"
#include "render/shapes.hpp"

namespace smartlcd::project {
namespace {

using xml::Fields;
using xml::Need;
using xml::Whole;

/// Parsed, a file takes up to twenty times its size.
Bytes read_xml_bytes(const Folder& folder, const std::string& path) {
    constexpr std::size_t largest = std::size_t{32} << 20;
    if (folder.size_of(path) > largest)
        fail("{}: it is larger than the limit of {} MiB", folder.display(path), largest >> 20);
    return folder.read(path);
}

class XmlReader {
public:
    XmlReader(FolderPtr folder, const std::string& path)
        : folder_(std::move(folder)),
          shown_path_(folder_->display(path)),
          file_(read_xml_bytes(*folder_, path), shown_path_, xml::root_tag, xml::format_version) {}

    Project read() {
        const pugi::xml_node root = file_.root();
        const std::vector<std::string_view> parts{"variable",  "font", "background", "icon",
                                                  "animation", "page", "warning"};
        file_.check_children(root, parts);
        // Names come first, since anything may refer to what follows it.
        for (const pugi::xml_node node : root.children("variable")) read_variable(node);
        const auto fonts = number_all("font", names_.fonts, first_own_font, 0xFFFF);
        const auto backgrounds = number_all("background", names_.backgrounds, 0, 9999);
        const auto icons = number_all("icon", names_.icons, 0, 9999);
        const auto animations = number_all("animation", names_.animations, 0, 999);
        const auto pages = number_all("page", names_.pages, 0, 9999);
        if (pages.empty()) file_.reject(root, "a project needs at least one <page>");
        names_.variables.add("BUFF", buff_address);
        for (int i = 0; i < timer_count; ++i)
            names_.variables.add(fmt::format("Timer{}", i), timer_address(i));

        read_root(root, parts);
        for (const pugi::xml_node node : root.children("warning")) read_warning(node);
        for (const auto& [id, node] : fonts) project_.fonts[id] = read_font(node);
        for (const auto& [id, node] : backgrounds) project_.backgrounds[id] = read_still(node);
        for (const auto& [id, node] : icons) project_.icons[id] = read_still(node);
        for (const auto& [id, node] : animations) project_.animations[id] = read_animation(node);
        for (const auto& [id, node] : pages) {
            const Page& page = project_.pages[id] = read_page(id, node);
            count_elements(total_, page.elements.size() + page.functions.size(), shown_path_);
        }
        return std::move(project_);
    }

private:
    static constexpr int first_own_font = 160;

    Fields fields_of(pugi::xml_node node) const { return {file_, node, names_}; }

    /// Takes `id`, which number_all() has read, and gives `name`.
    static std::string identify(Fields& fields) {
        int id = 0;
        std::string name;
        fields("id", id, Whole{});
        fields("name", name, xml::Text{});
        return name;
    }

    void add_name(pugi::xml_node node, xml::NameTable& table, std::uint32_t number) const {
        const pugi::xml_attribute name = node.attribute("name");
        if (xml::NameTable::is_usable(name.value()) && !table.add(name.value(), number)) {
            file_.reject(node, name, fmt::format("another <{}> has that name", node.name()));
        }
    }

    /// One without an `id` follows the one before it.
    std::map<int, pugi::xml_node> number_all(const char* tag, xml::NameTable& table, int first,
                                             int most) const {
        std::map<int, pugi::xml_node> nodes;
        int id = first;
        for (const pugi::xml_node node : file_.root().children(tag)) {
            fields_of(node)("id", id, Whole{0, most});
            if (id > most)
                file_.reject(node, fmt::format("<{}> would get ID {}, and the limit is {}", tag, id, most));
            if (!nodes.emplace(id, node).second)
                file_.reject(node, fmt::format("another <{}> has ID {}", tag, id));
            add_name(node, table, id++);
        }
        return nodes;
    }

    void read_variable(pugi::xml_node node) {
        Fields fields = fields_of(node);
        std::string name;
        Address address = 0;
        fields("name", name, xml::Text{});
        fields("address", address, Whole{0, UINT32_MAX}, Need::required);
        fields.finish();
        const Region* found = find_region(address);
        if (found == nullptr || address % found->step != 0) {
            file_.reject(node, node.attribute("address"),
                         found == nullptr
                             ? "it is in no region of variables"
                             : fmt::format("{} addresses are multiples of {}", found->name, found->step));
        }
        add_name(node, names_.variables, address);
        if (!project_.variables.emplace(address, name).second)
            file_.reject(node, node.attribute("address"), "another <variable> has that address");
    }

    void read_warning(pugi::xml_node node) {
        Fields fields = fields_of(node);
        std::string text;
        fields("text", text, xml::Text{}, Need::required);
        fields.finish();
        count_elements(total_, 1, shown_path_);
        project_.warnings.push_back(diagnose(codes::not_emulated, "{}", text));
    }

    /// Runs `use` on the path in an attribute, and adds the position to its errors.
    template <class Use>
    void with_path(Fields& fields, pugi::xml_node node, const char* attribute, Use use) const {
        std::optional<std::string> path;
        fields(attribute, path, xml::Text{});
        try {
            if (path) use(std::string(trim(*path)));
        } catch (const Error& error) {
            file_.reject(node, node.attribute(attribute), error.what());
        }
    }

    void read_root(pugi::xml_node root, const std::vector<std::string_view>& parts) {
        Fields fields = fields_of(root);
        int version = 0;
        std::string password;
        project_.format = "smartlcd XML";
        fields("format", version, Whole{});
        fields("name", project_.name, xml::Text{});
        xml::bind_settings(fields, project_.settings);
        fields("password", password, xml::Text{});
        if (!password.empty()) project_.settings.password_sha1 = hash_password(password);
        project_.settings.password_sha1 = lower(project_.settings.password_sha1);
        with_path(fields, root, "usr-bin",
                  [&](const std::string& path) { project_.usr_bin = folder_->read(path); });
        with_path(fields, root, "disk0",
                  [&](const std::string& path) { project_.disk = folder_->find(path).value_or(path); });
        with_path(fields, root, "script", [&](const std::string& path) {
            project_.script = Script{folder_->display(path), std::string(text_of(folder_->read(path)))};
        });
        fields.finish(parts);
    }

    FontPtr read_font(pugi::xml_node node) {
        Fields fields = fields_of(node);
        Font font{identify(fields)};
        xml::bind_font(fields, font);
        for (const bool high : {false, true}) {
            with_path(fields, node, high ? "high-file" : "file", [&](const std::string& path) {
                if ((glyph_bytes_ += folder_->size_of(path)) > max_glyph_bytes)
                    fail("the fonts' files are larger than the limit of {} MiB together",
                         max_glyph_bytes >> 20);
                const GlyphFile& glyphs = (high ? font.high_glyphs : font.glyphs) =
                    GlyphFile(folder_->read(path));
                if (!font.fits(glyphs.size(), high)) {
                    fail("{} bytes is not the size of a font of this kind with {}x{} cells", glyphs.size(),
                         font.cell.width, font.cell.height);
                }
            });
        }
        fields.finish();
        return std::make_shared<Font>(std::move(font));
    }

    Element read_element(pugi::xml_node node) const {
        Fields fields = fields_of(node);
        Element element{.id = -1, .body = xml::blank_body(node.name())};
        fields("id", element.id, Whole{0, 0xFFFF});
        xml::bind_element(fields, element);
        fields.finish();
        return element;
    }

    /// From a file, or drawn with shapes.
    PicturePtr read_picture(Fields& fields, pugi::xml_node node) {
        PicturePtr picture;
        bool keeps_alpha = true;
        fields("alpha", keeps_alpha, xml::Flag{});
        with_path(fields, node, "file", [&](const std::string& path) {
            if (!folder_->find(path))
                project_.warnings.push_back(
                    diagnose(codes::missing_picture, "{}: no such file", folder_->display(path)));
            picture = picture_file(folder_, path, keeps_alpha ? render::Alpha::keep : render::Alpha::ignore);
        });
        if (picture) {
            fields.finish();
            return picture;
        }
        const bool is_background = std::string_view(node.name()) == "background";
        Size size = project_.settings.size;
        fields("width", size.width, Whole{1, max_side}, is_background ? Need::optional : Need::required);
        fields("height", size.height, Whole{1, max_side}, is_background ? Need::optional : Need::required);
        fields.finish({xml::shape_tags.begin(), xml::shape_tags.end()});
        std::vector<scene::Shape> shapes;
        for (const pugi::xml_node child : node.children()) {
            check_count(child, shapes.size());
            for (const char* name : {"color-vp", "enable-vp"}) {
                if (const pugi::xml_attribute tie = child.attribute(name))
                    file_.reject(child, tie,
                                 "a picture never changes; put the shape on a page to tie it to a variable");
            }
            const Element element = read_element(child);
            shapes.push_back(element.as<Shape>()->shape);
            shapes.back().box = element.box;
        }
        return std::make_shared<Picture>(
            Picture{node.attribute("name").value(), [=] { return render::draw_shapes(size, shapes); }});
    }

    Artwork read_still(pugi::xml_node node) {
        Fields fields = fields_of(node);
        return {identify(fields), {read_picture(fields, node)}};
    }

    Artwork read_animation(pugi::xml_node node) {
        Fields fields = fields_of(node);
        Artwork animation{identify(fields)};
        fields.finish({"frame"});
        for (const pugi::xml_node frame : node.children()) {
            Fields frame_fields = fields_of(frame);
            animation.frames.push_back(read_picture(frame_fields, frame));
        }
        return animation;
    }

    void check_count(pugi::xml_node node, std::size_t before) const {
        if (before < max_elements_on_page) return;
        file_.reject(node, fmt::format("<{}> has more than the limit of {} elements", node.parent().name(),
                                       max_elements_on_page));
    }

    /// An element without an ID gets the lowest that is free in its series.
    static void assign_ids(Page& page) {
        std::set<std::pair<std::string_view, int>> taken;
        std::map<std::string_view, int> next;
        for (const Element& element : page.elements) {
            if (element.id >= 0) taken.emplace(element.id_series(), element.id);
        }
        for (Element& element : page.elements) {
            if (element.id >= 0) continue;
            int& id = next[element.id_series()];
            while (taken.contains({element.id_series(), id})) ++id;
            element.id = id++;
        }
    }

    Page read_page(int id, pugi::xml_node node) const {
        Fields fields = fields_of(node);
        Page page{id, identify(fields)};
        xml::bind_page(fields, page);
        std::vector<std::string_view> children = xml::element_tags();
        children.emplace_back("function");
        fields.finish(children);
        page.elements.reserve(
            std::min<std::size_t>(std::distance(node.begin(), node.end()), max_elements_on_page));
        for (const pugi::xml_node child : node.children()) {
            check_count(child, page.elements.size() + page.functions.size());
            if (std::string_view(child.name()) == "function") {
                Fields function = fields_of(child);
                xml::bind_action(function, page.functions.emplace_back());
                function.finish();
            } else {
                page.elements.push_back(read_element(child));
            }
        }
        assign_ids(page);
        return page;
    }

    FolderPtr folder_;
    std::string shown_path_;
    XmlFile file_;
    xml::Names names_;
    Project project_;
    std::size_t glyph_bytes_ = 0;
    std::size_t total_ = 0;
};

}  // namespace

Project read_xml(const FolderPtr& folder, const std::string& file) {
    Project project = XmlReader(folder, file).read();
    if (project.name.empty()) project.name = folder->display(file);
    return project;
}

}  // namespace smartlcd::project
