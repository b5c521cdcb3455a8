// Building sketches, and running them with the built program.
#include "firmware/build/prototypes.hpp"
#include "firmware/cases.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

Outcome run_sketch(const TempDir& folder, std::string_view arguments, std::string_view prefix = "") {
    return shell(
        fmt::format("HOME=$PWD/home {} smartlcd render --wait 1s -o $XDG_CACHE_HOME/a.png --firmware {}",
                    prefix, arguments),
        folder);
}

}  // namespace

TEST(Sketches, FunctionsAreDeclaredBeforeTheirFirstUse) {
    for (const auto& [given, wanted] : std::initializer_list<std::pair<const char*, const char*>>{
             {"void a() { b(1); } int b(int x) {}", " int b(int x); void a() { b(1); } int b(int x) {}"},
             {"void (*p)() = f; static void f()\n{}",
              " static void f(); void (*p)() = f; static void f()\n{}"},
             {"void a() { s.go(); } struct S { int n; } s; void b() {} void go(S& s) {}",
              "void a() { s.go(); } struct S { int n; } s;  void go(S& s); void b() {} void go(S& s) {}"},
             {"void a() { m(1); } template <class T> T m(T t) {}",
              " template <class T> T m(T t); void a() { m(1); } template <class T> T m(T t) {}"},
             {"void a() { puts(\"}\"); f('}'); } void f(char) {}",
              " void f(char); void a() { puts(\"}\"); f('}'); } void f(char) {}"},
             {"extern \"C\" void f(); void a() { f(); } void f() {}",
              "extern \"C\" void f();  void f(); void a() { f(); } void f() {}"},
             {"void a() { f(); } void f(int x = 1) {} void C::a() {} int t[] = {1}; auto l = [](int) {};",
              nullptr}}) {
        const std::string marker = "# 1 \"a.ino\"\n";
        EXPECT_EQ(firmware::with_prototypes(marker + given), marker + (wanted == nullptr ? given : wanted));
    }
}

TEST(Sketches, LibrariesAreFoundWhereverPeopleKeepThemAndBuildsAreCached) {
    const TempDir folder;
    folder.write("my work/Sk\xC3\xA9tch-main/Sketch.ino",
                 "\xEF\xBB\xBF#include <Beside.h>\r\n#include <Book.h>\r\n#include \"Named.h\"\r\n"
                 "void setup() { Serial.begin(9600); Serial.println(beside() + book() + named() + tab()); "
                 "}\r\nvoid loop() {}");
    folder.write("my work/Sk\xC3\xA9tch-main/tab.ino", "int tab() { return 1000; }");
    folder.write("my work/beside-master/Beside.h", "int beside();");
    folder.write("my work/beside-master/code.cpp", "int beside() { return 1; }");
    folder.write("home/Arduino/libraries/Book/library.properties",
                 "name=Book\nversion=1.0.0\nauthor=a\nmaintainer=a\nsentence=a\nparagraph=a\nurl=a\ncategory="
                 "Other\narchitectures=*\n");
    folder.write("home/Arduino/libraries/Book/src/Book.h",
                 "#include <Deep.h>\ninline int book() { return DEEP; }");
    folder.write("home/Arduino/libraries/Deep/Deep.h", "#define DEEP 20");
    for (const char* board : {"uno", "esp32"}) {
        folder.write("named/Named.h", "inline int named() { return 300; }");
        const std::string arguments = fmt::format("my\\ work/Sk* --libraries named --board {}", board);
        const std::string files = shell("find 'my work' named home -type f | sort", folder).out;
        const Outcome first = run_sketch(folder, arguments);
        EXPECT_EQ(first.out, "1321\n") << first.err;
        EXPECT_THAT(first.err, HasSubstr(fmt::format("building Sketch.ino for {}", board)));
        EXPECT_THAT(run_sketch(folder, arguments).err, Not(HasSubstr("building")));
        // With an older time, as from an archive.
        shell("sed -i s/300/400/ named/Named.h; touch -d 2001-01-01 named/Named.h", folder);
        EXPECT_EQ(run_sketch(folder, arguments).out, "1421\n");
        EXPECT_EQ(shell("find 'my work' named home -type f | sort", folder).out, files);
    }
}

TEST(Sketches, AComplaintHasTheUsersFileAndLine) {
    const TempDir folder;
    folder.write("S/S.ino", "#include <Lib.h>\nvoid setup() {}\nvoid loop() {}");
    folder.write("Lib/Lib.h", "\nint broken = ;");
    for (const char* board : {"uno", "esp32"}) {
        const Outcome outcome = run_sketch(folder, fmt::format("S --board {}", board));
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr("smartlcd: the sketch does not build: " +
                                           (folder / "Lib/Lib.h:2:14: error: ")));
    }
    EXPECT_THAT(run_sketch(folder, "S").err, ::testing::EndsWith("it was built for --board uno\n"));
    folder.write("Empty/Empty.ino", "");
    EXPECT_THAT(run_sketch(folder, "Empty").err, HasSubstr("Empty.ino is empty"));
    EXPECT_THAT(run_sketch(folder, ".").err,
                HasSubstr("holds no sketch (.ino); these folders in it do: Empty, S"));
    EXPECT_THAT(run_sketch(folder, "S --board esp32 --mcu-clock 8MHz").err, HasSubstr("are for an AVR"));
    EXPECT_THAT(run_sketch(folder, "S --libraries none").err, HasSubstr("none is not a folder"));
}

