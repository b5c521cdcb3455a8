// Real projects by other people. No picture of theirs may become a golden.
#include "render/text_layout.hpp"
#include "support/program.hpp"
#include "support/sample_tours.hpp"

namespace smartlcd::test {
namespace {

constexpr std::array sample_names{"basic-480x272", "bus-console",  "keypad",     "machine-monitor",
                                  "meter",         "product-demo", "thermostat", "voltmeter"};

Image picture_after(Bench& bench, std::string_view steps) {
    bench.run(steps);
    return bench.session().renderer().frame();
}

/// Without the pictures, which the compiler dithers, and the fonts' addresses.
std::vector<std::string> outline_of(const Scene& scene) {
    std::vector<std::string> outline;
    for (const scene::Item& item : scene.items) {
        // The console's compiled animation is too large to be among the samples.
        if (const auto* icon = std::get_if<scene::Icon>(&item.content);
            icon != nullptr && icon->picture->name.find("ANI001") != std::string::npos)
            continue;
        outline.push_back(std::to_string(item.content.index()));
        if (const auto* icon = std::get_if<scene::Icon>(&item.content))
            outline.back() +=
                fmt::format(" {} {} {}", icon->box.x, icon->box.y, static_cast<int>(icon->key.mode));
        if (const auto* text = std::get_if<scene::Text>(&item.content)) {
            outline.back() += fmt::format(" {} {} {} {} {} {} {}", to_utf8(text->characters), text->box.x,
                                          text->box.y, text->box.width, text->color, text->font->cell.height,
                                          static_cast<int>(text->align));
        }
    }
    return outline;
}

}  // namespace

TEST(Samples, EachRendersEveryPageAndConvertsWithoutChange) {
    NEEDS_SAMPLES();
    for (const std::string name : sample_names) {
        const TempDir folder;
        const Outcome outcome =
            shell(fmt::format("smartlcd render '{0}' --silence unknown-model --all-pages -o a && smartlcd "
                              "convert '{0}' x 2>/dev/null && "
                              "smartlcd render x --all-pages -o b 2>/dev/null && diff -r a b && ls a",
                              sample(name)),
                  folder);
        EXPECT_EQ(outcome.status, 0) << name << outcome.out << outcome.err;
        EXPECT_THAT(outcome.out, HasSubstr(name == "bus-console" ? "PG0020.png" : "PG0000.png"));
        EXPECT_EQ(words(outcome.err, "\n").size(), name == "machine-monitor" ? 2 : 0) << outcome.err;
        EXPECT_EQ(outcome.err.find("type 118 is not emulated") != std::string::npos,
                  name == "machine-monitor");
    }
}

TEST(Samples, SourceAndCompiledFormsAgree) {
    NEEDS_SAMPLES();
    for (const std::string name : {"bus-console", "machine-monitor"}) {
        Bench source(runner::Setup{.project = sample(name)});
        Bench compiled(runner::Setup{.project = sample(name + "/Output")});
        const auto both = [&](const std::string& steps) {
            source.run(steps);
            compiled.run(steps);
        };
        both(
            "command STR_fill 0x80 64 \"Ab\"; command N16_fill 0x080000 256 1; command N32_fill 0x020000 64 "
            "123");
        const project::ProjectPtr project = runner::project_in(source.session().device());
        for (const auto& [id, page] : project->pages) {
            SCOPED_TRACE(fmt::format("{} page {}", name, id));
            both(fmt::format("page {}", id));
            EXPECT_EQ(outline_of(source.session().device().scene()),
                      outline_of(compiled.session().device().scene()));
            for (const project::Element& key : page.elements) {
                if (!key.is_touchable()) continue;
                both(fmt::format("page {}; tap {} {}", id, key.box.center().x, key.box.center().y));
                ASSERT_EQ(source.session().to_host(), compiled.session().to_host()) << "key " << key.id;
                ASSERT_EQ(source.session().device().status(), compiled.session().device().status())
                    << "key " << key.id;
                if (!ability<Keyboard>(source.session().device())
                         ->can_type({Keystroke::Kind::character, U'a'}))
                    continue;
                both("type \"ab\\n\"");
                ASSERT_EQ(source.session().to_host(), compiled.session().to_host()) << "key " << key.id;
            }
        }
    }
}

TEST(Samples, NoStaticStringIsWiderThanItsBox) {
    NEEDS_SAMPLES();
    int count = 0;
    for (const std::string name : sample_names) {
        const project::ProjectPtr project = project::load_project(sample(name));
        for (const auto& [id, page] : project->pages) {
            for (const project::Element& element : page.elements) {
                const auto* string = element.as<project::StaticString>();
                if (string == nullptr || string->style.multi_line) continue;
                const FontPtr font = project->find_font(string->style.font.value);
                EXPECT_LE(render::width_of(
                              characters_from_utf8(string->text, *font, project->settings.charset), font),
                          element.box.width)
                    << name << ", " << describe(page, element) << ": " << string->text;
                ++count;
            }
        }
    }
    EXPECT_EQ(count, 18);
}

TEST(Samples, EachCanBeOperated) {
    NEEDS_SAMPLES();
    for (const Tour& tour : sample_tours) {
        SCOPED_TRACE(tour.sample);
        Bench(runner::Setup{.project = sample(tour.sample)}).run(tour.steps);
    }
}

TEST(Samples, TheThermostatsNumberFitsItsBoxAndItsKeyReports) {
    NEEDS_SAMPLES();
    Bench(runner::Setup{.project = sample("thermostat")})
        .run(
            "command N16_write 0x080000 445; expect-no-diagnostics; tap 455 25; forget; tap 237 245; "
            "expect AA 78 00 01 01 T");
}

TEST(Samples, TheNeedleTheGraphAndTheAnimationMove) {
    NEEDS_SAMPLES();
    Bench meter(runner::Setup{.project = sample("meter")});
    const Image at_rest = picture_after(meter, "tap 250 355");
    EXPECT_FALSE(picture_after(meter, "tap 80 350") == at_rest);
    Bench voltmeter(runner::Setup{.project = sample("voltmeter")});
    EXPECT_EQ(picture_after(voltmeter, "command G16_write_rotate 0x060000 269 2000").at(374, 53),
              rgb(255, 255, 0));
    Bench console(runner::Setup{.project = sample("bus-console")});
    const Image first = picture_after(console, "page 5");
    EXPECT_FALSE(picture_after(console, "wait 100ms") == first);
}

TEST(Samples, EachMistakeFromTheFieldFailsAStrictRun) {
    NEEDS_SAMPLES();
    const std::string field = sample("../field");
    for (const auto& [file, code] : {std::pair("decimal-sent-as-text.bin", "foreign-protocol"),
                                     {"hex-sent-as-text.bin", "foreign-protocol"},
                                     {"modbus.hex", "foreign-protocol"},
                                     {"nextion.hex", "foreign-protocol"},
                                     {"old-dwin-stone.hex", "foreign-protocol"},
                                     {"graph-count.hex", "graph-count"},
                                     {"not-a-float.hex", "wrong-type"},
                                     {"wrong-command.hex", "bad-address"},
                                     {"wrong-tail.hex", "bad-tail"}}) {
        const Outcome outcome =
            shell(fmt::format("smartlcd render {0}/panel.xml --input {0}/packets/{1} --strict -o a.png",
                              field, file),
                  TempDir());
        EXPECT_EQ(outcome.status, 1) << file;
        EXPECT_THAT(outcome.err, HasSubstr(fmt::format("[{}]", code)));
    }
}

}  // namespace smartlcd::test
