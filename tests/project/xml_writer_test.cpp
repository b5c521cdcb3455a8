#include "project/xml_writer.hpp"

#include "project/c_header.hpp"
#include "project/loader.hpp"
#include "support/bench.hpp"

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

TEST(XmlWriter, RepeatedNamesKeepTheirMacros) {
    project::Project source = plain_project();
    source.variables = {{0x080000, "level"}, {0x080002, "level"}, {0x080004, "level"}};
    const Conversion conversion(source);
    EXPECT_EQ(conversion.result->variables.at(0x080004), "level-3");
    EXPECT_EQ(project::c_header(*conversion.result), project::c_header(source));
}

TEST(XmlWriter, SaysThatAScriptsFilesStayBehind) {
    project::Project source = plain_project();
    source.script = {"s.lua", "io.open('disk2/log.txt', 'a')"};
    EXPECT_EQ(Conversion(source).reports, "");
    source.script = {"s.lua", "io.open('disk0/cal.txt')"};
    EXPECT_THAT(Conversion(source).reports, HasSubstr("not copied"));
}

}  // namespace smartlcd::test