TEST(Sketches, WhatTheKitLacksIsNamedAndTheStandInThatIsAskedForWorks) {
    const TempDir folder;
    folder.write("S/S.ino",
                 "#include <Sensor.h>\nint signal, sleep; void setup() { char text[sleep + 1] = {}; "
                 "Serial.println(text); String() += text;\n  printf(\"%d\", Sensor().read() + "
                 "hallRead());\n}\nvoid loop() {}");
    const std::string arguments = "S --board esp32 --libraries glue/pc";
    folder.write("glue/pc/readme", "");
    EXPECT_THAT(run_sketch(folder, arguments).err,
                AllOf(HasSubstr("S.ino:1:"), HasSubstr("write a stand-in DIR/Sensor.h")));
    folder.write("glue/pc/Sensor.h", "struct Sensor { int read() { return 40; } };");
    EXPECT_THAT(run_sketch(folder, arguments).err,
                AllOf(HasSubstr("S.ino:3:"), HasSubstr("'hallRead'"), HasSubstr("DIR/stand-ins.h")));
    folder.write("glue/pc/stand-ins.h", "static inline int hallRead() { return 2; }");
    EXPECT_EQ(run_sketch(folder, arguments).out, "42");
}

TEST(Sketches, AMissingToolIsNamedWithItsPackagesOrInstalled) {
    const TempDir folder;
    folder.write("S/S.ino", "void setup() {}\nvoid loop() {}");
    const std::string bare = "PATH=$BUILD:$PWD/bin";
    EXPECT_THAT(run_sketch(folder, "S", bare).err,
                HasSubstr("apt-get install arduino-builder arduino-core-avr"));
    EXPECT_THAT(run_sketch(folder, "S --board esp32", bare).err, HasSubstr("apt-get install g++"));

    // This arduino-cli only says how it was called.
    folder.write("cli", "#!/bin/sh\necho \"error: $*\"; exit 1");
    folder.write("install", "#!/bin/sh\necho \"installing $*\"; /bin/install -D cli bin/arduino-cli");
    shell("chmod +x install", folder);
    const Outcome outcome =
        run_sketch(folder, "S --board mega --mcu-clock 8MHz", bare + " SMARTLCD_INSTALLER=./install");
    EXPECT_EQ(outcome.out, "installing arduino-builder arduino-core-avr\n");
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("compile --no-color --fqbn arduino:avr:mega:cpu=atmega2560 --build-path "),
                      HasSubstr("--build-property build.f_cpu=8000000L")));
}

TEST(Sketches, SoftwareSerialIsHeardBothWaysAndCanBeNamed) {
    const TempDir folder;
    folder.write("p.xml", project_xml(number_and_key, "baud='9600' ack='off'"));
    folder.write("S/S.ino", R"(#include <SoftwareSerial.h>
        SoftwareSerial lcd(A0, 7);
        void setup() { Serial.begin(9600); lcd.begin(9600); pinMode(13, OUTPUT); }
        void loop() { digitalWrite(13, !digitalRead(13)); delayMicroseconds(100); if (lcd.available()) Serial.print(lcd.read(), HEX); })");
    // A port that has never sent cannot be found, and a blinking light is no port.
    folder.write("a.scenario",
                 "project p.xml\nfirmware S\nuart A0,7\nwait 1s\ntap key 1\nexpect-output AA78001CC33C33C");
    folder.write("b.scenario",
                 "project p.xml\nfirmware S\nwait 5s\nexpect-diagnostic no-packets \"packet: UART0 at 9615 "
                 "baud has sent nothing\"");
    const Outcome outcome = shell("smartlcd test . --strict", folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST(Sketches, SavingASourceRebuildsAndAFailedBuildKeepsTheOldOne) {
    const TempDir folder;
    const auto save = [&](const char* value) {
        folder.write(
            "S/S.ino",
            fmt::format("void setup() {{}}\nvoid loop() {{ printf(\"v%d\\n\", {}); delay(100); }}", value));
    };
    save("1");
    const LiveModule module(folder, "--headless --firmware S --board esp32");
    module.ctl("expect-output v1");
    save("oops");
    module.ctl("expect-diagnostic build-failed S.ino:2:");
    module.ctl("reset-firmware");
    module.ctl("expect-output v1");
    save("2");
    module.ctl("expect-output v2");
    EXPECT_THAT(module.process.out(), AllOf(HasSubstr("v1\n"), HasSubstr("v2\n")));
}

}  // namespace smartlcd::test
