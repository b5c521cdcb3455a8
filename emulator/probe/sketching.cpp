#include "probe/sketching.hpp"

#include "project/uses.hpp"
#include "project/xml/writer.hpp"

namespace smartlcd::probe {
namespace {

using namespace project;

Action without_text(Action action) {
    const bool has_number =
        is_operation(action.call) && !is_in(RegionId::str, action.operand.address.value_or(0));
    if (!has_number) action.value.clear();
    return action;
}

TextStyle plain(const TextStyle& style) {
    constexpr int first_own_font = 160;
    return {.font = {style.font.value < first_own_font ? style.font.value : default_font},
            .align = style.align,
            .multi_line = style.multi_line,
            .spacing = style.spacing};
}

}  // namespace

Sketcher::Sketcher(const Project& project) : has_usr_bin_(project.usr_bin) {
    Settings& settings = sketch_.settings = project.settings;
    settings.model.clear();
    settings.password_sha1.clear();
    settings.saver_page.reset();
    settings.saver_time = {};
    add_page(settings.start_page);
}

void Sketcher::add_page(int id) {
    sketch_.pages[id].id = id;
}

void Sketcher::add_element(int page, const Element& element) {
    Element bare{.id = element.id, .box = element.box};
    if (const auto* key = element.as<TouchKey>()) {
        auto& copy =
            bare.body.emplace<TouchKey>(TouchKey{without_text(key->action), {}, key->report, key->pip});
        if (copy.pip) copy.pip->input.reset();
    } else if (const auto* string = element.as<String>()) {
        bare.body = String{string->vp, string->length, "", plain(string->style)};
    } else if (const auto* number = element.as<Number>()) {
        bare.body = Number{number->operand, number->format, plain(number->style)};
    }
    Uses uses;
    add_uses(uses, bare);
    for (const int id : uses.pages) add_page(id);
    add_page(page);
    sketch_.pages[page].elements.push_back(std::move(bare));
}

void Sketcher::add_function(int page, Action function) {
    function.target_page.reset();
    sketch_.pages[page].functions.push_back(without_text(std::move(function)));
}

Sketch Sketcher::finish() const {
    Sketch sketch{.has_usr_bin = has_usr_bin_};
    write_xml(
        sketch_, [&](const std::string& /*name*/, ByteView bytes) { sketch.xml = text_of(bytes); },
        [](const Diagnostic& /*diagnostic*/) {});
    return sketch;
}

std::string map_of(const Page& page, Size size, const Rect& marked) {
    const int side = std::max(size.width, size.height);
    const int columns = std::max(1, 48 * size.width / side);
    const int rows = std::max(1, 24 * size.height / side);
    const std::string edge = '+' + std::string(columns, '-') + '+';
    std::string map = edge;
    for (int row = 0; row < rows; ++row) {
        map += "\n|";
        for (int column = 0; column < columns; ++column) {
            const Rect cell{column * size.width / columns, row * size.height / rows, size.width / columns + 1,
                            size.height / rows + 1};
            const bool has_key = std::ranges::any_of(page.elements, [&](const Element& element) {
                return element.is_touchable() && element.box.contains(cell.center());
            });
            map += marked.contains(cell.center()) || cell.contains(marked.center()) ? '#'
                   : has_key                                                        ? '.'
                                                                                    : ' ';
        }
        map += '|';
    }
    return map + '\n' + edge;
}

}  // namespace smartlcd::probe
