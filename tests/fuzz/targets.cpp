// The libFuzzer targets. SMARTLCD_FUZZ chooses one; with SMARTLCD_FUZZ_SEEDS=DIR, its seeds are written
// there.
#include <unistd.h>

#include <filesystem>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "capture/capture.hpp"
#include "fes4335/controller.hpp"
#include "project/c_header.hpp"
#include "project/check/checker.hpp"
#include "project/fonts.hpp"
#include "project/xml/writer.hpp"
#include "protocol/framer.hpp"
#include "protocol/trace.hpp"
#include "render/image_codec.hpp"
#include "scenario/scenario.hpp"
#include "support/vendor_files.hpp"
#include "topway/module.hpp"

namespace smartlcd::test {
namespace {

using namespace std::chrono_literals;

void require(bool condition) {
    if (!condition) std::abort();
}

struct Bench : Listener {
    Bench() { wants_packets = true; }
    void on_diagnostic(const Diagnostic& diagnostic) override { require(!diagnostic.message.empty()); }
    void on_packet(const Packet& packet) override { require(!packet.describe().name.empty()); }
    Storage storage;
};

Bytes source_file(const std::string& path) {
    return os::read_file(SMARTLCD_SOURCE "/" + path);
}

std::unique_ptr<Device> module_for(const project::ProjectPtr& project, Bench& bench,
                                   protocol::PacketFormat format = {}) {
    return topway::make_module({topway::model_for(*project), {{0, project}}, true, format, {}}, bench.storage,
                               bench);
}

/// Pictures of the largest size are fine, but too slow to learn from.
void draw(const Device& device) {
    thread_local render::Renderer renderer;
    const Scene scene = device.scene();
    scene.texts();
    device.next_change();
    if (scene.size.width * scene.size.height <= 1920 * 480) renderer.update(scene);
}

/// Bytes for the module, in which FE starts a touch, a wait, a key or a power cycle.
void drive(Device& device, ByteView input) {
    for (int draws = 0; !input.empty();) {
        const auto plain = static_cast<std::size_t>(std::ranges::find(input, 0xFE) - input.begin());
        device.receive(input.first(plain));
        device.output().clear();
        if (input.size() < plain + 4) break;
        const ByteView event = input.subspan(plain + 1, 3);
        const int kind = event[0] % 16;
        if (kind < 9)
            device.touch(static_cast<TouchPhase>(kind % 3),
                         {event[1] * device.panel().width / 256, event[2] * device.panel().height / 256});
        if (kind == 9 || kind == 10) device.run_for(event[1] * event[2] * 1ms);
        if (auto* keyboard = ability<Keyboard>(device); kind == 11 && keyboard != nullptr)
            keyboard->type({static_cast<Keystroke::Kind>(event[1] % 6), event[2]});
        if (kind == 12 && ++draws < 4) draw(device);
        if (kind == 13) device.receive(Bytes{0xFE});
        if (kind == 14 && event[1] == 0) device.power_cycle();
        input = input.subspan(plain + 4);
    }
    device.end_input();
    draw(device);
}

void fuzz_framer(ByteView input) {
    const auto frames = [&](std::size_t piece) {
        std::string all;
        std::size_t total = 0;
        protocol::Framer framer;
        framer.configure({static_cast<protocol::PacketFormat>(input[0] % 3)});
        for (std::size_t at = 1; at < input.size() + piece; at += piece) {
            at < input.size() ? framer.push(input.subspan(at, std::min(piece, input.size() - at)))
                              : framer.close();
            while (const auto frame = framer.next()) {
                total += frame->wire.size();
                all +=
                    fmt::format("{} {}\n", frame->wire.size(), to_string(protocol::describe_frame(*frame)));
                if (!frame->body.empty()) protocol::describe_response(frame->body);
            }
        }
        require(total == input.size() - 1);
        return all;
    };
    require(frames(input.size()) == frames(1 + input[0] / 3));
}

void fuzz_topway(ByteView input) {
    static const std::array projects{project::load_project(SMARTLCD_SOURCE "/projects/bench-supply"),
                                     project::load_project(SMARTLCD_SOURCE "/projects/thermostat"),
                                     project::load_project(SMARTLCD_SOURCE "/projects/dashboard")};
    Bench bench;
    drive(
        *module_for(projects.at(input[0] % 3), bench, static_cast<protocol::PacketFormat>(input[0] / 64 % 3)),
        input.subspan(1));
}

void fuzz_fes4335(ByteView input) {
    static const std::array tables{fes4335::load_table(""),
                                   fes4335::load_table(SMARTLCD_SOURCE "/tests/fes4335/other-table.xml")};
    Bench bench;
    drive(*fes4335::make_controller(tables.at(input[0] % 2), input[0] > 127, bench.storage, bench),
          input.subspan(1));
}

/// Shows the first pages and touches their keys.
void exercise(const project::ProjectPtr& project) {
    project::c_header(*project);
    Bench bench;
    const auto device = module_for(project, bench);
    int budget = 24;
    for (const auto& [id, page] : project->pages) {
        if (--budget < 0) break;
        ability<Pages>(*device)->show_page(id);
        draw(*device);
        for (const project::Element& element : page.elements) {
            if (!element.is_touchable() || --budget < 0) continue;
            project::is_hidden(page, element);
            device->touch(TouchPhase::press, element.box.center());
            device->run_for(600ms);
            device->touch(TouchPhase::release, {});
            device->scene();
        }
    }
}

void fuzz_xml(ByteView input) {
    const project::ProjectPtr project = project::load_project(
        project::memory_folder("x", {{"project.xml", input}, {"alarm.lua", {}}}), "project.xml");
    exercise(project);
    // What was read can be written, and read again.
    project::Project plain = *project;
    plain.backgrounds = plain.icons = plain.animations = {};
    Files written;
    project::write_xml(
        plain, [&](const std::string& path, ByteView bytes) { append(written[path], bytes); },
        [](const Diagnostic&) {});
    try {
        project::load_project(folder_of(written), "project.xml");
    } catch (const Error& error) {
        std::fputs(error.what(), stderr);
        std::abort();
    }
}

/// The first byte chooses the file that the rest replaces.
void fuzz_files(Files files, ByteView input) {
    std::next(files.begin(), input[0] % std::ssize(files))->second.assign(input.begin() + 1, input.end());
    const project::ProjectPtr project = project::load_project(folder_of(files), "");
    project::find_flaws(*project);
    exercise(project);
}

std::vector<Bytes> seeds_of(const Files& files) {
    std::vector<Bytes> seeds;
    for (const auto& [name, bytes] : files) append(seeds.emplace_back(1, seeds.size()), bytes);
    return seeds;
}

/// A font's name, a line end, then bytes that serve as its glyphs and as a text.
void fuzz_font(ByteView input) {
    auto font = project::font_from_name(text_of(input).substr(0, text_of(input).find('\n')));
    if (!font) return;
    if (input.back() % 2 == 0)
        font->glyphs = font->high_glyphs = GlyphFile(Bytes(input.begin(), input.end()));
    font->fits(input.size(), false);
    const FontPtr shared = std::make_shared<Font>(*font);
    const Charset charset{1 + input.back() % 11, 1 + input.back() % 22};
    const std::string_view text = text_of(input.last(std::min<std::size_t>(input.size(), 24)));
    const Rect box{0, 0, 200, 200};
    Scene scene{box.size()};
    for (const Characters& characters :
         {characters_from_bytes(text, *font, charset), characters_from_utf8(text, *font, charset)}) {
        scene.items.push_back(
            {box, scene::Text{
                      characters, shared, box, white, {}, {}, static_cast<Spacing>(input.back() % 3), true}});
    }
    encode_text(decode_text(text, charset), charset);
    render::Renderer().update(scene);
}

void fuzz_capture(ByteView input) {
    const runner::Capture capture = runner::make_capture(input, "");
    require(!describe(capture).empty() && capture.host_bytes().size() <= capture.bytes().size());
}

std::string scratch_zip() {
    return std::filesystem::temp_directory_path() / fmt::format("smartlcd-fuzz-{}.zip", getpid());
}

void fuzz_zip(ByteView input) {
    os::write_file(scratch_zip(), input);
    const std::unique_ptr<const char, void (*)(const char*)> remover(
        "", [](const char*) { std::filesystem::remove(scratch_zip()); });
    const project::ProjectPtr project = project::load_project(scratch_zip());
    for (const std::string& path : project::files_in(*project->folder)) project->read_file(path);
}

void fuzz_steps(ByteView input) {
    const runner::Scenario scenario = runner::parse_scenario(input, "x.scenario", {});
    runner::Session session({.model = "HMT028ATB-C", .has_real_timing = scenario.setup.has_real_timing}, {});
    session.keep_history();
    runner::StepContext context{session};
    for (const runner::Scenario::Line& line : scenario.lines) {
        const auto is_long = [](const runner::Step::Part& part) { return part.wait > 10s; };
        const bool touches_files = line.step.name == "screenshot" || line.step.name == "expect-screen" ||
                                   line.step.name == "send-file" || line.step.name == "download";
        if (touches_files || line.step.name == "timeout" || line.step.timeout > 10s ||
            std::ranges::any_of(line.step.parts, is_long))
            continue;
        if (line.step.validate) line.step.validate(session.device());
        std::optional<runner::Reply> reply;
        for (runner::StepRun run(line.step, context); !reply;) reply = run.advance();
        reply_json(*reply);
    }
}

void fuzz_lua(ByteView input) {
    static const project::ProjectPtr plain = project::load_project(SMARTLCD_SOURCE "/projects/thermostat");
    auto project = std::make_shared<project::Project>(*plain);
    project->script->source = text_of(input);
    Bench bench;
    const auto device = module_for(project, bench);
    ability<Pages>(*device)->show_page(1);
    device->run_for(50ms);
}

std::vector<Bytes> source_files(std::string_view extension) {
    std::vector<Bytes> files;
    for (const char* folder : {"/projects", "/tests"}) {
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(SMARTLCD_SOURCE + std::string(folder))) {
            if (entry.path().extension() == extension) files.push_back(os::read_file(entry.path()));
        }
    }
    return files;
}

/// A valid packet of each command in each format, then some touches.
std::vector<Bytes> command_seeds() {
    std::vector<Bytes> seeds;
    for (const protocol::CommandSpec& spec : protocol::commands()) {
        Bytes body{static_cast<std::uint8_t>(spec.opcode)};
        for (const protocol::FieldSpec& field : spec.fields)
            append_big_endian(
                body, field.field == protocol::Field::address ? region(spec.regions[0]).first : field.min,
                field.size);
        body.resize(1 + spec.parameters_size(std::span(body).subspan(1)).value_or(body.size()));
        for (const int selector : {0, 1, 2, 64, 128}) {
            protocol::append_packet(seeds.emplace_back(1, selector),
                                    static_cast<protocol::PacketFormat>(selector / 64), body);
            append(seeds.back(), Bytes{0xFE, 0, 128, 240, 0xFE, 9, 30, 30, 0xFE, 2, 128, 240});
        }
    }
    return seeds;
}

std::vector<Bytes> fes4335_seeds() {
    std::vector<Bytes> seeds;
    const std::array tables{fes4335::load_table(""),
                            fes4335::load_table(SMARTLCD_SOURCE "/tests/fes4335/other-table.xml")};
    for (std::size_t index = 0; index < tables.size(); ++index) {
        for (const auto& [code, function] : tables[index].functions) {
            for (const int filler : {0, 1}) {
                Bytes stream{code};
                for (const fes4335::Parameter& parameter : function.parameters)
                    tables[index].append_number(stream, parameter.size == 1 ? filler : 2, parameter.size);
                append(seeds.emplace_back(1, index), tables[index].with_checksum(stream));
                append(seeds.back(), tables[index].block(Bytes{1, 2}));
            }
        }
    }
    return seeds;
}

std::vector<Bytes> zip_seeds() {
    std::vector<Bytes> seeds;
    for (const Files& files : {editor_project(EditorLayout::c), compiled_project()}) {
        write_zip(scratch_zip(), files, seeds.empty() ? "\xCF\xEE\xC4\xBF/a/" : "");
        seeds.push_back(os::read_file(scratch_zip()));
    }
    std::filesystem::remove(scratch_zip());
    return seeds;
}

std::vector<Bytes> capture_seeds() {
    std::vector<Bytes> seeds;
    for (const char* text :
         {"[12:00:01.250] TX: AA 30 CC\nRX: 3A 3E\nTX: 33 C3 3C",
          "0000000 30aa 33cc 3cc3\n*\n0000012 003c\n0000013",
          "Time;Value\n0,1;170\n0,2;'0'\n0,3;204\n0,4;51\n0,5;195\n0,6;60",
          "I (1) lcd: b'\\xaa0\\xcc3\\xc3<'", "/* a */ {0xAA, 48, 0xCC, '3', -61, 60}",
          "  1.000 host > hand_shake  [AA 30 CC 33 C3 3C]\n{\"from\":\"module\",\"bytes\":\"3A 3E\"}",
          "> 1.5 length=6\n aa 30 cc 33 c3 3c  |.0.3.<|"})
        append(seeds.emplace_back(), bytes_of(text));
    return seeds;
}

struct Target {
    void (*run)(ByteView);
    std::vector<Bytes> (*seeds)();
};

const Target& chosen_target() {
    static const std::map<std::string, Target> targets{
        {"framer", {fuzz_framer, command_seeds}},
        {"topway", {fuzz_topway, command_seeds}},
        {"fes4335", {fuzz_fes4335, fes4335_seeds}},
        {"xml", {fuzz_xml, [] { return source_files(".xml"); }}},
        {"editor",
         {[](ByteView input) { fuzz_files(editor_project(EditorLayout::c), input); },
          [] { return seeds_of(editor_project(EditorLayout::c)); }}},
        {"compiled",
         {[](ByteView input) { fuzz_files(compiled_project(), input); },
          [] { return seeds_of(compiled_project()); }}},
        {"font",
         {fuzz_font,
          [] {
              std::vector<Bytes> seeds;
              for (const int id : project::stock_font_ids())
                  append(seeds.emplace_back(),
                         bytes_of(project::stock_font(id)->name + "\n12.5 \xB0\xA1\xC3\xA9"));
              return seeds;
          }}},
        {"steps", {fuzz_steps, [] { return source_files(".scenario"); }}},
        {"capture", {fuzz_capture, capture_seeds}},
        {"zip", {fuzz_zip, zip_seeds}},
        {"picture",
         {[](ByteView input) { render::decode_image(input, render::Alpha::keep); },
          [] {
              return std::vector<Bytes>{
                  editor_project(EditorLayout::c).at("Resource/Background Images/DP0000-sky.bmp")};
          }}},
        {"lua", {fuzz_lua, [] { return source_files(".lua"); }}},
        {"table",
         {[](ByteView input) { fes4335::read_table(input, "table"); },
          [] {
              return std::vector{source_file("assets/fes4335.xml"),
                                 source_file("tests/fes4335/other-table.xml")};
          }}}};
    static const Target& chosen =
        targets.at(std::getenv("SMARTLCD_FUZZ") == nullptr ? "framer" : std::getenv("SMARTLCD_FUZZ"));
    return chosen;
}

}  // namespace
}  // namespace smartlcd::test

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
    if (const char* folder = std::getenv("SMARTLCD_FUZZ_SEEDS")) {
        int number = 0;
        for (const smartlcd::Bytes& seed : smartlcd::test::chosen_target().seeds())
            smartlcd::os::write_file(fmt::format("{}/seed-{}", folder, number++), seed);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        if (size > 0) smartlcd::test::chosen_target().run({data, size});
    } catch (const smartlcd::Error&) {
        // Refusing bad input is right. Any other exception is a finding.
    }
    return 0;
}
