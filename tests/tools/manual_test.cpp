// The manual's commands work as they are written, and its links lead somewhere.
#include <regex>

#include "render/image_codec.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

/// Relative to the sources.
std::vector<std::string> manual_pages() {
    std::vector<std::string> pages{"README.md"};
    for (const auto& entry : std::filesystem::recursive_directory_iterator(SMARTLCD_SOURCE "/docs")) {
        if (entry.path().extension() == ".md")
            pages.push_back(entry.path().lexically_relative(SMARTLCD_SOURCE).generic_string());
    }
    std::ranges::sort(pages);
    return pages;
}

std::string source_file(const std::string& path) {
    return contents_of(SMARTLCD_SOURCE "/" + path);
}

/// The lines of the page's blocks of that kind.
std::vector<std::string> block_lines(const std::string& page, std::string_view kind) {
    const std::string text = source_file(page);
    std::vector<std::string> found;
    bool is_inside = false;
    for (const std::string_view line : lines(text)) {
        if (line.starts_with("```")) {
            is_inside = line.substr(3) == kind;
        } else if (is_inside) {
            found.emplace_back(line);
        }
    }
    return found;
}

/// Each match's first group.
std::vector<std::string> matches_in(const std::string& text, const char* pattern) {
    const std::regex expression(pattern);
    return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1),
            std::sregex_token_iterator()};
}

/// What installs or builds smartlcd is left to the scripts of CI.
bool is_run_by_ci(std::string_view line) {
    if (line.starts_with("sudo ")) line.remove_prefix(5);
    const std::string scripts = source_file(".ci/run") + source_file(".ci/check-install");
    return !line.starts_with("smartlcd") && line.find('/') != std::string_view::npos &&
           scripts.find(fmt::format("\n{}", trim(line.substr(0, line.find('#'))))) != std::string::npos;
}

// Where the reader would watch the window and close it, this waits for a packet.
constexpr std::string_view readers_desk = R"(set -e
cp -r "$SOURCE/tools/examples/lamp" MyProject
cp -r MyProject/Lamp MySketch
cp "$SOURCE/tests/probe/records/format-1.json" module.json
ln -s "$SOURCE/tools" tools
{ echo "#!$PYTHON"; sed s/ttyLCD0/ttyS0/ MyProject/lamp.py; } > program
chmod +x program
trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
smartlcd() {
    [ $1 = run ] || { command smartlcd "$@"; return; }
    rm -f trace
    "$BUILD/smartlcd" run --headless --trace-file trace "${@:2}" &
    until grep -qs N16_write trace; do kill -0 $!; sleep 0.05; done
    [[ $* == *--control* ]] || { kill $!; wait $!; }
}
)";

std::vector<std::string> pages_with_commands() {
    std::vector<std::string> pages = manual_pages();
    std::erase_if(pages, [](const std::string& page) { return block_lines(page, "sh").empty(); });
    return pages;
}

class ManualPage : public ::testing::TestWithParam<std::string> {};

TEST_P(ManualPage, WorksAsItIsWritten) {
    std::string script(readers_desk);
    for (const std::string& line : block_lines(GetParam(), "sh")) {
        if (line.find("# untested") == std::string::npos && !is_run_by_ci(line)) script += line + "\n";
    }
    const TempDir folder;
    const Outcome outcome = shell(script, folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    for (const std::string& line : block_lines(GetParam(), "text"))
        EXPECT_THAT(outcome.out + outcome.err, HasSubstr(line));

    const auto pixels_of = [](const std::string& path) {
        return render::decode_image(bytes_of(contents_of(path)), render::Alpha::ignore).pixels;
    };
    for (const std::string& name : matches_in(source_file(GetParam()), R"(images/tutorial-(\w+\.png))"))
        EXPECT_TRUE(pixels_of(folder / name) == pixels_of(SMARTLCD_SOURCE "/docs/images/tutorial-" + name))
            << name;
}

INSTANTIATE_TEST_SUITE_P(Manual, ManualPage, ::testing::ValuesIn(pages_with_commands()),
                         [](const auto& page) {
                             return std::regex_replace(std::filesystem::path(page.param).stem().string(),
                                                       std::regex("-"), "_");
                         });

TEST(Manual, EachOptionAndTestThatItNamesExists) {
    const TempDir folder;
    std::map<std::string, std::string> helps;
    for (const std::string& name :
         matches_in(shell("smartlcd --help", folder).out, R"(\n  ([a-z][-a-z]+)  )"))
        helps[""] += helps[name] = shell(fmt::format("smartlcd {} --help", name), folder).out;
    const std::string tests =
        shell("ctest --test-dir $BUILD -N", folder).out + source_file("tests/tools/window_test.cpp");
    std::string manual;
    for (const std::string& page : manual_pages()) {
        const std::string text = source_file(page);
        manual += text;
        for (const std::string& command : matches_in(text, R"([\n`]smartlcd ([a-z][^\n`]*))")) {
            const auto help = helps.find(std::string(words(command)[0]));
            if (help == helps.end()) continue;
            for (const std::string& option : matches_in(command, " (--?[a-z][-a-z0-9]*)"))
                EXPECT_THAT(help->second, HasSubstr(option)) << page << ": " << command;
        }
        for (const std::string& option : matches_in(text, "`(--[a-z][-a-z0-9]*)"))
            EXPECT_TRUE(option == "--branch" || helps[""].find(option) != std::string::npos)
                << page << ": " << option;
        for (const std::string& name : matches_in(text, R"(tools/test -R (\w+))"))
            EXPECT_TRUE(tests.find(name) != std::string::npos) << page << ": " << name;
    }
    for (const std::string& option : matches_in(helps[""], "[ ,](--[a-z][-a-z0-9]{2,})"))
        EXPECT_TRUE(option == "--output" || manual.find(option) != std::string::npos) << option;
}

TEST(Manual, EachLinkLeadsSomewhereAndTheReadmeToEachPage) {
    for (const std::string& page : manual_pages()) {
        EXPECT_TRUE(page == "README.md" || source_file("README.md").find(page) != std::string::npos) << page;
        for (const std::string& link : matches_in(source_file(page), R"(\]\(([^)]+)\))")) {
            const std::vector<std::string_view> parts = split(link, "#");
            const std::string target = source_file(
                parts[0].empty() ? page : (std::filesystem::path(page).parent_path() / parts[0]).string());
            EXPECT_FALSE(target.empty()) << page << ": " << link;
            if (parts.size() == 1) continue;
            std::vector<std::string> anchors;
            for (const std::string& heading : matches_in(target, "\n#+ ([^\n]+)")) {
                std::string anchor = std::regex_replace(lower(heading), std::regex("[^-\\w ]"), "");
                std::ranges::replace(anchor, ' ', '-');
                anchors.push_back(anchor);
            }
            EXPECT_THAT(anchors, ::testing::Contains(parts[1])) << page << ": " << link;
        }
    }
}

}  // namespace
}  // namespace smartlcd::test
