#include "live/live_run.hpp"

#include <thread>

#include "base/os/posix/socket.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

TEST(LiveRun, OpensAgainInOneProcessAndLeavesNothingBehind) {
    const TempDir folder;
    runner::Setup setup;
    setup.state_folder = folder / "state";
    const runner::LiveOptions options{.pty = folder / "lcd",
                                      .control = folder / "ctl",
                                      .record = folder / "run.scenario",
                                      .host = {"sleep", "600"}};
    const auto open_files = [] {
        return std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {});
    };
    const auto before = open_files();
    for (const char* stored : {"FF", "00", "01"}) {
        runner::LiveRun run(setup, options, {});
        EXPECT_THAT(run.publish(), ElementsAre(options.pty));
        std::thread server([&] { run.serve(); });
        const Client control(os::posix::connect_to(options.control));
        const int next = (std::stoi(stored, nullptr, 16) + 1) & 0xFF;
        control.send(bytes_of(fmt::format("expect-flash 0 {}\nset-flash 0 {:02X}\n", stored, next)));
        EXPECT_EQ(text_of(control.receive(24)), "{\"ok\":true}\n{\"ok\":true}\n");
        Client(options.pty).exchange("AA 32 T", "AA 32 00 00 T");
        run.close();
        server.join();
        EXPECT_FALSE(run.host_failure());
        run.finish();
        EXPECT_THAT(contents_of(options.record), HasSubstr("send AA 32"));
    }
    EXPECT_EQ(open_files(), before);
    EXPECT_FALSE(std::filesystem::is_symlink(options.pty));
    EXPECT_FALSE(std::filesystem::exists(options.control));
}

TEST(LiveRun, ClosedBeforeItServesItReturnsAtOnce) {
    const TempDir folder;
    runner::LiveRun run({}, {.pty = folder / "lcd"}, {});
    run.close();
    run.serve();
    EXPECT_FALSE(run.host_failure());
    run.finish();
}

TEST(LiveRun, AFailedRecordingLeavesNoDraftAndTheHostsEndIsStillTold) {
    const TempDir folder;
    folder.write("taken/file", "");
    const Outcome outcome =
        shell("smartlcd run --headless --pty lcd --record taken -- sh -c 'exit 3'", folder);
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("the host exited with status 3"), HasSubstr("cannot write taken")));
    EXPECT_FALSE(std::filesystem::exists(folder / "taken.part"));
}

}  // namespace smartlcd::test
