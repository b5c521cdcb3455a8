// The few things of which every view is made. Users' text goes through these, so that it has its glyphs.
#pragma once

#include <functional>

#include "base/diagnostic.hpp"
#include "desktop/ui/gui.hpp"
#include "desktop/ui/theme.hpp"

namespace smartlcd::desktop::ui {

/// Points as pixels.
float px(float points);
ImU32 color_of(Severity severity);

/// With `color` 0, the usual one.
void text(std::string_view words, ImU32 color = 0, Typeface typeface = Typeface::plain);
void paragraph(std::string_view words, ImU32 color = 0, Typeface typeface = Typeface::plain);
/// Cut at its end if there is no room, and then whole in a tooltip.
void line(std::string_view words, ImU32 color = 0);
/// For the last item.
void tooltip(std::string_view words);
/// `words` as a label for one of ImGui's own widgets.
std::string label(std::string_view words, std::string_view id = "");
/// Cut at its start, if it is wider.
std::string fitted(std::string_view words, float width);

/// Text that can be clicked.
bool link(std::string_view words, ImU32 color = 0);
bool primary_button(const char* name, float width = 0);
bool toggle(const char* name, bool& is_on, std::string_view help);
/// Starts a new line if the last item leaves less room than that.
void same_line_if_fits(float points);
/// True at Enter.
bool field(const char* id, const char* hint, std::string& value, ImGuiInputTextFlags flags = 0,
           ImGuiInputTextCallback callback = nullptr, void* data = nullptr);
void lamp(ImU32 color);

struct Column {
    const char* name;
    float points;  ///< 0 takes a share of the rest.
};
/// It scrolls under its heads. Unless it gives false, end it with ImGui::EndTable().
bool begin_table(const char* id, std::initializer_list<Column> columns, float height = 0);
/// Starts a row that can be clicked, and goes to its first cell. True on a click.
bool row(std::uint64_t id, bool is_selected);
void cell(std::string_view words, ImU32 color = 0, Typeface typeface = Typeface::plain);
/// Calls `draw` for those that are in sight.
void for_visible(std::size_t count, const std::function<void(std::size_t)>& draw);

/// A bar that can be dragged. `share` is the part of `length` that lies before it.
void splitter(const char* id, bool is_upright, float length, float& share);
float splitter_width();

bool is_pressed(ImGuiKey key);
bool has_text(std::string_view text, std::string_view lower_case_part);

}  // namespace smartlcd::desktop::ui
