// A host that never sends one valid packet.
#include <csignal>

#include "support/program.hpp"

namespace smartlcd::test {

using ::testing::AllOf;

TEST(NoPackets, AHostThatSentOtherBytesOrNothingFailsAStrictRun) {
    const TempDir folder;
    const auto run = [&](const char* host) {
        return shell(fmt::format("smartlcd run --headless --pty lcd --strict -- sh -c '{}'", host), folder);
    };
    const Outcome talker = run("echo booting >{port}");
    EXPECT_EQ(talker.status, 1);
    EXPECT_THAT(talker.err, AllOf(HasSubstr("[no-packets]: the host has sent 8 bytes"),
                                  HasSubstr(R"("booting\n")"), HasSubstr("debug port")));
    EXPECT_THAT(run(R"(printf "\376\0" >{port})").err, AllOf(HasSubstr("[FE 00]"), HasSubstr("baud rate")));
    EXPECT_THAT(run("true").err, HasSubstr("[no-packets]: the host has sent nothing"));
    EXPECT_EQ(run(R"(printf "booting\252\060\314\063\303\074" >{port})").status, 0);
    folder.write("noise.bin", "\xFE\xF8");
    EXPECT_EQ(shell("smartlcd render --input noise.bin --strict -o a.png", folder).status, 1);
}

TEST(NoPackets, ItIsSaidWhileTheRunGoesOnAndTakenBackForALateHost) {
    const TempDir folder;
    LiveModule module(folder, "--headless --strict");
    const Client host(module.link());
    module.ctl("expect-diagnostic no-packets");
    host.exchange(handshake, handshake_reply);
    EXPECT_EQ(module.process.stop(SIGTERM), 0);
    EXPECT_THAT(module.process.err(), HasSubstr("withdrawn"));
}

TEST(NoPackets, NoHostAndAListenerRaiseNothing) {
    const TempDir folder;
    folder.write("p.xml", project_xml("<key box='0 0 9 9' report='release'/>"));
    for (const bool has_listener : {false, true}) {
        LiveModule module(folder, "p.xml --headless --strict");
        const std::optional<Client> listener =
            has_listener ? std::optional(Client(module.link())) : std::nullopt;
        module.ctl("tap 1 1");
        EXPECT_EQ(module.process.stop(SIGTERM), 0);
        EXPECT_EQ(module.process.err(), "");
    }
    EXPECT_EQ(shell("smartlcd run --headless --stdio --strict", folder).status, 0);
    folder.write("alone.scenario", "send \"text\"");
    folder.write("listener.scenario", "project p.xml\nhost sh -c 'exec cat {port}'\ntap 1 1");
    folder.write("late.scenario",
                 R"(host sh -c 'exec >{port}; sleep 0.3; printf "\252\060\314\063\303\074"; sleep 99'
        screen)");
    folder.write("mute.scenario", "host true\nexpect-exit 0");
    EXPECT_THAT(
        shell("smartlcd test . --strict", folder).out,
        AllOf(HasSubstr("FAIL ./mute.scenario"), HasSubstr("[no-packets]"), HasSubstr("3 passed, 1 failed")));
}

TEST(Scenarios, APassShowsTheErrorsThatWereRaised) {
    const TempDir folder;
    folder.write("a.scenario", "command disp_page 99\ncommand disp_page 99");
    folder.write("b.scenario", "command disp_page 1");
    const std::string out = shell("smartlcd test .", folder).out;
    EXPECT_THAT(lines(out)[0], ::testing::EndsWith(" s) with 2 errors"));
    EXPECT_THAT(lines(out)[1], ::testing::EndsWith(" s)"));
}

}  // namespace smartlcd::test
