// Real projects by other people. No picture of theirs may become a golden.
#include "support/program.hpp"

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
        const Outcome outcome = shell(
            fmt::format("smartlcd render '{0}' --all-pages -o a && smartlcd convert '{0}' x 2>/dev/null && "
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
        const project::ProjectPtr project = source.session().device().project();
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
            }
        }
    }
}

TEST(Samples, TheThermostatsRingsAndPopUp) {
    NEEDS_SAMPLES();
    Bench(runner::Setup{.project = sample("thermostat")})
        .run(
            R"(command N16_write 0x080000 445; expect-text 44.5; expect-no-diagnostics; tap 455 25; expect-no-text "KAYIT BASARILI"
        drag 20 173 170 173; expect-vp 0x080004 49..52; tap 386 100; expect-vp 0x080006 25..27; forget
        tap 237 245; expect AA 78 00 01 01 T; expect-text "KAYIT EDiLiYOR..."; tap 382 57; expect-no-text "KAYIT EDiLiYOR...")");
}

TEST(Samples, TheKeypadTheMeterAndTheVoltmeter) {
    NEEDS_SAMPLES();
    Bench(runner::Setup{.project = sample("keypad")})
        .run(
            "tap 70 95; tap 180 95; tap 280 95; tap 390 137; expect-text 12; forget; tap 390 220; expect AA "
            "78 00 00 0F T");
    Bench meter(runner::Setup{.project = sample("meter")});
    const Image at_rest = picture_after(meter, "tap 250 355; expect-vp 0x080000 0");
    EXPECT_FALSE(picture_after(meter, "tap 80 350; tap 80 350; expect-vp 0x080000 20") == at_rest);
    Bench voltmeter(runner::Setup{.project = sample("voltmeter")});
    EXPECT_EQ(picture_after(voltmeter, "command G16_write_rotate 0x060000 269 2000").at(374, 53),
              rgb(255, 255, 0));
}

TEST(Samples, TheProductDemosMenusKeyboardAndClock) {
    NEEDS_SAMPLES();
    Bench(runner::Setup{.project = sample("product-demo")})
        .run(
            R"(tap 560 160; tap 590 350; tap 520 350; tap 670 350; tap 520 430; tap 745 390; expect-text 21:30:00
        tap 400 310; tap 290 185; tap 340 325; expect-vp 0x100 GBP; tap 400 50; tap 560 310; tap 130 430; tap 490 430; expect-text 2068; tap 400 50
        tap 260 310; tap 400 170; tap key h; tap key i; tap key OK; expect-vp 0x80 hi)");
}

TEST(Samples, TheMonitorsKeyboardsAndTheConsolesAnimation) {
    NEEDS_SAMPLES();
    for (const char* form : {"machine-monitor", "machine-monitor/Output"}) {
        Bench(runner::Setup{.project = sample(form)})
            .run(
                R"(tap 750 30; tap key Level; tap key OK; expect-vp 0xFFFF21 31..33; tap 400 20; tap key Hour+; tap key OK; expect-text 13:00:00
            page 1; tap 680 170; type "net\n"; expect-vp 0x900 net; tap 680 235; type "key\n"; expect-vp 0x80 key)");
    }
    Bench console(runner::Setup{.project = sample("bus-console")});
    const Image first = picture_after(console, "page 5");
    EXPECT_FALSE(picture_after(console, "wait 100ms") == first);
}

}  // namespace smartlcd::test
