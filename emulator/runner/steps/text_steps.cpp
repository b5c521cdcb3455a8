// Steps that go by the words on the screen.
#include "render/text_layout.hpp"
#include "session/explanation.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

/// "4.5" is not in "44.5", and "3" not in "-3" or "0.3", but "Ready" is in "Ready." and "21.5" in "21.5C".
std::optional<std::size_t> find_words(std::string_view text, std::string_view wanted) {
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    const auto at_or_space = [&](std::size_t at) { return at < text.size() ? text[at] : ' '; };
    const auto continues = [&](char edge, char next, char beyond) {
        if (is_letter(edge)) return is_letter(next);
        return is_digit(edge) && (is_digit(next) || ((next == '.' || next == ':') && is_digit(beyond)));
    };
    for (std::size_t at = 0; (at = text.find(wanted, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + wanted.size();
        const bool lacks_sign =
            is_digit(wanted.front()) && at_or_space(at - 1) == '-' && at_or_space(at - 2) == ' ';
        if (!lacks_sign && !continues(wanted.front(), at_or_space(at - 1), at_or_space(at - 2)) &&
            !continues(wanted.back(), at_or_space(end), at_or_space(end + 1)))
            return at;
    }
    return std::nullopt;
}

std::string quoted_list(std::vector<std::string> texts) {
    std::ranges::transform(texts, texts.begin(), quote);
    return texts.empty() ? "none" : join(texts);
}

/// An element's name, or a variable's name or address.
class ElementName {
public:
    /// Throws Error if the project has neither.
    ElementName(const Device& device, std::string word) : word_(std::move(word)) {
        const Variables& variables = asked_for<Variables>(device, "elements");
        std::vector<std::string_view> names;
        const project::ProjectPtr project = project_in(device);
        for (const auto& [id, page] : project->pages) {
            for (const project::Element& element : page.elements) {
                if (!element.name.empty()) names.push_back(element.name);
            }
        }
        try {
            address_ = variables.address_of(word_);
        } catch (const Error&) {
            if (std::ranges::find(names, word_) != names.end()) return;
            if (parse_integer(word_)) throw;
            for (const auto& [address, name] : project->variables) {
                if (!name.empty()) names.push_back(name);
            }
            fail("no element and no variable is named '{}'; {:.400}", printable(word_),
                 names.empty() ? "give the variable's address" : suggest(word_, names));
        }
    }

    bool means(const Elements::View& view) const {
        return view.name == word_ || (address_ && view.label.address == address_);
    }

private:
    std::string word_;
    std::optional<std::uint32_t> address_;
};

/// `shown` is all that the screen shows.
std::vector<std::string> texts_of(const Elements::View& view, const std::vector<std::string>& shown) {
    std::vector<std::string> own = Scene{.items = view.items}.texts();
    std::erase_if(own, [&](const std::string& text) {
        return !view.is_enabled || std::ranges::count(shown, text) == 0;
    });
    return own;
}

Reply compare_texts(const std::string& what, const std::vector<std::string>& texts, const std::string& wanted,
                    bool is_wanted) {
    if (std::ranges::any_of(texts, [&](const std::string& text) {
            return find_words(text, wanted).has_value();
        }) == is_wanted)
        return {};
    return unexpected(what, (is_wanted ? "" : "no ") + quote(wanted), quoted_list(texts));
}

/// Throws Error for a name that the project lacks.
Reply compare_element(const Device& device, const std::string& word, const std::string& wanted,
                      bool is_wanted) {
    const ElementName name(device, word);
    const std::vector<std::string> shown = device.scene().texts();
    std::vector<std::string> texts;
    std::string why = fmt::format("; it is not on page {}", device.status().page.value_or(0));
    const std::vector<Elements::View> views = asked_for<Elements>(device, "elements").list_elements();
    for (const Elements::View& view : views) {
        if (!name.means(view)) continue;
        // A key draws no text, so what lies under it is its label.
        const bool has_label = view.label.is_touchable && view.name == word;
        for (const Elements::View& other : views) {
            if (&other == &view ||
                (has_label && other.depth == view.depth && view.label.box.contains(other.label.box.center())))
                std::ranges::move(texts_of(other, shown), std::back_inserter(texts));
        }
        why = fmt::format("; {} {}", title_of(view), view.is_enabled ? "shows no text" : "is disabled");
    }
    Reply reply = compare_texts("the text in " + printable(word), texts, wanted, is_wanted);
    if (!reply.ok() && texts.empty()) reply.error += why;
    return reply;
}

std::string text_from(Tokens tokens) {
    std::string text(trim(Arguments(tokens, "").text()));
    if (text.empty()) fail("TEXT is empty");
    return text;
}

template <bool IsWanted>
void parse_expect_text(Arguments& arguments, Step& step) {
    const std::vector<Token> tokens = arguments.rest("TEXT");
    const std::size_t count = tokens.size();
    const auto on_screen = [phrase = text_from(tokens)](StepContext& context) {
        return compare_texts("the screen's texts", context.session.device().scene().texts(), phrase,
                             IsWanted);
    };
    if (count < 3 || tokens[count - 2].is_quoted || tokens[count - 2].text != "in")
        return add_check(step, on_screen);
    const auto in_element = [word = tokens.back().text,
                             wanted = text_from(std::span(tokens).first(count - 2))](const Device& device) {
        return compare_element(device, word, wanted, IsWanted);
    };
    if (tokens[count - 3].is_quoted) {
        step.validate = in_element;
        return add_check(step, [=](StepContext& context) { return in_element(context.session.device()); });
    }
    // With no quotes, the words may as well be a phrase, as in: Plug in cable
    add_check(step, [=](StepContext& context) {
        Reply reply = on_screen(context);
        if (reply.ok() == IsWanted) return reply;
        try {
            return in_element(context.session.device());
        } catch (const Error& error) {
            if (!reply.ok()) reply.error += fmt::format("; also, {}", error.what());
            return reply;
        }
    });
}

void parse_expect_no_clipping(Arguments& /*arguments*/, Step& step) {
    add_action(step, [](StepContext& context) {
        std::vector<std::string> lines;
        for (const Elements::Clipped& clipped :
             asked_for<Elements>(context.session.device(), "elements").list_clipped())
            lines.push_back(describe(clipped));
        if (!lines.empty()) fail("{}", join(lines, "; "));
    });
}

/// What shows of those words, on the page.
Rect ink_of(const Elements::View& view, const std::string& wanted) {
    render::GlyphCache glyphs;
    Rect ink;
    for (const scene::Item& item : view.items) {
        const auto* text = std::get_if<scene::Text>(&item.content);
        const std::string whole = text == nullptr ? "" : to_utf8(text->characters);
        const auto at = find_words(whole, wanted);
        if (text == nullptr || !at) continue;
        // A line break has no glyph.
        const auto glyphs_in = [](const std::string& part) {
            return decode_utf8(join(words(part, "\r\n"), "")).size();
        };
        const std::vector<render::PlacedGlyph> placed = render::lay_out(*text, glyphs);
        const std::size_t first = glyphs_in(whole.substr(0, *at));
        for (std::size_t i = first; i < std::min(first + glyphs_in(wanted), placed.size()); ++i)
            ink = ink | (placed[i].ink() & text->box & item.clip);
    }
    return ink;
}

}  // namespace

Point position_of_text(const Device& device, const std::string& text) {
    const std::vector<Elements::View> views = asked_for<Elements>(device, "elements").list_elements();
    const std::vector<Pages::Key> keys = asked_for<Pages>(device, "keys").keys_in_reach();
    const Scene scene = device.scene();
    const std::vector<std::string> shown = scene.texts();
    // The best are on a key, and then those that are the whole text.
    std::map<std::pair<bool, bool>, std::map<std::string, Point>> ranks;
    std::vector<std::string> offered;
    for (const Elements::View& view : views) {
        if (view.depth != views.back().depth) continue;
        for (const std::string& own : texts_of(view, shown)) {
            offered.push_back(own);
            const Rect on_page = ink_of(view, text);
            if (on_page.empty()) continue;
            const Rect ink = page_to_panel(on_page, scene.size, scene.rotation);
            const auto key = std::ranges::find_if(keys.rbegin(), keys.rend(), [&](const Pages::Key& one) {
                return one.box.contains(ink.center());
            });
            const bool is_on_key = key != keys.rend();
            ranks[{is_on_key, own == text}].emplace(is_on_key ? "key " + key->word : title_of(view),
                                                    ink.center());
        }
    }
    if (ranks.empty())
        fail(
            "{} does not show {}; its texts are {}, and words that are cut off or part of a picture do not "
            "count",
            device.status().has_window ? "the open window" : "the screen", quote(text), quoted_list(offered));
    const auto& best = ranks.rbegin()->second;
    if (best.size() == 1) return best.begin()->second;
    std::vector<std::string> places;
    places.reserve(best.size());
    for (const auto& [name, at] : best) places.push_back(fmt::format("{} at {} {}", name, at.x, at.y));
    fail("{} is on the screen {} times, so say which is meant: {}", quote(text), best.size(), join(places));
}

std::span<const StepSpec> text_checks() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"expect-text", "TEXT [in ELEMENT]", parse_expect_text<true>},
        {"expect-no-text", "TEXT [in ELEMENT]", parse_expect_text<false>},
        {"expect-no-clipping", "", parse_expect_no_clipping},
    });
    return steps;
}

}  // namespace smartlcd::runner
