#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <csignal>
#include <list>
#include <numeric>

#include "support/program.hpp"

namespace smartlcd::test {
namespace {

void set_terminal(int fd, const std::function<void(termios&)>& change) {
    termios settings{};
    tcgetattr(fd, &settings);
    change(settings);
    tcsetattr(fd, TCSANOW, &settings);
}

}  // namespace

TEST(Pty, PassesEveryByteUnchangedAcrossReconnects) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    Bytes all(256);
    std::iota(all.begin(), all.end(), 0);
    Client(module.link()).send(hex("AA 90 00 00 00 00 01 00 " + to_hex(all) + " T"));
    for (int i = 0; i < 200; ++i)
        Client(module.link()).exchange("AA 91 00 00 00 00 01 00 T", "AA 91 " + to_hex(all) + " T");
}

TEST(Pty, ANewClientGetsNoStaleBytesNorTheLastOnesSettings) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    {
        const Client client(module.link());
        client.send(hex(handshake));
        module.ctl("expect AA 30");
        set_terminal(client.fd(), [](termios& settings) { settings.c_oflag |= OPOST | ONLCR; });
        client.send(hex("0A"));
        module.ctl("expect-diagnostic port-not-raw");
    }
    module.ctl("tap key history");  // reported to nobody
    Client(module.link()).exchange("AA 3D 00 08 00 00 00 0A T AA 3E 00 08 00 00 T", "AA 3E 00 0A T");
}

TEST(Pty, EachSettingThatDamagesDataIsNamed) {
    struct Flag {
        const char* name;
        tcflag_t termios::*field;
        tcflag_t bits;
    };
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    const Client client(module.link());
    const auto send_with = [&](const std::function<void(termios&)>& change) {
        set_terminal(client.fd(), [&](termios& settings) {
            settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
            change(settings);
        });
        client.send(hex("AA 3D 00 08 00 00 00 01 T"));
    };
    send_with([](termios& settings) {
        settings.c_iflag = IGNBRK | IGNPAR | IXANY;
        settings.c_oflag = ONLCR;
        settings.c_lflag = IEXTEN | ECHOE;
    });
    module.ctl("expect-no-diagnostics");
    for (const Flag& flag : {Flag{"IXON", &termios::c_iflag, IXON},
                             {"IXOFF", &termios::c_iflag, IXOFF},
                             {"ISTRIP", &termios::c_iflag, ISTRIP},
                             {"PARMRK", &termios::c_iflag, PARMRK},
                             {"ICRNL", &termios::c_iflag, ICRNL},
                             {"ISIG", &termios::c_lflag, ISIG},
                             {"ICANON", &termios::c_lflag, ICANON},
                             {"TAB3", &termios::c_oflag, OPOST | TAB3},
                             {"ONOCR", &termios::c_oflag, OPOST | ONOCR}}) {
        send_with([&](termios& settings) { settings.*flag.field = flag.bits; });
        module.ctl(fmt::format("expect-diagnostic port-not-raw {}", flag.name));
    }
}

TEST(Pty, AHostThatOnlyListensOrLeavesAtOnceIsLookedAtToo) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    shell(R"(exec 3<>lcd; stty isig <&3; printf x >&3)", folder);
    module.ctl("expect-diagnostic port-not-raw ISIG");
    const Client listener(module.link());
    set_terminal(listener.fd(), [](termios& settings) { settings.c_iflag = IXON; });
    module.ctl("command hand_shake");
    module.ctl("expect-diagnostic port-not-raw IXON");
}

TEST(Pty, AClientThatLeavesOutputStoppedDoesNotBlockTheNext) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    for (const bool by_xoff : {false, true}) {
        {
            const Client client(module.link());
            set_terminal(client.fd(), [](termios& settings) { settings.c_iflag = IXON; });
            if (by_xoff) {
                client.exchange("AA 3D 00 08 00 00 00 13 T AA 3E 00 08 00 00 T", "AA 3E 00 T");
            } else {
                tcflow(client.fd(), TCOOFF);
            }
        }
        module.ctl("screen");
        Client(module.link()).exchange(handshake, handshake_reply);
    }
}

