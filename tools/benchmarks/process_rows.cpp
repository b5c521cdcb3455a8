// Figures of the built program.
#include <unistd.h>

#include <filesystem>
#include <random>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/token.hpp"
#include "bench.hpp"
#include "protocol/commands.hpp"
#include "protocol/packet.hpp"
#include "render/image_codec.hpp"

namespace smartlcd::bench {
namespace {

Bytes hex(std::string_view text) {
    return parse_hex(text).value();
}

void exchange(const os::posix::Fd& fd, ByteView request, std::size_t reply_size) {
    std::array<char, 64> reply;
    os::posix::write_all(fd.get(), request);
    for (ssize_t count = 0; reply_size > 0; reply_size -= count) {
        if ((count = read(fd.get(), reply.data(), reply_size)) <= 0) fail("the port has closed");
    }
}

/// Both get runs of trips, as a host makes them, and the runs alternate.
std::pair<double, double> median_trips(const os::posix::Fd& lcd, const os::posix::Fd& other, ByteView request,
                                       std::size_t others_reply_size) {
    std::array<std::vector<double>, 2> times;
    for (int run = 0; run < 400; ++run) {
        for (int trip = 0; trip < 250; ++trip)
            times[run % 2].push_back(seconds_for([&] {
                run % 2 == 0 ? exchange(lcd, request, 8) : exchange(other, request, others_reply_size);
            }));
    }
    for (std::vector<double>& list : times) std::ranges::sort(list);
    return {times[0][times[0].size() / 2], times[1][times[1].size() / 2]};
}

void round_trip(std::string_view name, const std::vector<std::string>& command, ByteView preparation) {
    const Child module(command);
    const Child echo({"bench-baseline", "echo", "echo"});
    const os::posix::Fd lcd = Child::connect("lcd");
    const os::posix::Fd bare = Child::connect("echo");
    const Bytes request = hex("AA 3E 00 08 00 00 CC 33 C3 3C");
    os::posix::write_all(lcd.get(), preparation);
    const auto [ours, theirs] = median_trips(lcd, bare, request, request.size());
    report(name, ours * 1e6, theirs * 1e6, "us", Bound::at_most, 1.2);
}

void round_trips() {
    round_trip("read round trip, headless", {"smartlcd", "run", "--headless", "--pty", "lcd"}, {});
    // The thermostat's flame plays while it heats.
    round_trip("read round trip, window animating", {"smartlcd", "run", "--mute", "--pty", "lcd"},
               hex("AA 3D 00 08 00 04 00 01 CC 33 C3 3C"));
}

void kept_trace() {
    const Child with({"smartlcd", "run", "--mute", "--model", "HMT028ATB-C", "--pty", "lcd"});
    const Child without({"smartlcd", "run", "--headless", "--model", "HMT028ATB-C", "--pty", "bare"});
    const Bytes request = hex("AA 3E 00 08 00 00 CC 33 C3 3C");
    const auto [ours, theirs] = median_trips(Child::connect("lcd"), Child::connect("bare"), request, 8);
    report("read round trip, the window keeping its trace", ours * 1e6, theirs * 1e6, "us", Bound::at_most,
           1.05);
}

void pipelined_writes() {
    const Child module({"smartlcd", "run", "--headless", "--pty", "lcd"});
    const Child drain({"bench-baseline", "drain", "drain"});
    const os::posix::Fd lcd = Child::connect("lcd");
    const os::posix::Fd bare = Child::connect("drain");
    Bytes stream;
    for (int i = 0; i < 400'000; ++i)
        append(stream, hex(fmt::format("AA 3D 00 08 00 06 00 {:02X} CC 33 C3 3C", i % 100)));
    const auto [ours, theirs] = race(
        9,
        [&] {
            os::posix::write_all(lcd.get(), stream);
            exchange(lcd, hex("AA 32 CC 33 C3 3C"), 8);
        },
        [&] { os::posix::write_all(bare.get(), stream); });
    const double megabytes = static_cast<double>(stream.size()) / 1e6;
    report("pipelined N16 writes", megabytes / ours, megabytes / theirs, "MB/s", Bound::at_least, 0.6);
}

void render_one_page() {
    const char* samples = std::getenv("SMARTLCD_SAMPLES");
    if (samples == nullptr) {
        fmt::print("render of one page: skipped, as SMARTLCD_SAMPLES is not set\n");
        return;
    }
    const std::string project = std::string(samples) + "/bus-console";
    std::string background;
    for (const auto& entry : std::filesystem::directory_iterator(project + "/Resource/Background Images")) {
        if (entry.path().filename().string().starts_with("DP0000")) background = entry.path();
    }
    const auto [ours, theirs] = race(
        31,
        [&] {
            Child({"smartlcd", "render", project, "--page", "0", "-o", "ours.png"}).wait();
        },
        [&] {
            Child({"bench-baseline", "png", background, "theirs.png"}).wait();
        });
    report("whole process, render of one page", ours * 1e3, theirs * 1e3, "ms", Bound::at_most, 0.5);
}

void idle() {
    os::write_file("static/project.xml",
                   bytes_of("<smartlcd format='1' width='1920' height='480'><page><number box='0 0 99 24' "
                            "vp='0x080000'/></page></smartlcd>"));
    for (const std::string_view mode : {"--headless", "--mute", "--inspect"}) {
        const Child module({"smartlcd", "run", "static", std::string(mode), "--pty", "lcd"});
        const bool has_window = mode != "--headless";
        const os::posix::Fd lcd = Child::connect("lcd");
        sleep(1);
        const double before = module.processor_seconds();
        sleep(4);
        report(mode == "--inspect" ? "idle processor time, inspector"
               : has_window        ? "idle processor time, window"
                                   : "idle processor time, headless",
               (module.processor_seconds() - before) * 1e3, 4000, "ms", Bound::at_most, 0.005);
        if (!has_window)
            report("idle memory, headless, against 40 MiB", module.mebibytes("VmRSS"), 40, "MiB",
                   Bound::at_most, 1);
    }
}

/// Each page has a full-screen picture of its own and ten elements.
void generate_project(const std::string& folder, int pages) {
    const Bytes png = render::encode_png(Image({480, 480}, white));
    std::string xml = "<smartlcd format='1' width='480' height='480'>";
    for (int page = 0; page < pages; ++page) {
        os::write_file(fmt::format("{}/{}.png", folder, page), png);
        xml += fmt::format("<background file='{0}.png'/><page background='{0}'>", page);
        for (int i = 0; i < 5; ++i)
            xml += fmt::format("<number box='0 {0} 99 24' vp='{1}'/><key box='99 {0} 99 24' target='0'/>",
                               30 * i, 0x080000 + 2 * i);
        xml += "</page>\n";
    }
    os::write_file(folder + "/project.xml", bytes_of(xml + "</smartlcd>"));
}

void many_pages() {
    generate_project("large", 1000);
    generate_project("small", 10);
    const auto start = [](const char* project) {
        Child({"smartlcd", "render", project, "-o", "page.png"}).wait();
    };
    const auto [large, small] = race(
        21, [&] { start("large"); }, [&] { start("small"); });
    report("start with 1,000 pages, against 10", large * 1e3, small * 1e3, "ms", Bound::at_most, 2);
    const auto peak = [](const char* project) {
        Child child({"smartlcd", "render", project, "--all-pages", "-o", "pages"});
        return child.wait();
    };
    report("memory after 1,000 pages, against 10 + cache", peak("large"), peak("small") + 16, "MiB",
           Bound::at_most, 1.25);
}

void random_commands() {
    const Child module({"smartlcd", "run", "--headless", "--pty", "lcd"});
    const os::posix::Fd lcd = Child::connect("lcd");
    std::mt19937 random(1);
    const auto send = [&](int count) {
        for (Bytes stream; count > 0; stream.clear()) {
            for (int i = 0; i < 10'000; ++i, --count) {
                const protocol::CommandSpec& spec =
                    protocol::commands()[random() % protocol::commands().size()];
                // A restart would hand back whatever had leaked.
                if (spec.opcode == protocol::Opcode::restart ||
                    spec.opcode == protocol::Opcode::sel_project ||
                    spec.opcode == protocol::Opcode::u_drv_format)
                    continue;
                Bytes body{static_cast<std::uint8_t>(spec.opcode)};
                for (const protocol::FieldSpec& field : spec.fields) {
                    const bool is_address = field.field == protocol::Field::address;
                    append_big_endian(body,
                                      is_address ? region(spec.regions[0]).first + random() % 64 * 128
                                                 : field.min + random() % 8 * (random() % 2),
                                      field.size);
                }
                body.resize(1 + spec.parameters_size(std::span(body).subspan(1))
                                    .value_or(body.size() + random() % 20),
                            random() % 128);
                protocol::append_packet(stream, {}, body);
            }
            os::posix::write_all(lcd.get(), stream);
        }
        return module.mebibytes("VmRSS");
    };
    const double early = send(1'000'000);
    report("memory after 10M random commands, against 1M", send(9'700'000), early, "MiB", Bound::at_most,
           1.05);
}

}  // namespace

std::span<const Row> process_rows() {
    static constexpr auto rows = std::to_array<Row>({{"round-trip", round_trips},
                                                     {"trace", kept_trace},
                                                     {"pipelined", pipelined_writes},
                                                     {"render", render_one_page},
                                                     {"idle", idle},
                                                     {"pages", many_pages},
                                                     {"random", random_commands}});
    return rows;
}

}  // namespace smartlcd::bench
