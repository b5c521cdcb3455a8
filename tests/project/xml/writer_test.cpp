#include "project/xml/writer.hpp"

#include "project/c_header.hpp"
#include "project/loader.hpp"
#include "support/bench.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

project::Project plain_project(std::string_view body = "") {
    const TempDir folder;
    return *project::load_project(folder.write("p.xml", project_xml(body)));
}

struct Conversion {
    explicit Conversion(const project::Project& source) {
        project::write_xml(
            source, [&](const std::string& path, ByteView bytes) { folder.write(path, text_of(bytes)); },
            [&](const Diagnostic& diagnostic) { reports += diagnostic.message; });
        result = project::load_project(folder / "project.xml");
    }

    TempDir folder;
    std::string reports;
    project::ProjectPtr result;
};

}  // namespace

TEST(XmlWriter, KeepsEachWarningOfWhatWasLeftOutOnce) {
    project::Project source = plain_project("<unsupported box='0 0 9 9' what='a video'/>");
    source.warnings.push_back(diagnose(codes::not_emulated, "the global page 'Top' is not emulated"));
    const Conversion first(source);
    const Conversion second(*first.result);
    std::vector<std::string> messages;
    messages.reserve(second.result->warnings.size());
    for (const Diagnostic& warning : second.result->warnings) messages.push_back(warning.message);
    EXPECT_THAT(messages, ElementsAre("the global page 'Top' is not emulated", HasSubstr("a video")));
}

// The folder is what `convert` wrote when format 1 was released, and must never be written again.
TEST(XmlWriter, FormatOneOpensWhole) {
    const std::string stored = SMARTLCD_SOURCE "/tests/project/xml/format-1/";
    const project::ProjectPtr project = project::load_project(stored);
    EXPECT_THAT(project->warnings, ::testing::IsEmpty());
    const Conversion again(*project);
    std::string written = contents_of(again.folder / "project.xml");
    const std::string added = " disk0=\"disk0\"";
    EXPECT_EQ(written.erase(written.find(added), added.size()), contents_of(stored + "project.xml"));
    EXPECT_EQ(contents_of(again.folder / "script.lua"), contents_of(stored + "script.lua"));
}

TEST(XmlWriter, RepeatedNamesKeepTheirMacros) {
    project::Project source = plain_project();
    source.variables = {{0x080000, "level"}, {0x080002, "level"}, {0x080004, "level"}};
    const Conversion conversion(source);
    EXPECT_EQ(conversion.result->variables.at(0x080004), "level-3");
    EXPECT_THAT(project::c_header(*conversion.result),
                ::testing::ContainsRegex("LCD_VP_LEVEL_3 +0x080004UL"));
    EXPECT_THAT(project::c_header(source), ::testing::ContainsRegex("LCD_VP_LEVEL_3 +0x080004UL"));
}

}  // namespace smartlcd::test
