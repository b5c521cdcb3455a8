// The manual names everything that the program has.
#include "project/xml/schema.hpp"
#include "protocol/commands.hpp"
#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

void expect_in_doc(const char* page, const std::string& text) {
    EXPECT_TRUE(contents_of(fmt::format("{}/docs/reference/{}", SMARTLCD_SOURCE, page)).find(text) !=
                std::string::npos)
        << page << " lacks " << text;
}

}  // namespace

TEST(Docs, NameEveryStepOptionCommandCallAndTag) {
    for (const std::string& usage : runner::step_usages())
        expect_in_doc("steps.md", fmt::format("`{}", words(usage)[0]));
    for (const runner::SetupOption& option : runner::setup_options())
        expect_in_doc("command-line.md", fmt::format("`--{} ", option.name));
    for (const protocol::CommandSpec& spec : protocol::commands())
        expect_in_doc("protocol.md", fmt::format("`{}", spec.name));
    for (const project::CallInfo& call : project::calls().subspan(1))
        expect_in_doc("elements.md", fmt::format("`{}`", call.name));
    for (const std::string_view tag : project::xml::element_tags())
        expect_in_doc("xml-format.md", fmt::format("`<{}>`", tag));
}

TEST(Docs, EachDiagnosticIsExplainedAndTested) {
    std::string tests;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(SMARTLCD_SOURCE "/tests")) {
        if (entry.path().extension() == ".cpp") tests += contents_of(entry.path());
    }
    for (const Code& code : codes::all()) {
        expect_in_doc("diagnostics.md", fmt::format("`{}`", code.name));
        const auto has = [&](const std::string& text) { return tests.find(text) != std::string::npos; };
        EXPECT_TRUE(has(fmt::format("expect-diagnostic {}", code.name)) ||
                    has(fmt::format("[{}]", code.name)))
            << code.name;
    }
}

TEST(Docs, TheTutorialWorksAsItIsWritten) {
    const std::string page = contents_of(SMARTLCD_SOURCE "/docs/tutorial.md");
    // Where the reader would watch the window and close it, this waits for a packet.
    std::string script = R"(set -e
smartlcd() {
    [ $1 = run ] || { command smartlcd "$@"; return; }
    "$BUILD/smartlcd" "$@" --headless 2> trace &
    until grep -qs N16_write trace; do kill -0 $!; sleep 0.1; done
    kill $!; wait $!
}
)";
    std::string printed;
    std::string* block = nullptr;
    for (const std::string_view line : lines(page)) {
        if (line.starts_with("```")) {
            block = block != nullptr ? nullptr : line == "```sh" ? &script : &printed;
        } else if (block != nullptr) {
            block->append(line).append(block == &script ? "\n" : " ");
        }
    }
    const TempDir folder;
    const Outcome outcome = shell(script, folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, ::testing::AllOf(HasSubstr("voltmeter.scenario:4: "),
                                              HasSubstr(std::string(trim(printed))), HasSubstr("status 1")));
    const auto pixels_of = [](const std::string& path) {
        return render::decode_image(bytes_of(contents_of(path)), render::Alpha::ignore).pixels;
    };
    for (const char* name : {"zero.png", "half.png"})
        EXPECT_TRUE(pixels_of(folder / name) ==
                    pixels_of(SMARTLCD_SOURCE "/docs/images/tutorial-" + std::string(name)))
            << name;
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
