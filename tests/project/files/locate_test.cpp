// Projects as they arrive: in a zip, in a folder above, with files missing.
#include "base/encoding.hpp"
#include "render/image_codec.hpp"
#include "support/program.hpp"
#include "support/vendor_files.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

Bytes bytes_with(std::string_view text) {
    return {text.begin(), text.end()};
}

void unpack(const TempDir& folder, const Files& files, const std::string& prefix) {
    for (const auto& [name, bytes] : files) folder.write(prefix + name, text_of(bytes));
}

Image first_page_of(const std::string& path) {
    return Bench(runner::Setup{.project = path}).session().renderer().frame();
}

}  // namespace

TEST(Zip, OpensAsTheFolderDoesWhateverTheDepthAndTheNames) {
    const TempDir folder;
    for (const Files& files : {editor_project(EditorLayout::c), compiled_project()}) {
        const TempDir unpacked;
        unpack(unpacked, files, "");
        for (const char* prefix :
             {"", "repo-main/", "a/b\\Ekran \x81/", "\xCF\xEE\xC4\xBF/", "项目/", "./"}) {
            Files zipped{{"__MACOSX/x/._Panel.tp9", {1}},
                         {"__MACOSX/Other.tp9", {1}},
                         {"../Outside.tp9", {1}},
                         {"pom.xml", bytes_with("<project/>")}};
            for (const auto& [name, bytes] : files) zipped[prefix + name] = bytes;
            write_zip(folder / "mail.ZIP", zipped);
            EXPECT_TRUE(first_page_of(folder / "mail.ZIP") == first_page_of(unpacked / "")) << prefix;
        }
    }
    EXPECT_EQ(shell("smartlcd convert mail.ZIP out >/dev/null && ls -A", folder).out, "mail.ZIP\nout\n");
}

TEST(Zip, AFileIsFoundByItsNameInAnyCodePage) {
    const TempDir folder;
    for (const auto& [name, encoding] :
         {std::pair("图片.png", "GBK"), {"運転.png", "GBK"}, {"yüz.png", "CP437"}, {"图片.png", "UTF-8"}}) {
        write_zip(
            folder / "p.zip",
            {{"p.xml",
              bytes_with(project_xml(fmt::format("<background file='{}'/><page background='0'/>", name)))},
             {os::Transcoder("UTF-8", encoding).convert(name).text, render::encode_png(Image({2, 2}, red))}});
        EXPECT_EQ(first_page_of(folder / "p.zip").at(0, 0), red) << name;
    }
}

TEST(Zip, HasTheLimitsAndTheConfinementOfAFolder) {
    const TempDir folder;
    const auto error = [&] { return error_of([&] { project::load_project(folder / "p.zip"); }); };
    write_zip(folder / "p.zip",
              {{"a/p.xml", bytes_with(project_xml("", "script='../s.lua'"))}, {"s.lua", {}}});
    EXPECT_THAT(error(), HasSubstr("'../s.lua' leads outside"));
    write_zip(folder / "p.zip", {{"p.xml", bytes_with(project_xml("", "usr-bin='u.bin'"))},
                                 {"u.bin", Bytes(os::max_file_size + 1)}});
    EXPECT_THAT(error(), HasSubstr("p.zip/u.bin: it is larger than the limit of 128 MiB"));
    write_zip(folder / "p.zip", {{"Panel.tp9", bytes_with("some bytes")}});
    std::string zip = contents_of(folder / "p.zip");
    zip[zip.find("some")] = 'S';
    folder.write("p.zip", zip);
    EXPECT_THAT(error(), HasSubstr("p.zip/Panel.tp9: it is damaged"));
    folder.write("p.zip", zip.substr(0, 50));
    EXPECT_THAT(error(), HasSubstr("p.zip: it is not a zip file, or it is cut short"));
}

