#include "base/encoding.hpp"
#include "project/check/checker.hpp"
#include "project/loader.hpp"
#include "render/image_codec.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

std::string xml_error(const std::string& text) {
    const TempDir folder;
    return error_of([&] { project::load_project(folder.write("p.xml", text)); });
}

}  // namespace

TEST(Xml, MistakesAreNamedWithLineAndColumn) {
    const auto page_error = [](const char* body) { return xml_error(project_xml(body)); };
    EXPECT_THAT(page_error("\n  <numbr box='0 0 1 1'/>"),
                HasSubstr("p.xml:3:3: <page> cannot hold <numbr>; did you mean 'number'?"));
    EXPECT_THAT(page_error("\n<number bxo='0 0 1 1'/>"),
                ::testing::AllOf(HasSubstr("p.xml:3:9: bxo="), HasSubstr("did you mean 'box'?")));
    EXPECT_THAT(page_error("<number/>"), HasSubstr("<number> needs the attribute 'box'"));
    EXPECT_THAT(page_error("<number box='0 0 1 1' box='0 0 1 1'/>"), HasSubstr("given twice"));
    EXPECT_THAT(page_error("<number box='0 0 -1 1'/>"), HasSubstr("x y width height"));
    EXPECT_THAT(page_error("<number box='0 0 1 1' color='000080'/>"), HasSubstr("#RRGGBB"));
    EXPECT_THAT(page_error("<key box='0 0 1 1' call='ad'/>"), HasSubstr("did you mean 'add'?"));
    EXPECT_THAT(page_error("<page name='home'><key box='0 0 1 1' target='hme'/></page>"),
                HasSubstr("did you mean 'home'?"));
    EXPECT_THAT(page_error("<page id='1'/><page id='1'/>"), HasSubstr("another <page> has ID 1"));
    EXPECT_THAT(page_error("<static-string box='0 0 1 1' text=''>Hi</static-string>"),
                HasSubstr("values go in attributes"));
    EXPECT_THAT(page_error("<variable name='a' address='0x80'/><variable name='b' address='0x80'/><page/>"),
                HasSubstr("another <variable> has that address"));
    for (const std::string tie : {"color-vp", "enable-vp"}) {
        EXPECT_THAT(xml_error(project_xml("<icon width='9' height='9'><ellipse box='0 0 9 9' " + tie +
                                          "='0x080000'/></icon><page/>")),
                    ::testing::AllOf(HasSubstr(tie), HasSubstr("put the shape on a page")));
    }
    EXPECT_THAT(page_error("<key>"), HasSubstr("not well-formed"));
    EXPECT_THAT(xml_error("<smartlcd format='2'/>"), HasSubstr("a later format needs a later release"));
    EXPECT_THAT(xml_error("<smartlcd format='1' width='4097' height='1'><page/></smartlcd>"),
                HasSubstr("1 to 4096"));
}

TEST(Xml, OpensAsPeopleSaveIt) {
    const std::string body = project_xml(
        "<icon id='0x10' file='Art\\DOT.png'/>\r\n<page>\r\n<static-string box='0, 20, 0x63, 24' "
        "text='Größe'/><static-icon box='0 0 1 1' icon='16'/></page>");
    const auto declared = [&](const char* name) {
        return fmt::format("<?xml version='1.0' encoding='{}'?>\r\n{}", name, body);
    };
    const auto encoded = [](const std::string& text, const char* name) {
        return os::Transcoder("UTF-8", name).convert(text).text;
    };
    for (const std::string& text :
         {"\xEF\xBB\xBF" + body, encoded("\uFEFF" + declared("UTF-16"), "UTF-16LE"),
          encoded(body, "UTF-16BE"), encoded(declared("windows-1252"), "CP1252"), declared("utf-16")}) {
        const TempDir folder;
        folder.write("art/dot.PNG", text_of(render::encode_png(Image({1, 1}, red))));
        Bench bench(runner::Setup{.project = folder.write("Project.XML", text)});
        EXPECT_THAT(bench.texts(), ElementsAre("Größe"));
        EXPECT_EQ(bench.pixel(0, 0), red);
    }
    EXPECT_THAT(xml_error(encoded(body, "CP1252")),
                HasSubstr("p.xml:4:46: this character is not valid UTF-8"));
}

TEST(Xml, CannotReachOutsideItsFolder) {
    const TempDir folder;
    const std::string secret = folder.write("secret.bin", "secret");
    folder.write("project/x", "");
    std::error_code has_no_links;  // as on Windows
    std::filesystem::create_symlink(secret, folder / "project/link.bin", has_no_links);
    for (const std::string& path : {std::string("../secret.bin"), std::string("..\\secret.bin"), secret,
                                    has_no_links ? secret : "link.bin"}) {
        for (const std::string& text :
             {project_xml("", "usr-bin='" + path + "'"), project_xml("<icon file='" + path + "'/><page/>")}) {
            EXPECT_THAT(error_of([&] { project::load_project(folder.write("project/p.xml", text)); }),
                        HasSubstr("leads outside"))
                << path;
        }
    }
}

TEST(Checker, FindsWhatCanHaveNoEffect) {
    Bench bench(
        "<key name='a' box='0 0 9 9' call='add'/><key name='a' box='9 0 9 9' target='0'/><clock box='200 0 9 "
        "9'/>",
        "baud='11520' model='HMT040ATA-D'");
    for (const Diagnostic& flaw : project::find_flaws(*runner::project_in(bench.session().device())))
        bench.session().log().add(flaw);
    EXPECT_THAT(
        words(bench.diagnostics(), "\n"),
        ElementsAre(HasSubstr("another size"), HasSubstr("11520"), HasSubstr("key 0: it has no variable"),
                    HasSubstr("named 'a'"), HasSubstr("outside the screen")));
}

TEST(Checker, AFloatNeeds32Bits) {
    const auto warnings = [](const std::string& attributes) {
        return Bench("<number box='0 0 99 24' type='float' " + attributes + "/>").diagnostics();
    };
    EXPECT_THAT(warnings("vp='0x030000'"), HasSubstr("has 64 bits, and a float needs 32"));
    EXPECT_THAT(warnings("vp='0x080000'"), HasSubstr("has 16 bits"));
    EXPECT_EQ(warnings("vp='0x080000' compile-as='n32'") + warnings("vp='0x020000'"), "");
}

TEST(Checker, FindsProblemsAndTheProjectStillRuns) {
    Bench bench(
        R"(<icon file="gone.png"/><page><static-icon box="0 0 9 9" icon="4"/><key box="0 0 20 10" target="7"/><key box="0 0 10 10"/><key box="10 0 10 10"/>
        <number box="0 20 99 24" vp="0x080001" font="99"/></page>)");
    for (const Diagnostic& flaw : project::find_flaws(*runner::project_in(bench.session().device())))
        bench.session().log().add(flaw);
    bench.run(
        R"(expect-diagnostic missing-page "key 0: it leads to page 7"; expect-diagnostic hidden-key "key 0"; expect-diagnostic bad-element misaligned; expect-diagnostic bad-font "font 99"; expect-text 0)");
    EXPECT_THAT(bench.diagnostics(),
                ::testing::AllOf(HasSubstr("gone.png: no such file"), HasSubstr("icon 4 does not exist"),
                                 Not(HasSubstr("key 1: it cannot"))));
}

}  // namespace smartlcd::test
