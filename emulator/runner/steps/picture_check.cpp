#include <filesystem>
#include <mutex>

#include "base/os/files.hpp"
#include "base/os/wait.hpp"
#include "render/difference.hpp"
#include "render/image_codec.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

/// `area` is on the page.
bool differs_in(const Rect& area, const Scene& scene, const render::Difference& difference,
                const Image& frame) {
    const Rect box = page_to_panel(area, scene.size, scene.rotation) & difference.area;
    for (int y = box.y; y < box.bottom(); ++y) {
        for (int x = box.x; x < box.right(); ++x) {
            if (difference.differs[frame.index(x, y)]) return true;
        }
    }
    return false;
}

/// The elements in which a pixel differs.
std::vector<std::string> elements_in(const Scene& scene, const render::Difference& difference,
                                     const Image& frame) {
    std::vector<std::string> names;
    for (const scene::Label& label : scene.labels) {
        if (differs_in(label.box, scene, difference, frame)) names.push_back(to_string(label));
    }
    constexpr std::size_t most_named = 12;
    if (const std::size_t count = names.size(); count > most_named) {
        names.resize(most_named);
        names.push_back(fmt::format("and {} more", count - most_named));
    }
    return names;
}

std::string clock_hint(const Scene& scene, const render::Difference& difference, const Image& frame) {
    for (const scene::Label& label : scene.labels) {
        if (label.kind != "clock" || !differs_in(label.box, scene, difference, frame)) continue;
        const Rect box = page_to_panel(label.box, scene.size, scene.rotation);
        return fmt::format("; a clock runs on while a check waits, and `mask {} {} {} {}` leaves it out",
                           box.x, box.y, box.width, box.height);
    }
    return "";
}

std::string font_hint(ByteView golden, const render::Renderer& renderer, const Scene& scene,
                      const render::Difference& difference) {
    render::PngNotes notes = render::read_png_notes(golden);
    const std::string then = notes[render::Renderer::fonts_note];
    const auto is_changed_proportional = [&](const scene::Item& item) {
        const auto* text = std::get_if<scene::Text>(&item.content);
        return text != nullptr && text->font->proportions != nullptr &&
               differs_in(text->box, scene, difference, renderer.frame());
    };
    if (!then.empty() && !notes.contains(render::Renderer::advances_note) &&
        std::ranges::any_of(scene.items, is_changed_proportional)) {
        return "; the golden is from an older smartlcd, which drew the firmware's proportional fonts 6 to 15 "
               "in fixed cells; if the actual picture is right, `smartlcd test --update` makes it the golden";
    }
    // Each font in a note is a name and a checksum.
    const std::string now = renderer.substitute_fonts();
    for (const std::string_view old_font : words(then, ",")) {
        for (const std::string_view new_font : words(now, ",")) {
            const auto name_of = [](std::string_view font) { return trim(font.substr(0, font.rfind(' '))); };
            if (name_of(old_font) != name_of(new_font) || trim(old_font) == trim(new_font)) continue;
            return fmt::format(
                "; the golden was drawn with another version of a substitute font ({} then, {} now), which "
                "may be the only cause",
                printable(trim(old_font)), trim(new_font));
        }
    }
    return "";
}

constexpr const char* dither_hint =
    "; no colour is off by more than one step, as between the editor's form of a project and the compiled "
    "one, "
    "whose backgrounds are dithered; `tolerance 1` allows that";
constexpr const char* owner_note = "smartlcd check";
/// Scenarios may run side by side.
std::mutex artifacts_mutex;

class PictureCheck {
public:
    PictureCheck(StepContext& context, const Golden& golden)
        : context_(context), wanted_(golden), golden_(golden.path), renderer_(context.session.renderer()) {}

    Reply run() {
        const Image& actual = renderer_.frame();
        std::optional<render::Difference> difference;
        const std::string problem = read_golden();
        if (problem.empty())
            difference = render::compare(expected_, actual, wanted_.region.value_or(actual.bounds()),
                                         wanted_.masks, wanted_.tolerance);
        if (difference && difference->count == 0) return pass({});
        if (!context_.is_last_try) return {"not yet"};
        // Rewriting a golden that an earlier step has matched would break that step.
        if (context_.updates_goldens && !context_.matched_goldens.contains(golden_)) {
            os::write_file(golden_, renderer_.png());
            return pass({{"updated", golden_}});
        }
        pictures_.actual = renderer_.png({{owner_note, owner()}});
        if (!difference) return failure(problem);
        pictures_.difference =
            render::encode_png(render::picture_of(*difference, actual), {{owner_note, owner()}});
        const Rect area = difference->area;
        const Scene scene = context_.session.device().scene();
        const std::vector<std::string> elements = elements_in(scene, *difference, actual);
        return failure(fmt::format(
            "the screen differs from {} in {} pixel{}, within x={} y={} width={} height={}; {}{}{}", golden_,
            difference->count, difference->count == 1 ? "" : "s", area.x, area.y, area.width, area.height,
            elements.empty() ? "no element is there" : "changed: " + join(elements),
            clock_hint(scene, *difference, actual),
            difference->largest == 1 ? dither_hint
                                     : font_hint(pictures_.expected, renderer_, scene, *difference)));
    }

private:
    /// Gives what is wrong with it, if anything.
    std::string read_golden() {
        if (std::error_code error; !std::filesystem::exists(golden_, error)) {
            return fmt::format(
                "the golden {} is missing; if the actual picture is right, `smartlcd test --update` makes it "
                "the golden",
                golden_);
        }
        try {
            pictures_.expected = os::read_file(golden_);
            expected_ = render::decode_image(pictures_.expected, render::Alpha::ignore);
        } catch (const Error& error) {
            pictures_.expected.clear();
            return fmt::format("the golden {} cannot be read: {}", golden_, error.what());
        }
        const Size panel = renderer_.frame().size;
        if (expected_.size == panel) return "";
        return fmt::format("the golden {} is {}x{}, but the panel is {}x{}", golden_, expected_.size.width,
                           expected_.size.height, panel.width, panel.height);
    }

