// Figures of a module in this process.
#include <cstring>

#include "base/error.hpp"
#include "bench.hpp"
#include "steps/step.hpp"

namespace smartlcd::bench {
namespace {

void run_steps(runner::Session& session, std::string_view steps) {
    runner::StepContext context{session};
    for (const std::string_view line : split(steps, ";")) {
        std::optional<runner::Reply> reply;
        for (runner::StepRun run(runner::parse_step(line, "").value(), context); !reply;)
            reply = run.advance();
        if (!reply->ok()) fail("{}", reply->error);
    }
}

void redraws() {
    runner::Session session({.model = "HMT088ATA-D"}, {});
    run_steps(session, "command Successive_write speed 128 3400 3 1 64 90 50 80; set-vp odometer 48213");
    std::array scenes{session.device().scene(), Scene()};
    run_steps(session, "set-vp odometer 48214");
    scenes[1] = session.device().scene();

    render::Renderer renderer;
    renderer.update(scenes[0]);
    const Image source = renderer.frame();
    Image copy = source;
    const auto [full, copying] = race(
        2001, [&] { renderer.repaint(); },
        [&] { std::memcpy(copy.pixels.data(), source.pixels.data(), source.pixels.size() * sizeof(Color)); });
    report("full redraw of the dashboard, against memcpy", full * 1e6, copying * 1e6, "us", Bound::at_most,
           5);
    std::size_t turn = 0;
    const auto [partial, whole] = race(
        2001, [&] { renderer.update(scenes[++turn % 2]); }, [&] { renderer.repaint(); });
    report("redraw after one number changes", partial * 1e6, whole * 1e6, "us", Bound::at_most, 0.05);
    if (copy != source) fail("the copy differs");
}

void long_wait() {
    runner::Session session({.model = "HMT088ATA-D"}, {});
    run_steps(session, "set-vp 0xFFFF00 3; set-vp Timer1 5000; set-vp 0xFFFF01 1");
    const double time = seconds_for([&] { run_steps(session, "wait 24h; expect-vp Timer0 86400"); });
    report("wait 24h, module time against real time", 86400, time, "s", Bound::at_least, 1e6);
}

}  // namespace

std::span<const Row> library_rows() {
    static constexpr auto rows = std::to_array<Row>({{"redraw", redraws}, {"wait", long_wait}});
    return rows;
}

}  // namespace smartlcd::bench
