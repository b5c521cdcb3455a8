#include <regex>

#include "support/bench.hpp"

namespace smartlcd::test {

// The examples are hosts as users write them, and the benchmarks' baselines are bare system calls.
TEST(OperatingSystem, OnlyItsOwnFolderIncludesItsHeaders) {
    const std::regex include(R"(#\s*include\s*[<"]([^>"]+)([>"]))");
    const std::regex portable(
        R"((?!csignal)[a-z_]+|std(def|int)\.h|(fmt|nlohmann|CLI|freetype|stb|minizip)/.*|(SDL|imgui|stb_).*\.h|)"
        R"((sim|avr)_[a-z]+\.h|)"
        R"((lua|pugixml|qrcodegen)\.hpp|(ft2build|libdeflate|sha[12]|unzip|lua|lauxlib|lualib)\.h)");
    // A kit is also C, and has headers under the vendors' names.
    const auto is_for_kits = [](const std::string& name) {
        return std::regex_match(
                   name, std::regex(R"((assert|ctype|inttypes|limits|math|std[a-z]+|string|time)\.h)")) ||
               std::ranges::any_of(std::array{"arduino/", "esp-idf/", "stm32-hal/"}, [&](const char* kit) {
                   return std::filesystem::exists(SMARTLCD_BUILD "/kits/" + (kit + name));
               });
    };
    int files = 0;
    for (const char* top : {"base", "protocol", "render", "emulator", "tools"}) {
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(std::string(SMARTLCD_SOURCE "/") + top)) {
            const std::string path = entry.path().lexically_relative(SMARTLCD_SOURCE);
            if (!(path.ends_with("pp") || path.ends_with(".h") || path.ends_with(".c")) ||
                path.starts_with("base/os/posix/") || path.starts_with("base/os/windows/") ||
                path.starts_with("tools/examples/") || path.starts_with("tools/benchmarks/"))
                continue;
            ++files;
            const std::string source = contents_of(entry.path());
            for (const std::string_view line : lines(source)) {
                EXPECT_EQ(line.find("_WIN32"), std::string_view::npos) << path;
                std::cmatch match;
                if (!line.starts_with('#') || !std::regex_search(line.begin(), line.end(), match, include))
                    continue;
                const std::string name = match[1];
                const bool is_ours = match[2] == '"' && (name.ends_with(".hpp") || name == "smartlcd.h");
                EXPECT_TRUE(is_ours ? name.find("posix/") == std::string::npos &&
                                          name.find("windows/") == std::string::npos
                                    : std::regex_match(name, portable) ||
                                          (path.starts_with("tools/kits/") && is_for_kits(name)))
                    << path << " includes " << name;
            }
        }
    }
    EXPECT_GT(files, 200);
}

}  // namespace smartlcd::test
