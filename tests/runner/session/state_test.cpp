#include <csignal>
#include <random>
#include <thread>

#include "session/state_folder.hpp"
#include "support/program.hpp"

namespace smartlcd::test {

TEST(State, KeepsFlashClockDriveAndFiles) {
    const TempDir folder;
    runner::Setup setup{.state_folder = folder / "state"};
    Bench(setup).run(
        "command Flash_write 5000 01 02; command RTC_set 30 6 7 8 0 0; set-vp room 400; expect-page alarm "
        "within 1s; command U_drv_format");
    Bench(setup).run(
        "expect-flash 4999 FF 01 02 FF; expect-vp 0xFFFF10 30; expect-vp 0xFFFF13 8; expect-vp 0x080000 0; "
        "expect-diagnostic drive-erased; expect-no-text History");
    setup.downloads = true;
    Bench(setup).run("expect-text History; expect-vp alarms 1");
    EXPECT_THAT(contents_of(folder / "state/files/disk2/alarms.log"), HasSubstr("too hot"));
}

TEST(State, FormatOneOpens) {
    const TempDir folder;
    folder.write(
        "state.json",
        R"({"format": 1, "drive_erased": true, "clock": "2030-01-01T00:00:00", "clock_kept_at": 1700000000})");
    folder.write("flash.bin", "abc");
    folder.write("files/disk1/a.txt", "text");
    const runner::StateFolder state(folder / "");
    EXPECT_EQ(state.read_flash(2, 2), hex("63 FF"));
    EXPECT_TRUE(state.is_drive_erased());
    EXPECT_GT(state.clock()->year, 2030);
    EXPECT_EQ(state.files().at("disk1/a.txt"), "text");
}

TEST(State, ADamagedOrLaterFolderIsRefusedAndLeftAlone) {
    for (const char* text : {R"({"format": 2})", "{\"form"}) {
        const TempDir folder;
        const std::string path = folder.write("state.json", text);
        EXPECT_THAT(error_of([&] { runner::StateFolder{folder / ""}; }), HasSubstr("state.json"));
        EXPECT_EQ(contents_of(path), text);
    }
}

TEST(State, ASecondProcessIsRefused) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --state state");
    const Outcome second = shell("smartlcd run --headless --stdio --state state", folder);
    EXPECT_EQ(second.status, 2);
    EXPECT_THAT(second.err, HasSubstr("in use by another smartlcd"));
}

TEST(State, AFullDiskIsAnErrorAndNoAck) {
    const TempDir folder;
    folder.write(
        "in",
        text_of(hex("AA 90 00 00 00 00 00 01 07 T AA 90 00 01 00 00 00 01 09 T AA 91 00 01 00 00 00 01 T")));
    const Outcome outcome =
        shell("ulimit -f 8; smartlcd run --headless --stdio --ack on --state state <in", folder);
    EXPECT_EQ(to_hex(bytes_of(outcome.out)), to_hex(hex("\":>!>\" AA 91 FF T \":>\"")));
    EXPECT_THAT(outcome.err, HasSubstr("[storage-failed]"));
    EXPECT_EQ(runner::StateFolder(folder / "state").read_flash(0, 2), hex("07 FF"));
}

TEST(State, NoAcknowledgedWriteIsLostToKillNine) {
    const TempDir folder;
    const char* rounds = std::getenv("SMARTLCD_KILLS");
    std::mt19937 random(9);
    std::map<std::size_t, Bytes> acknowledged;
    for (int round = 0; round < (rounds == nullptr ? 30 : std::stoi(rounds)); ++round) {
        LiveModule module(folder, "--headless --ack on --state state");
        const Client client(module.link());
        // Packets are put together from bytes, as parsing hex would leave the module idle most of the time.
        const auto write_one = [&] {
            const std::size_t offset = random() % 256 * 1000;
            const Bytes data(1000, random() % 0xCC);
            Bytes packet{0xAA, 0x90};
            append_big_endian(packet, offset, 4);
            append_big_endian(packet, data.size(), 2);
            append(packet, data);
            append(packet, Bytes{0xCC, 0x33, 0xC3, 0x3C});
            acknowledged.erase(offset);
            if (!os::posix::write_all(client.fd(), packet) || client.receive(2) != Bytes{0x3A, 0x3E})
                return false;
            acknowledged[offset] = data;
            return true;
        };
        // However slow the machine is, some kills come after an ack. The others may hit the first write.
        if (round % 2 == 1) {
            ASSERT_TRUE(write_one());
        }
        const std::jthread killer([pid = module.process.pid(), delay = random() % 8000] {
            std::this_thread::sleep_for(std::chrono::microseconds(delay));
            kill(pid, SIGKILL);
        });
        while (write_one()) {
        }
        ASSERT_EQ(module.process.wait(), 137);
        const runner::StateFolder state(folder / "state");
        for (const auto& [offset, data] : acknowledged)
            ASSERT_TRUE(state.read_flash(offset, data.size()) == data) << "round " << round;
    }
    EXPECT_FALSE(acknowledged.empty());
}

}  // namespace smartlcd::test