TEST(Zip, IsReloadedWhenItIsReplaced) {
    const TempDir folder;
    const auto save = [&](const char* text) {
        write_zip(folder / "p.zip", {{"p.xml", bytes_with(project_xml(fmt::format(
                                                   "<static-string box='0 0 99 24' text='{}'/>", text)))}});
    };
    save("old");
    const LiveModule module(folder, "--headless p.zip");
    save("brand new");
    module.ctl("expect-text new");
}

TEST(ParentFolder, OpensItsOneProjectAndListsSeveral) {
    const TempDir folder;
    Files files;
    for (const auto& [name, bytes] : editor_project(EditorLayout::b))
        files["repo/display/" + name] = files["repo/display/Backup/" + name] = bytes;
    files["repo/pom.xml"] = bytes_with("<project/>");
    unpack(folder, files, "");
    EXPECT_EQ(shell("smartlcd check repo && smartlcd convert repo repo/xml", folder).status, 0);
    files["repo/xml/project.xml"] = bytes_with(project_xml(""));
    write_zip(folder / "r.zip", files);
    EXPECT_THAT(shell("smartlcd check repo", folder).err,
                HasSubstr("repo holds 2 projects; name one of them: repo/display, repo/xml"));
    EXPECT_THAT(shell("smartlcd check r.zip", folder).err,
                HasSubstr("name one of them: r.zip/repo/display, r.zip/repo/xml"));
    EXPECT_EQ(shell("smartlcd check r.zip/repo/display && smartlcd check r.zip/repo/xml/project.xml", folder)
                  .status,
              0);
}

TEST(ConfigIni, ItsLossIsAWarningAndItsValuesMayBeQuoted) {
    const TempDir folder;
    unpack(folder, editor_project(EditorLayout::c), "");
    const auto check = [&] { return shell("smartlcd check .", folder).out; };
    folder.write("Resource/Config.ini",
                 "[PROJECT SETTING]\r\nCMD_PROMPT = \"0\"\r\nCMD_FORMAT=2 ; "
                 "CRC\r\nPROJECT_DeviceModel='HMT999X'\r\nCODEPAGE=7");
    EXPECT_THAT(check(), AllOf(HasSubstr("crc packets, acks off"), HasSubstr("runs as HMT999X\n"),
                               HasSubstr("with --code-page"), Not(HasSubstr("bad-setting"))));
    EXPECT_THAT(shell("smartlcd check . --code-page 1254", folder).out, Not(HasSubstr("CODEPAGE")));
    for (const std::string& contents : {std::string(), std::string(64, '\0'),
                                        std::string("[PROJECT SETTING]\n"), std::string("\xFF\xFE=")}) {
        folder.write("Resource/Config.ini", contents);
        EXPECT_THAT(check(), AllOf(HasSubstr("[bad-setting]: " + (folder / "Resource/Config.ini")),
                                   HasSubstr("so acks are on")));
    }
    std::filesystem::remove(folder / "Resource/Config.ini");
    EXPECT_THAT(check(), HasSubstr("Config.ini: no such file; so acks are on"));
}

TEST(Convert, TakesAlongWhatAScriptCanRead) {
    const TempDir folder;
    unpack(folder, editor_project(EditorLayout::c), "p/");
    folder.write("p/main.lua",
                 "for _, name in ipairs{'cal' .. '.txt', 'data/project.xml'} do io.write(io.open('disk0/' .. "
                 "name):read('a')) end");
    folder.write("p/Cal.txt", "one");
    folder.write("p/data/project.xml", "two");
    ASSERT_EQ(shell("smartlcd convert p x && smartlcd convert x y && rm -r p x", folder).status, 0);
    Bench(runner::Setup{.project = folder / "y"}).run("expect \"onetwo\"");
    folder.write("y/script.lua", "print('ratio')");
    EXPECT_THAT(shell("smartlcd convert y z && ls z", folder).out, Not(HasSubstr("disk0")));
}

}  // namespace smartlcd::test
