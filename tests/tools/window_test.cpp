// A real window under Xvfb, with a real pointer and keyboard.
#include <ranges>

#include "capture/capture.hpp"
#include "render/image_codec.hpp"
#include "support/sample_tours.hpp"
#include "support/screen.hpp"

namespace smartlcd::test {
namespace {

Size with_status_bar(Size panel) {
    return {panel.width, panel.height + 24};
}

Image screenshot_of(const LiveModule& module, const TempDir& folder) {
    module.ctl("screenshot shot.png");
    return render::decode_image(bytes_of(contents_of(folder / "shot.png")), render::Alpha::ignore);
}

/// Turns the touches and keystrokes of a session into arguments for xdotool.
class Hand : public runner::Observer {
public:
    explicit Hand(Point corner) : corner_(corner) {}
    std::string take() { return std::exchange(gestures_, {}); }

    void on_packet(Duration, Way, ByteView, const Description&) override {}
    void on_action(Duration, const std::string& step) override {
        const auto parts = words(step, " \"");
        const auto number = [&](std::size_t i) { return static_cast<int>(*parse_integer(parts.at(i))); };
        if (parts.at(0) == "press" || parts[0] == "move")
            gestures_ += fmt::format("mousemove {} {} ", corner_.x + number(1), corner_.y + number(2));
        if (parts[0] == "press") gestures_ += "mousedown 1 ";
        if (parts[0] == "release") gestures_ += "mouseup 1 ";
        if (parts[0] == "type") gestures_ += fmt::format("key {} ", parts.at(1));
        if (step == "key enter") gestures_ += "key Return ";
    }

private:
    Point corner_;
    std::string gestures_;
};

}  // namespace

// A twin in this process works out where each step touches.
TEST(Window, EachSampleCanBeOperatedWithTheMouse) {
    NEEDS_SAMPLES();
    VirtualScreen screen;
    for (const Tour& tour : sample_tours) {
        SCOPED_TRACE(tour.sample);
        const TempDir folder;
        const LiveModule module(
            folder, fmt::format("--mute --clock manual --rtc 2024-01-01T12:00:00 '{}'", sample(tour.sample)),
            screen.variables());
        const Rect window = screen.find_window();
        Hand hand(window.corner());
        Bench twin(runner::Setup{.project = sample(tour.sample)});
        twin.session().observe(hand);
        ASSERT_EQ(window.size(), with_status_bar(twin.session().device().panel()));
        for (const std::string_view step : words(tour.steps, ";\n")) {
            twin.run(step);
            if (const std::string gestures = hand.take(); gestures.empty()) {
                module.ctl(std::string(trim(step)));
            } else {
                screen.xdotool(gestures);
            }
        }
        EXPECT_TRUE(
            eventually([&] { return screenshot_of(module, folder) == twin.session().renderer().frame(); }));
    }
}

TEST(Window, RealFirmwareDrivesARealProject) {
    NEEDS_SAMPLES();
    const TempDir folder;
    VirtualScreen screen;
    const LiveModule module(folder, fmt::format("--mute '{}'", sample("basic-480x272")), screen.variables());
    const Client host(module.link());
    host.send(runner::read_capture(sample("../captures/nano-basic.hex")));
    host.exchange("", std::string(handshake_reply) + " AA 3E 00 07 T");
    ASSERT_EQ(screen.find_window().size(), with_status_bar({480, 272}));
    screen.click({340, 200});
    host.exchange("", "AA 78 00 00 01 T");
    EXPECT_THAT(module.ctl("screen"), ::testing::AllOf(HasSubstr("\"page\":1"), HasSubstr("\"0.7\""),
                                                       HasSubstr("\"3\""), HasSubstr("\"Dokunmatik Ekran")));
    const Image panel = screenshot_of(module, folder);
    EXPECT_TRUE(eventually([&] {
        const Image window = screen.window_picture();
        return std::ranges::mismatch(panel.pixels, window.pixels).in1 == panel.pixels.end();
    }));
    EXPECT_TRUE(render::read_png_notes(bytes_of(contents_of(folder / "shot.png"))).empty())
        << "a substitute font was used";
    EXPECT_THAT(words(module.process.err(), "\n"),
                ElementsAre(HasSubstr("info [skipped-bytes]"), HasSubstr("warning [clipped-text]")));
}

TEST(Window, MapsClicksAtAnyScale) {
    const TempDir folder;
    VirtualScreen screen;
    folder.write("p.xml", project_xml("<rectangle box='0 0 1 1' color='#F00'/>", "ack='off'"));
    const LiveModule module(folder, "--mute p.xml", screen.variables());
    const Client host(module.link());
    module.ctl("command set_sys_config 7 0x81");
    EXPECT_EQ(screen.find_window().size(), with_status_bar({400, 200}));
    screen.click({399, 1});
    host.exchange("", "AA 73 00 C7 00 00 T");
    screen.resize_window(with_status_bar({700, 500}));  // three times, with a border
    ASSERT_TRUE(eventually([&] { return screen.window_picture().at(52, 102) == red; }));
    EXPECT_EQ(screen.window_picture().at(53, 102), white);
    screen.click({20, 20});
    screen.click({50 + 3 * 17, 100 + 3 * 9 + 2});
    host.exchange("", "AA 73 00 11 00 09 T");
}

TEST(Window, TheFingerLiftsWhenTheWindowLosesTheMouse) {
    const TempDir folder;
    VirtualScreen screen;
    folder.write("p.xml",
                 project_xml("<key box='0 0 99 99' report='both'/><key box='100 0 99 99' report='both'/>"));
    const LiveModule module(folder, "--mute p.xml", screen.variables());
    const Client host(module.link());
    const Rect window = screen.find_window();
    const auto pointer_to = [&](int x) {
        return fmt::format("mousemove {} {} ", window.x + x, window.y + 20);
    };
    screen.xdotool(pointer_to(20) + "mousedown 1");
    host.exchange("", "AA 79 00 00 00 T");
    screen.xdotool("search --name smartlcd windowunmap --sync");
    host.exchange("", "AA 78 00 00 00 T");
    screen.xdotool("mouseup 1 search --name smartlcd windowmap --sync");
    screen.find_window();
    screen.xdotool(pointer_to(300) + "sleep 0.2 " + pointer_to(310) + pointer_to(20) + pointer_to(320) +
                   "click 1");
    host.exchange("", "AA 79 00 00 01 T AA 78 00 00 01 T");
    // Dragging out of the window and back is still one touch.
    screen.xdotool(pointer_to(20) + "mousedown 1 " + pointer_to(-40) + "sleep 0.1 " + pointer_to(300) +
                   "mouseup 1");
    host.exchange("", "AA 79 00 00 00 T AA 79 00 00 01 T AA 78 00 00 01 T");
}

TEST(Window, AClickLastsAsLongAsATap) {
    const TempDir folder;
    VirtualScreen screen;
    folder.write("p.xml", project_xml("<key box='0 0 99 99'/>", "script='s.lua'"));
    folder.write("s.lua",
                 "function tpkhook(_, _, down) if down == 1 then t = hmt.gettick() else "
                 "hmt.writevp16(0x080000, hmt.gettick() - t) end end");
    const LiveModule module(folder, "--mute p.xml", screen.variables());
    const Client host(module.link());
    screen.find_window();
    screen.click({20, 20});
    module.ctl("expect-vp 0x080000 99..30000");
}

TEST(Window, TheWidePanelFitsALaptopAndStillTakesClicks) {
    const TempDir folder;
    VirtualScreen screen;
    const LiveModule module(folder, "--mute --model HMT088ATA-D", screen.variables());
    EXPECT_EQ(screen.find_window().width, 1366);
    screen.click({164 * 1366 / 1920, 402 * 1366 / 1920});
    module.ctl("expect-page trip");
}

TEST(Window, ADenseScreenGetsAPanelAndTextOfTwiceTheSize) {
    const TempDir folder;
    VirtualScreen screen;
    folder.write("p.xml", project_xml(""));
    const LiveModule module(
        folder, "--mute p.xml",
        screen.variables() + " XENVIRONMENT=" + folder.write("resources", "Xft.dpi: 192\n"));
    EXPECT_EQ(screen.find_window().size(), (Size{800, 448}));
}

TEST(Window, DimsTakesTypingAndSounds) {
    const TempDir folder;
    VirtualScreen screen;
    folder.write("p.xml", project_xml("<key box='0 0 99 99' call='keyboard-english' vp='0x80'/>",
                                      "width='480' height='272' touch-beep='0'"));
    const LiveModule module(folder, "p.xml",
                            screen.variables() + " SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound.raw");
    screen.find_window();
    screen.click({9, 9});
    screen.xdotool("type 'Hi 5x'");
    screen.xdotool("key BackSpace Return");
    module.ctl("expect-vp 0x80 'Hi 5'");

    module.ctl("command backlight_ctrl 10");
    EXPECT_TRUE(eventually([&] { return screen.window_picture().at(400, 200) == rgb(110, 110, 110); }));
    EXPECT_EQ(screenshot_of(module, folder).at(400, 200), white);

    module.ctl("command buzzer_ctrl 255 10 0 10 0");
    ASSERT_TRUE(
        eventually([&] { return std::ranges::count(contents_of(folder / "sound.raw"), '\x09') > 4410; }));
    const std::string sound = contents_of(folder / "sound.raw");
    int crossings = 0;
    for (std::size_t at = sound.find('\x09'), end = at + 8820; at < end; at += 2)
        crossings += sound[at] != sound[at + 2] ? 1 : 0;
    EXPECT_NEAR(crossings, 200, 2);  // 1000 Hz for a tenth of a second
}

TEST(Window, SaysSoWhenThereIsNoSoundDevice) {
    const TempDir folder;
    const VirtualScreen screen;
    const LiveModule module(folder, "",
                            screen.variables() + " SDL_AUDIODRIVER=alsa ALSA_CONFIG_PATH=/dev/null");
    module.ctl("command buzzer_ctrl 255 10 0 10 0");
    module.ctl("expect-diagnostic no-sound");
    EXPECT_THAT(words(module.process.err(), "\n"), ElementsAre(HasSubstr("[no-sound]")));
}

TEST(Inspector, SendsEditsAndLeavesThePanelAlone) {
    const TempDir folder;
    VirtualScreen screen;
    const LiveModule module(folder, "--mute --clock manual", screen.variables());
    const Image panel = screenshot_of(module, folder);
    screen.find_window();
    screen.xdotool("key F1");
    ASSERT_TRUE(eventually([&] { return screen.find_window().width == 1140; }));
    EXPECT_TRUE(eventually([&] {
        const Image window = screen.window_picture();
        const auto middle =
            std::search(window.pixels.begin(), window.pixels.end(), &panel.at(0, 240), &panel.at(0, 241));
        for (int y = 0; y < 480 && middle != window.pixels.end(); ++y) {
            if (!std::equal(&panel.at(0, y), &panel.at(479, y), middle + (y - 240) * window.size.width))
                return false;
        }
        return middle != window.pixels.end();
    }));

    screen.xdotool("key ctrl+l");
    screen.enter("disp_page 2");
    module.ctl("expect-page 2");
    screen.xdotool("key ctrl+3 ctrl+f");
    screen.enter("0x000080");
    EXPECT_TRUE(eventually([&] {
        screen.click({800, 123});  // its value
        screen.enter("Attic");
        return module.ctl("get-vp 0x80").find("Attic") != std::string::npos;
    }));

    screen.xdotool("key F6");
    module.ctl("expect-text 'Living room'");
    screen.xdotool("key F1");
    EXPECT_TRUE(eventually([&] { return screen.find_window().size() == with_status_bar({480, 480}); }));
}

}  // namespace smartlcd::test
