// Tests of base/os/windows from within.
#include "base/os/windows/system.hpp"

#include <thread>

#include "base/os/desktop.hpp"
#include "base/os/files.hpp"
#include "project/files/folder.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

using os::windows::native_path;

TEST(WindowsSystem, AFileMayHaveALongPathOrADevicesName) {
    const TempDir folder;
    const std::string deep = fmt::format("{0}/{0}\\{0}/文件.txt", std::string(120, 'x'));
    for (const std::string& name : {deep, std::string("files/aux"), std::string("files/con.txt")})
        EXPECT_EQ(text_of(os::read_file(folder.write(name,
                                                     "a\r\n\x1A"
                                                     "b"))),
                  "a\r\n\x1A"
                  "b")
            << name;
    EXPECT_EQ(os::list_folder(folder / "files").size(), 2U);
    for (const std::string& name : {deep, std::string("files/aux"), std::string("files/con.txt")})
        EXPECT_FALSE(os::remove_file(folder / name));
    for (const std::size_t end : {deep.rfind('/'), deep.find('\\')})
        RemoveDirectoryW(native_path(folder / deep.substr(0, end)).c_str());
    EXPECT_EQ(native_path("//server/share/a/../b"), LR"(\\?\UNC\server\share\b)");
    EXPECT_EQ(std::filesystem::path("ı/新/😀").generic_wstring(), L"ı/新/😀");
    EXPECT_EQ(native_path("C:/"), LR"(\\?\C:\)");
}

TEST(WindowsSystem, AProjectReachesNoDriveShareOrDevice) {
    const TempDir folder;
    folder.write("secret.txt", "");
    folder.write("P/a.txt", "");
    const project::FolderPtr project = project::disk_folder(folder / "P");
    for (const std::string& path : std::vector<std::string>{
             folder / "secret.txt", "C:secret.txt", R"(\\server\share\a)", R"(\\.\COM1)", "..\\secret.txt"})
        EXPECT_THAT(error_of([&] { project->read(path); }), HasSubstr("leads outside")) << path;
    for (const char* path : {"CON", "COM1", "nul", "a.txt:stream", ".. /secret.txt"})
        EXPECT_THAT(error_of([&] { project->read(path); }), HasSubstr("no such file")) << path;
}

TEST(WindowsSystem, AThreadsOwnObjectsAreDestroyedWhileTheyAreStillThere) {
    std::string seen;
    struct Witness {
        std::string* out;
        std::string text = "kept";
        ~Witness() { *out += text; }
    };
    for (int i = 0; i < 50; ++i) std::thread([&] { thread_local const Witness witness{&seen}; }).join();
    EXPECT_EQ(seen, join(std::vector<std::string>(50, "kept"), ""));
}

TEST(WindowsSystem, PortsAreListedWithTheOtherEndOfAPair) {
    const wchar_t* key = LR"(HARDWARE\DEVICEMAP\SERIALCOMM)";
    const std::array<std::pair<const wchar_t*, std::wstring>, 2> ends{
        {{LR"(\Device\com0com177)", L"COM201"}, {LR"(\Device\com0com277)", L"COM202"}}};
    for (const auto& [driver, port] : ends)
        ASSERT_EQ(RegSetKeyValueW(HKEY_LOCAL_MACHINE, key, driver, REG_SZ, port.c_str(), 14), ERROR_SUCCESS);
    const std::vector<os::SerialName> ports = os::list_serial_devices();
    for (const auto& [driver, port] : ends) RegDeleteKeyValueW(HKEY_LOCAL_MACHINE, key, driver);
    ASSERT_GE(ports.size(), 2U);
    EXPECT_EQ(ports.back().device, "COM202");
    EXPECT_EQ(ports.back().description, "a com0com pair; the other end is COM201");
}

}  // namespace smartlcd::test
