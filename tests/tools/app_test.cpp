// The desktop app under Xvfb, with only a pointer and a keyboard.
#include <csignal>

#include "render/image_codec.hpp"
#include "support/screen.hpp"

namespace smartlcd::test {

using ::testing::AllOf;

class App : public ::testing::Test {
protected:
    /// Its PATH has no file dialog but `programs`.
    void start(const std::string& command = "smartlcd-window") {
        shell("mkdir -p bin; for p in c++ as ld addr2line xclip touch; do ln -sf $(command -v $p) bin; done",
              folder);
        app.reset();
        app.emplace(fmt::format("exec env {} PATH=$BUILD:$PWD/bin HOME=$PWD XDG_CONFIG_HOME=$PWD/config "
                                "SDL_AUDIODRIVER=dummy {}",
                                screen.variables(), command),
                    folder);
        screen.find_window();
    }

    void keys(const std::string& names) const { screen.xdotool("key " + names); }
    bool title_has(const std::string& part) const {
        return eventually([&] {
            return screen.xdotool("search --onlyvisible --name smartlcd getwindowname").find(part) !=
                   std::string::npos;
        });
    }
    std::string clipboard(const char* type = "UTF8_STRING") const {
        return shell(fmt::format("env {} timeout 5 xclip -o -selection clipboard -t {}", screen.variables(),
                                 type),
                     folder)
            .out;
    }
    /// Does that until the clipboard has the text.
    std::string copied(const std::function<void()>& action, std::string_view wanted) const {
        std::string text;
        EXPECT_TRUE(eventually([&] {
            action();
            return (text = clipboard()).find(wanted) != std::string::npos;
        })) << text
            << app->err();
        return text;
    }
    std::string copied_from(const std::string& tab, std::string_view wanted) const {
        return copied([&] { keys("ctrl+" + tab + " ctrl+c"); }, wanted);
    }
    /// What the bar under the menus says, by its button.
    std::string notice(std::string_view wanted) const {
        return copied([&] { screen.click({1366 - 100, 43}); }, wanted);
    }
    /// Waits for pixels of that colour, and gives the area around them.
    Rect area_of(Color color) const {
        Rect area;
        EXPECT_TRUE(eventually([&] {
            const Image window = screen.window_picture();
            const Rect before = std::exchange(area, {});
            for (int i = 0; i < std::ssize(window.pixels); ++i) {
                if (window.pixels[i] == color)
                    area = area | Rect{i % window.size.width, i / window.size.width, 1, 1};
            }
            return !area.empty() && area == before;
        }));
        return area;
    }

    TempDir folder;
    VirtualScreen screen;
    std::optional<Process> app;
};

TEST_F(App, FromTheStartScreenToAHiddenElementAndAPassingScenario) {
    folder.write("Panel/project.xml", project_xml(R"(<variable name='alarm-on' address='0x080002'/>
        <page color='#00F'><number name='alarm' box='0 0 160 60' vp='0x080000' enable-vp='alarm-on' transparent='false' back-color='#F00'/>
        <key id='1' box='160 120 160 120' report='release'/></page>)",
                                                  "name='Boiler' width='320' height='240' ack='off'"));
    folder.write("Sketch/Sketch.ino", R"(void enable(byte on) {
            const byte packet[] = {0xAA, 0x3D, 0, 8, 0, 2, 0, on, 0xCC, 0x33, 0xC3, 0x3C};
            Serial2.write(packet, sizeof packet);
        }
        void setup() { Serial2.begin(115200); enable(0); puts("started"); }
        void loop() { if (Serial2.read() == 0x78) enable(1); })");
    start();
    screen.click({470, 210});  // Open a project
    screen.enter(folder / "Panel");
    ASSERT_TRUE(title_has("Boiler"));
    keys("ctrl+shift+f");
    screen.xdotool("type --delay 2 ../Sketch");
    screen.click({665, 324});  // esp32
    keys("Return");
    copied_from("5", "started");

    const Rect panel = area_of(blue);
    const auto spot = [&](int quarters) {
        return panel.corner() + Point{panel.width * quarters / 4, panel.height * (quarters == 1 ? 1 : 6) / 8};
    };
    screen.click(spot(1), 3);
    EXPECT_THAT(copied([&] { keys("ctrl+c"); }, "number 0 (alarm)"),
                HasSubstr("disabled: its enable variable 0x080002 (alarm-on) is 0, written by the host's "
                          "N16_write (0x3D) at 0.001 s"));

    keys("ctrl+5 ctrl+r");
    screen.enter(folder / "alarm.scenario");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "alarm.scenario.part"); }));
    copied_from("5", "started");
    screen.click(spot(3));
    area_of(red);
    keys("ctrl+r");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "alarm.scenario"); }));
    EXPECT_THAT(contents_of(folder / "alarm.scenario"),
                AllOf(HasSubstr("firmware Sketch\nboard esp32"), HasSubstr("\ntap 240 180 ")));
    const Outcome replay = shell("smartlcd test alarm.scenario --strict", folder);
    EXPECT_EQ(replay.status, 0) << replay.out << replay.err;

    keys("ctrl+q");
    EXPECT_EQ(app->wait(), 0);
    EXPECT_EQ(shell("ls -A Panel Sketch", folder).out, "Panel:\nproject.xml\n\nSketch:\nSketch.ino\n");
    start("smartlcd Panel");
    copied_from("5", "started");
    EXPECT_EQ(app->stop(SIGTERM), 0);
}

