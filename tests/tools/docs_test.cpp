// The manual names everything that the program has.
#include "project/xml/schema.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

void expect_in_doc(const char* page, const std::string& text) {
    EXPECT_TRUE(contents_of(fmt::format("{}/docs/reference/{}", SMARTLCD_SOURCE, page)).find(text) !=
                std::string::npos)
        << page << " lacks " << text;
}

}  // namespace

TEST(Docs, NameEveryStepOptionCallAndTag) {
    for (const std::string& usage : runner::step_usages())
        expect_in_doc("steps.md", fmt::format("`{}", words(usage)[0]));
    for (const runner::SetupOption& option : runner::setup_options())
        expect_in_doc("command-line.md", fmt::format("`--{} ", option.name));
    for (const project::CallInfo& call : project::calls().subspan(1))
        expect_in_doc("elements.md", fmt::format("`{}`", call.name));
    for (const std::string_view tag : project::xml::element_tags())
        expect_in_doc("xml-format.md", fmt::format("`<{}>`", tag));
}

TEST(Docs, EachDiagnosticIsExplainedAndTested) {
    std::string tests;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(SMARTLCD_SOURCE "/tests")) {
        if (entry.path().extension() == ".cpp") tests += contents_of(entry.path().generic_string());
    }
    for (const Code& code : codes::all()) {
        expect_in_doc("diagnostics.md", fmt::format("`{}`", code.name));
        const auto has = [&](const std::string& text) { return tests.find(text) != std::string::npos; };
        EXPECT_TRUE(has(fmt::format("expect-diagnostic {}", code.name)) ||
                    has(fmt::format("[{}]", code.name)))
            << code.name;
    }
}

TEST(Docs, TheXmlExampleWorks) {
    const std::string page = contents_of(SMARTLCD_SOURCE "/docs/reference/xml-format.md");
    const TempDir folder;
    const std::size_t start = page.find("<smartlcd ");
    Bench(
        runner::Setup{.project = folder.write("p.xml", page.substr(start, page.find("```", start) - start))})
        .run("tap key more; expect-text 1");
}

}  // namespace smartlcd::test
