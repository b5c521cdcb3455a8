// Figures of firmware on the module's clock.
#include <fmt/core.h>

#include <filesystem>

#include "base/os/files.hpp"
#include "bench.hpp"
#include "firmware/program.hpp"

namespace smartlcd::bench {
namespace {

/// It polls millis(), and writes a variable each time that `period` is over.
std::string write_sketch(const std::string& name, int period) {
    os::write_file(fmt::format("{0}/{0}.ino", name), bytes_of(fmt::format(R"(
unsigned long last;
void setup() {{ Serial.begin(115200); }}
void loop() {{
    while (millis() - last < {}) {{}}
    last = millis();
    const byte packet[] = {{0xAA, 0x3D, 0, 8, 0, 0, 0, byte(last), 0xCC, 0x33, 0xC3, 0x3C}};
    Serial.write(packet, sizeof packet);
}})",
                                                                          period)));
    setenv("XDG_CACHE_HOME", std::filesystem::absolute("cache").c_str(), 1);
    return name;
}

/// Builds it too.
std::string program_of(const std::string& sketch, const firmware::Board& board) {
    std::vector<std::string> sources;
    return firmware::prepare({sketch, &board}, sources).symbols;
}

void run_firmware(const std::string& sketch, const char* board, const char* time) {
    Child({"smartlcd", "render", "--firmware", sketch, "--board", board, "--wait", time, "--silence",
           "firmware-event", "-o", "panel.png"})
        .wait();
}

void avr() {
    for (const auto& [period, name] :
         {std::pair(100, "AVR, ten packets a second"), {0, "AVR, the wire full"}}) {
        const std::string sketch = write_sketch(fmt::format("Avr{}", period), period);
        const std::string program = program_of(sketch, firmware::boards.front());
        const auto [ours, theirs] = race(
            5, [&] { run_firmware(sketch, "uno", "5s"); },
            [&] {
                Child({"bench-simavr", program, "5"}).wait();
            });
        report(name, 5 / ours, 5 / theirs, "s/s", Bound::at_least, 0.8);
    }
}

void kit() {
    const std::string sketch = write_sketch("Kit", 100);
    program_of(sketch, firmware::boards.back());
    report("an hour of a kit sketch, against real time",
           3600 / seconds_for([&] { run_firmware(sketch, "esp32", "1h"); }), 1, "s/s", Bound::at_least, 100);
}

void explore() {
    const std::string example = SMARTLCD_SOURCE "/tools/examples/dryer";
    setenv("XDG_CACHE_HOME", std::filesystem::absolute("cache").c_str(), 1);
    program_of(example + "/Dryer", firmware::boards.back());
    const double seconds = seconds_for([&] {
        Child({"smartlcd", "explore", example, "--firmware", example + "/Dryer", "--board", "esp32",
               "--steps", "5000", "-o", "explored"})
            .wait();
    });
    report("explore with a kit sketch", 5000 / seconds, 1000, "steps/s", Bound::at_least, 1);
}

void story() {
    std::string steps = "project " SMARTLCD_SOURCE "/tools/examples/dryer\nfirmware " SMARTLCD_SOURCE
                        "/tools/examples/dryer/Dryer\nboard esp32\n";
    for (int i = 0; i < 200; ++i)
        steps += "tap key start\nexpect-text Drying\ntap key stop\nexpect-text Ready\n";
    os::write_file("story.scenario", bytes_of(steps));
    setenv("XDG_CACHE_HOME", std::filesystem::absolute("cache").c_str(), 1);
    const auto [with, without] = race(
        9,
        [] {
            Child({"smartlcd", "test", "story.scenario", "--report", "report"}).wait();
        },
        [] {
            Child({"smartlcd", "test", "story.scenario"}).wait();
        });
    report("a passing scenario with --report, and without", with * 1e3, without * 1e3, "ms", Bound::at_most,
           1.1);
}

void cached_start() {
    const std::string sketch = SMARTLCD_SOURCE "/tools/examples/lamp/Lamp";
    setenv("XDG_CACHE_HOME", std::filesystem::absolute("cache").c_str(), 1);
    for (const firmware::Board* board : {&firmware::boards.front(), &firmware::boards.back()}) {
        program_of(sketch, *board);
        const auto [with, without] = race(
            11, [&] { run_firmware(sketch, std::string(board->name).c_str(), "0s"); },
            [] {
                Child({"smartlcd", "render", "-o", "panel.png"}).wait();
            });
        report(fmt::format("what a cached {} sketch adds to a start", board->name), (with - without) * 1e3,
               200, "ms", Bound::at_most, 1);
    }
}

}  // namespace

std::span<const Row> firmware_rows() {
    static constexpr auto rows = std::to_array<Row>({{"firmware-avr", avr},
                                                     {"firmware-kit", kit},
                                                     {"firmware-start", cached_start},
                                                     {"explore", explore},
                                                     {"report", story}});
    return rows;
}

}  // namespace smartlcd::bench