TEST_F(App, TheTraceIsThereFromTheStartAndCanBeFilteredCopiedAndSaved) {
    folder.write("p.xml", project_xml("<variable name='level' address='0x080000'/><page color='#00F'><number "
                                      "box='0 0 99 24' vp='level'/></page>"));
    // As the first release with the app wrote it.
    folder.write(
        "config/smartlcd/app.json",
        fmt::format(
            R"({{"format": 1, "theme": "light", "muted": true, "text_percent": 100, "projects": [{{"project": "{}", "options": {{"pty": "lcd"}}}}]}})",
            folder / "p.xml"));
    start("smartlcd p.xml");
    ASSERT_TRUE(title_has(" lcd"));
    const Client host(folder / "lcd");
    host.exchange("AA 3D 00 08 00 00 00 07 T AA 70 00 09 T", "3A 3E 21 3E");
    copied([&] { screen.click({16, 716}); }, "lcd");
    EXPECT_THAT(copied_from("1", "disp_page"),
                HasSubstr("N16_write address=0x080000 value=7 name=\"level\""));
    copied_from("4", "[no-such-page]");

    keys("ctrl+l");
    screen.enter("n16_w\tle\t41");
    screen.enter("N16_read level");
    host.exchange("", "3A 3E AA 3E 00 29 T 3A 3E");
    keys("Up Up Return");
    host.exchange("", "3A 3E");

    keys("ctrl+1 ctrl+f");
    screen.enter("level !read");
    keys("ctrl+shift+s");
    screen.enter(folder / "trace.txt");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "trace.txt"); }));
    EXPECT_THAT(words(shell("smartlcd decode trace.txt", folder).out, "\n"),
                ElementsAre(HasSubstr("value=7"), HasSubstr("value=41"), HasSubstr("value=41")));

    // The chosen packet's element is framed, and the screenshot stays as it is.
    keys("Up");
    const Rect mark = area_of(rgb(255, 200, 0));
    EXPECT_NEAR(mark.width, area_of(blue).width / 2.0, 10);
    keys("ctrl+shift+c");
    std::string png;
    ASSERT_TRUE(eventually([&] { return (png = clipboard("image/png")).starts_with("\x89PNG"); }));
    Bench twin(runner::Setup{.project = folder / "p.xml"});
    twin.run("set-vp level 41");
    EXPECT_TRUE(render::decode_image(bytes_of(png), render::Alpha::ignore) ==
                twin.session().renderer().frame());
}

TEST_F(App, WhatGoesWrongShowsInTheWindowWhichStaysOpen) {
    folder.write("bad.xml", "<smartlcd format='1' width='x'/>");
    start("smartlcd bad.xml");
    notice("bad.xml:1:");

    folder.write("p.xml", project_xml("<page color='#00F'/>"));
    folder.write("S/S.ino", "void setup() { oops; }\nvoid loop() {}");
    folder.write("taken", "");
    const auto choose = [&](std::string_view options) {
        folder.write("config/smartlcd/app.json",
                     fmt::format(R"({{"format": 1, "projects": [{{"project": "{}", "options": {{{}}}}}]}})",
                                 folder / "p.xml", options));
        start("smartlcd p.xml");
    };
    choose(R"("pty": "taken")");
    notice("taken");
    choose(R"("pty": "lcd", "host": "/bin/sh -c 'echo last words; exit 3'")");
    notice("exited with status 3");
    copied_from("5", "last words");
    choose(R"("pty": "lcd", "firmware": "S", "board": "esp32")");
    notice("S.ino:1:");
    folder.write("S/S.ino",
                 "void setup() { Serial.begin(115200); Serial.print(\"\\xAA\\x30\\xCC\\x33\\xC3\\x3C\");\n "
                 "delay(9); abort(); }\nvoid loop() {}");
    notice("aborted in setup (S.ino:2)");
    copied_from("1", "hand_shake_reply");

    folder.write("config/smartlcd/app.json", R"({"format": 2})");
    start("smartlcd p.xml");
    notice("has format 2");
    EXPECT_EQ(contents_of(folder / "config/smartlcd/app.json"), R"({"format": 2})");
}

TEST_F(App, TheSystemsFileDialogIsUsedAndNothingInAProjectIsRun) {
    folder.write("P/project.xml", project_xml("<page color='#00F'/>", "name='Chosen'"));
    for (const char* name : {"P/a.scenario", "P/app.json"}) folder.write(name, "host touch ran");
    folder.write("bin/zenity", "#!/bin/sh\necho \"$*\" > asked; echo 'Gtk-WARNING: /x' >&2; echo $PWD/P");
    shell("chmod +x bin/zenity", folder);
    start();
    keys("ctrl+shift+o");
    ASSERT_TRUE(title_has("Chosen"));
    EXPECT_THAT(contents_of(folder / "asked"),
                AllOf(HasSubstr("--file-selection"), HasSubstr("--directory")));
    EXPECT_EQ(shell("find . -name ran", folder).out, "");

    // The panel fits at any size, and at a whole multiple with zoom.
    screen.resize_window({1100, 600});
    keys("F1");
    EXPECT_TRUE(eventually([&] { return area_of(blue).width == 1000; }));
    screen.resize_window({330, 600});
    EXPECT_TRUE(eventually([&] { return area_of(blue).width == 286; }));
    keys("ctrl+minus");
    EXPECT_TRUE(eventually([&] { return area_of(blue).size() == Size{200, 100}; }));
}

}  // namespace smartlcd::test
