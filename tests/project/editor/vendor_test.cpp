#include "project/loader.hpp"
#include "support/bench.hpp"
#include "support/vendor_files.hpp"

namespace smartlcd::test {
namespace {

std::string save(const TempDir& folder, const Files& files, const std::string& prefix = "") {
    for (const auto& [name, bytes] : files) folder.write(prefix + name, text_of(bytes));
    return folder / prefix;
}

void expect_fixture_works(Bench& bench) {
    bench.run(
        R"(expect-diagnostic not-emulated; expect-backlight 40; command STR_write 0x80 "A"; expect-nothing; expect-text 0.0)");
    EXPECT_THAT((std::array{bench.pixel(0, 16), bench.pixel(7, 23), bench.pixel(8, 16)}),
                ElementsAre(red, red, blue));
    bench.run("tap 40 30; expect AA 77 00 08 00 00 00 05 T AA 78 00 00 03 T; expect-page 1");
    EXPECT_EQ(bench.pixel(0, 0), green);
    EXPECT_THAT(bench.failure_of("download"), HasSubstr("locked"));
    bench.run(R"(command U_drv_unlock "open"; download)");
    EXPECT_EQ(words(bench.diagnostics(), "\n").size(), 1) << bench.diagnostics();
}

}  // namespace

TEST(EditorProject, OpensInEachLayout) {
    for (const EditorLayout layout : {EditorLayout::a, EditorLayout::b, EditorLayout::c}) {
        const TempDir folder;
        Bench bench(runner::Setup{.project = save(folder, editor_project(layout))});
        expect_fixture_works(bench);
        EXPECT_EQ(bench.session().device().baud(), 9600);
        bench.run("page 1; expect-vp 0x080002 77; expect-vp Count 0");
        if (layout == EditorLayout::a) continue;
        const project::Pip& pip =
            *runner::project_in(bench.session().device())->pages.at(1).elements.at(0).pip();
        EXPECT_EQ(std::tuple(pip.box, pip.page, pip.source),
                  std::tuple(Rect{10, 10, 30, 20}, 0, Point{2, 4}));
    }
}

TEST(EditorProject, IsFoundByAnyOfItsPathsWhateverTheCase) {
    const TempDir folder;
    for (const auto& [name, bytes] : editor_project(EditorLayout::c))
        folder.write(lower(name), text_of(bytes));
    folder.write("fixture.xml", "<Project><TNode/></Project>");
    for (const char* entry : {"", ".", "fixture.tp9", "fixture.xml"})
        EXPECT_EQ(project::load_project(folder / entry)->name, "Fixture");
    folder.write("resource/pages/main.lua", "x = 1");
    EXPECT_EQ(project::load_project(folder / "")->script->source, "x = 1");
    EXPECT_THAT(error_of([&] { project::load_project(folder / "resource"); }), HasSubstr("holds no project"));
    folder.write("downloads/a.zip", "");
    EXPECT_THAT(error_of([&] { project::load_project(folder / "downloads"); }),
                HasSubstr("if it is in a.zip"));
}

TEST(EditorProject, GlobalPagesGetAWarning) {
    const TempDir folder;
    folder.write("Fixture.xml",
                 "<Project><TNode type='0'><TNode type='272'><TNode name='GP0'/></TNode></TNode></Project>");
    Bench(runner::Setup{.project = save(folder, editor_project(EditorLayout::c))})
        .run("expect-diagnostic not-emulated \"global page 'GP0'\"");
}

TEST(EditorProject, PacketSettingsAreTakenAsPositionsInTheEditorsLists) {
    Files files = editor_project(EditorLayout::c);
    const auto settings = [&](std::string_view lines) {
        files["Resource/Config.ini"] = {lines.begin(), lines.end()};
        const project::Settings read = project::load_project(folder_of(files), "")->settings;
        return std::pair(read.packet_format, read.packet_timeout.value_or(never));
    };
    using std::chrono::seconds;
    EXPECT_EQ(settings("CMD_FORMAT=1\nCMD_TIMEOUT=4"),
              std::pair(protocol::PacketFormat::length, Duration(seconds(5))));
    EXPECT_EQ(settings("CMD_FORMAT=2\nCMD_TIMEOUT=20"),
              std::pair(protocol::PacketFormat::crc, Duration(seconds(20))));
}

TEST(CompiledProject, OpensFromTheDriveOrFromItsFolder) {
    const TempDir folder;
    save(folder, compiled_project());
    for (const char* entry : {"", "THMT", "THMT/", "THMT/PAGES.BIN"}) {
        Bench bench(runner::Setup{.project = folder / entry});
        expect_fixture_works(bench);
    }
    EXPECT_THAT(project::load_project(folder / "")->icons.at(0).frames.at(0)->load().pixels,
                ElementsAre(red, green));
    std::filesystem::copy(folder / "THMT", folder / "THMT03");
    Bench(runner::Setup{.project = folder / "", .ack = true})
        .run(R"(command sel_project 3; expect ":>"; command sel_project 4; expect "!>")");
}

TEST(VendorProjects, DamageIsReportedWithFileAndOffset) {
    for (const auto& [whole, name] : {std::pair(editor_project(EditorLayout::c), "Fixture.tp9"),
                                      {editor_project(EditorLayout::b), "Resource/Pages/PG0001"},
                                      {editor_project(EditorLayout::c), "Resource/Font/fconfg.twf"},
                                      {compiled_project(), "THMT/PAGES.BIN"},
                                      {compiled_project(), "THMT/Config.TML"}}) {
        Files files = whole;
        for (std::size_t size = 1; size + 60 < whole.at(name).size(); size += 13) {
            files[name] = whole.at(name);
            files[name].resize(size);
            const std::string error = error_of([&] { project::load_project(folder_of(files), ""); });
            ASSERT_THAT(error, ::testing::AllOf(HasSubstr(name), HasSubstr("offset"))) << size;
        }
    }
}

TEST(VendorProjects, ADamagedPictureCostsOnlyItself) {
    const TempDir folder;
    Files files = editor_project(EditorLayout::c);
    files["Resource/Background Images/DP0000-sky.bmp"].resize(100);
    Bench bench(runner::Setup{.project = save(folder, files)});
    EXPECT_EQ(bench.pixel(63, 47), green);
    bench.run("expect-text 0.0; expect-diagnostic missing-picture DP0000-sky.bmp");
}

}  // namespace smartlcd::test