    /// Stands for the scenario and the golden.
    std::string owner() const {
        const auto full = [](const std::string& path) {
            return std::filesystem::absolute(path.empty() ? "." : path).lexically_normal().string();
        };
        return fmt::format("{:016X}",
                           std::hash<std::string>()(full(context_.scenario) + "\n" + full(golden_)));
    }

    /// Other checks may have goldens or scenarios of the same name, so the pictures are NAME, NAME-2 or so
    /// on, whichever is free or this check's own.
    std::filesystem::path artifact_stem() const {
        std::filesystem::path stem = golden_;
        if (!context_.artifact_folder.empty()) stem = context_.artifact_folder / stem.filename();
        stem.replace_extension();
        std::optional<std::filesystem::path> free;
        for (int number = 1, last_taken = 0; number <= last_taken + 16; ++number) {
            const std::string candidate = stem.string() + (number == 1 ? "" : fmt::format("-{}", number));
            if (std::error_code error; !std::filesystem::is_regular_file(candidate + ".actual.png", error)) {
                if (!free) free = candidate;
                continue;
            }
            last_taken = number;
            const render::PngNotes notes = render::read_png_notes(os::read_file(candidate + ".actual.png"));
            if (!notes.contains(owner_note) || notes.at(owner_note) == owner()) return candidate;
        }
        return *free;
    }

    Reply pass(decltype(Reply::fields) fields) const {
        context_.matched_goldens.insert(golden_);
        const std::lock_guard lock(artifacts_mutex);
        const std::string stem = artifact_stem().string();
        std::error_code error;
        for (const char* ending : {".actual.png", ".diff.png"}) std::filesystem::remove(stem + ending, error);
        return {.fields = std::move(fields)};
    }

    Reply failure(const std::string& message) {
        Reply reply{message};
        const std::lock_guard lock(artifacts_mutex);
        const std::string stem = artifact_stem().string();
        for (const auto& [kind, png] :
             {std::pair("actual", &pictures_.actual), std::pair("diff", &pictures_.difference)}) {
            try {
                if (png->empty()) continue;
                const std::string path = fmt::format("{}.{}.png", stem, kind);
                os::write_file(path, *png);
                reply.fields.emplace_back(std::string(kind) + "_file", path);
            } catch (const Error& error) {
                reply.error += fmt::format("; {}", error.what());
            }
        }
        reply.pictures = std::move(pictures_);
        return reply;
    }

    StepContext& context_;
    const Golden& wanted_;
    const std::string& golden_;
    const render::Renderer& renderer_;
    Image expected_;
    PictureFailure pictures_;
};

}  // namespace

Reply check_picture(StepContext& context, const Golden& golden) {
    constexpr Duration settling_time = std::chrono::milliseconds(500);
    const Device& device = context.session.device();
    const Duration now = context.has_live_host ? os::real_now() : device.now();
    auto tried = std::exchange(context.tried_picture, {});
    if (!tried || tried->golden != golden.path) tried = {.golden = golden.path, .since = now};
    const Scene before = std::exchange(tried->scene, device.scene());
    const bool is_unchanged = before == tried->scene;
    if (context.updates_goldens && golden.takes_settled) {
        const Image& frame = context.session.renderer().frame();
        const bool has_moved =
            !is_unchanged && (tried->frame.size != frame.size ||
                              render::compare(tried->frame, frame, golden.region.value_or(frame.bounds()),
                                              golden.masks, golden.tolerance)
                                      .count > 0);
        if (has_moved) tried->frame = frame;
        // A host that is still starting has yet to draw.
        if (has_moved || !device.has_understood()) tried->since = now;
        context.is_last_try |= now - tried->since >= settling_time;
    }
    Reply reply =
        is_unchanged && !context.is_last_try ? Reply{"not yet"} : PictureCheck(context, golden).run();
    if (!reply.ok() && !context.is_last_try) context.tried_picture = std::move(tried);
    return reply;
}

}  // namespace smartlcd::runner