TEST(Pty, AHostThatNeverReadsDoesNotBlockTheModule) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    const Client client(module.link());
    for (int i = 0; i < 2000; ++i) client.send(hex("AA 91 00 00 00 00 04 00 T"));
    client.send(hex("AA 70 00 02 T"));
    module.ctl("expect-page 2");
    module.ctl("expect-diagnostic host-not-reading");
    module.ctl("expect-diagnostic too-fast");
}

TEST(Pty, AHostThatReadsLateLosesNothing) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    const Client client(module.link());
    for (int i = 0; i < 200; ++i) client.send(hex("AA 91 00 00 00 00 04 00 T"));
    EXPECT_EQ(client.receive(std::size_t{200} * 1030).size(), 200 * 1030);
    client.exchange(handshake, handshake_reply);
}

TEST(Pty, ADeadClientsExclusiveLockIsLifted) {
    // Root passes such a lock by, and may have built the program where others cannot look.
    const TempDir folder;
    const std::string as_user = geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : "";
    shell("chmod 777 . && cp $BUILD/smartlcd .", folder);
    const LiveModule module(folder, "--headless", "PATH=.:/usr/bin " + as_user);
    const auto python = [&](const char* code) {
        return shell(
            fmt::format("{} $PYTHON -c \"import fcntl, os, termios; fd = os.open('lcd', os.O_RDWR); {}\"",
                        as_user, code),
            folder);
    };
    EXPECT_THAT(python("fcntl.ioctl(fd, termios.TIOCEXCL); os.open('lcd', os.O_RDWR)").err,
                HasSubstr("busy"));
    module.ctl("screen");
    EXPECT_EQ(python("").status, 0);
}

TEST(Pty, AHostAtAnotherRateIsTold) {
    const TempDir folder;
    const LiveModule module(folder, "--headless");
    const Client client(module.link());
    set_terminal(client.fd(), [](termios& settings) { cfsetspeed(&settings, B115200); });
    client.send(hex("AA E0 55 AA 5A A5 03 83 00 T"));
    module.ctl("expect-no-diagnostics");
    client.exchange(handshake, handshake_reply);
    module.ctl("expect-diagnostic baud-mismatch 'sends at 115200 baud, but the module is at 9600'");
}

TEST(PtyLink, GoesWithTheProgramAndSurvivesItsDeath) {
    const TempDir folder;
    for (const int signal : {SIGKILL, SIGTERM, SIGINT}) {
        LiveModule module(folder, "--headless");
        Client(module.link()).exchange(handshake, handshake_reply);
        EXPECT_THAT(shell("smartlcd run --headless --pty lcd", folder).err, HasSubstr("another smartlcd"));
        EXPECT_EQ(module.process.stop(signal), signal == SIGKILL ? 137 : 0);
        EXPECT_EQ(std::filesystem::is_empty(folder / ""), signal != SIGKILL);
    }
}

TEST(PtyLink, NeverReplacesWhatIsNotOurs) {
    const TempDir folder;
    folder.write("file", "mine");
    std::filesystem::create_symlink("file", folder / "link");
    for (const char* option : {"--pty file", "--pty link", "--pty free --control file"}) {
        const Outcome outcome = shell(fmt::format("smartlcd run --headless {}", option), folder);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr("left alone"));
    }
    EXPECT_EQ(shell("ls -A; cat link", folder).out, "file\nlink\nmine");
}

TEST(PtyLink, FiftyInstancesWithDefaultOptionsDoNotCollide) {
    const TempDir folder;
    std::list<Process> all;
    for (int i = 0; i < 50; ++i) all.emplace_back("exec smartlcd run --headless", folder);
    std::vector<Client> clients;
    for (const Process& process : all) {
        ASSERT_TRUE(eventually([&] { return process.out().ends_with('\n'); })) << process.err();
        clients.emplace_back(std::string(words(process.out()).at(1)));
        clients.back().send(hex(fmt::format("AA 3D 00 08 00 06 00 {:02X} T", clients.size())));
    }
    for (std::size_t i = 0; i < clients.size(); ++i)
        clients[i].exchange("AA 3E 00 08 00 06 T", fmt::format("AA 3E 00 {:02X} T", i + 1));
}

}  // namespace smartlcd::test
