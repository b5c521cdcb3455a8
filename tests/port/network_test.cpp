// The other ports, with clients that we did not write.
#include <fcntl.h>
#include <termios.h>

#include "port/rfc2217.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

std::string second_port(const LiveModule& module) {
    EXPECT_TRUE(eventually([&] { return words(module.process.out()).size() == 4; }));
    return std::string(words(module.process.out()).back());
}

void expect_pyserial(const TempDir& folder, const std::string& url, const std::string& code) {
    folder.write("client.py", fmt::format(R"(import serial, time
T = bytes.fromhex("CC33C33C")
def connect(baud=115200): return serial.serial_for_url("{}", baudrate=baud, timeout=20)
def works(port):
    port.write(bytes.fromhex("AA3D00080000FFFF") + T + bytes.fromhex("AA3E00080000") + T)
    return port.read(8) == bytes.fromhex("AA3EFFFF") + T
def until(condition):
    end = time.time() + 20
    while not condition(): assert time.time() < end; time.sleep(0.002)
{}
)",
                                          url, code));
    const Outcome outcome = shell("$PYTHON client.py", folder);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace

TEST(Tcp, ServesOneClientAtATimeOnLoopback) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --tcp 0");
    const std::string url = second_port(module);
    EXPECT_THAT(url, ::testing::StartsWith("socket://127.0.0.1:"));
    expect_pyserial(folder, url,
                    fmt::format(R"(import socket
first = connect(); assert works(first)
assert b"another host" in socket.create_connection(("127.0.0.1", {})).recv(99)
assert works(first); first.close(); assert works(connect()))",
                                url.substr(url.rfind(':') + 1)));
    module.ctl("expect-diagnostic port-event refused");
    EXPECT_THAT(shell("smartlcd run --headless --tcp " + url.substr(9), folder).err,
                HasSubstr("already in use"));
}

TEST(Tcp, SocatReachesBothKindsOfPort) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --tcp 0");
    folder.write("request", text_of(hex(handshake)));
    for (const std::string& address : {"TCP:" + second_port(module).substr(9), std::string("./lcd,rawer")}) {
        const Process socat(fmt::format("exec socat -t 20 - {} <request", address), folder);
        EXPECT_TRUE(eventually([&] { return socat.out() == text_of(hex(handshake_reply)); })) << address;
    }
}

TEST(Rfc2217, CarriesTheRateAndBusy) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --rfc2217 0 --timing real");
    expect_pyserial(folder, second_port(module),
                    R"(port = connect(); until(lambda: port.cts); assert works(port)
port.write(bytes.fromhex("AAE055AA5AA5038300") + T); port.baudrate = 9600; assert works(port)
port.write(bytes.fromhex("AAEEAA55A55A") + T); until(lambda: not port.cts); until(lambda: port.cts)
port.write(b"x"); port.close())");
    module.ctl("expect-diagnostic baud-mismatch 'sends at 9600'");
}

TEST(Rfc2217, AFrameOtherThan8N1IsReportedAndFlowControlIsObeyed) {
    const TempDir folder;
    const LiveModule module(folder, "--headless --rfc2217 0 --timing real");
    expect_pyserial(folder, second_port(module), R"(port = connect(); port.rtscts = True
port.write(bytes.fromhex("AAEEAA55A55A") + T); assert works(port))");
    module.ctl("expect-no-diagnostics");
    expect_pyserial(folder, second_port(module),
                    "port = connect(); port.parity = 'E'; port.write(b'x'); port.close()");
    module.ctl("expect-diagnostic frame-mismatch 8E1");
}

TEST(Rfc2217, AnswersAsTheRfcSays) {
    Bytes sent;
    std::string said;
    port::Rfc2217 server([&](ByteView bytes) { append(sent, bytes); },
                         [&](const Diagnostic& diagnostic) { said += to_string(diagnostic); });
    const auto take = [&] { return to_hex(std::exchange(sent, {})); };
    const auto ask = [&](const char* request) {
        server.decode(hex(fmt::format("FF FA 2C {} FF F0", request)), {});
        return take();
    };
    const auto answer = [](const char* value) { return fmt::format("FF FA 2C {} FF F0", value); };
    server.set_line(9600, false);
    server.decode(hex("FF FB 2C"), {});
    EXPECT_EQ(take(), "FF FD 2C " + answer("6B B0"));
    for (const auto& [request, value] : {std::pair("01 00000000", "65 00 00 25 80"),
                                         {"02 00", "66 08"},
                                         {"02 07", "66 07"},
                                         {"02 00", "66 07"},
                                         {"02 09", "66 07"},
                                         {"03 03", "67 03"},
                                         {"03 00", "67 03"},
                                         {"04 02", "68 02"},
                                         {"04 00", "68 02"},
                                         {"05 00", "69 01"},
                                         {"05 03", "69 03"},
                                         {"05 00", "69 03"},
                                         {"05 0D", "69 10"},
                                         {"05 04", "69 06"},
                                         {"05 05", "69 05"},
                                         {"05 04", "69 05"},
                                         {"05 07", "69 08"},
                                         {"05 09", "69 09"},
                                         {"05 07", "69 09"},
                                         {"05 0C", "69 0C"},
                                         {"05 0A", "69 0C"},
                                         {"05 0E", "69 0E"},
                                         {"05 0D", "69 0E"},
                                         {"05 00", "69 03"},
                                         {"0B 00", "6F 00"}}) {
        EXPECT_EQ(ask(request), answer(value)) << request;
    }
    server.set_line(9600, true);
    EXPECT_EQ(take(), "");
    ask("0B 10");
    server.set_line(9600, false);
    EXPECT_EQ(take(), answer("6B 10"));
    ask("08");
    server.send(hex("01"));
    EXPECT_EQ(ask("0C 01"), "");
    server.send(hex("FF"));
    EXPECT_EQ(ask("09"), answer("70 01") + " FF FF");
    EXPECT_EQ(said, "");
    ask("05 02");
    EXPECT_THAT(said, HasSubstr("[port-not-raw]"));
}

TEST(Serial, FollowsTheRateAndSurvivesBeingUnplugged) {
    // A pseudo-terminal of the test's own stands in for the adapter.
    const TempDir folder;
    const auto plug_in = [&] {
        os::posix::Fd master(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC));
        unlockpt(master.get());
        std::filesystem::create_symlink(ptsname(master.get()), folder / "ttyUSB0");
        return Client(std::move(master));
    };
    std::optional adapter = plug_in();
    const LiveModule module(folder, "--headless --serial ttyUSB0");
    const auto speed = [&] {
        termios settings{};
        tcgetattr(adapter->fd(), &settings);
        return cfgetospeed(&settings);
    };
    EXPECT_EQ(speed(), B115200);
    adapter->exchange("AA E0 55 AA 5A A5 03 83 00 T AA 30 T", handshake_reply);
    EXPECT_TRUE(eventually([&] { return speed() == B9600; }));
    std::filesystem::remove(folder / "ttyUSB0");
    adapter.reset();
    module.ctl("expect-diagnostic port-event gone");
    adapter = plug_in();
    module.ctl("expect-diagnostic port-event back");
    adapter->exchange(handshake, handshake_reply);
    EXPECT_EQ(speed(), B9600);
    EXPECT_THAT(shell("smartlcd run --headless --serial /dev/null", folder).err,
                HasSubstr("not a serial port"));
}

TEST(Qemu, ItsSerialPortReachesTheModule) {
    for (const bool uses_tcp : {false, true}) {
        const TempDir folder;
        const LiveModule module(folder, "--headless --tcp 0 $SOURCE/tools/examples/avr");
        const std::string serial =
            uses_tcp ? "tcp:" + second_port(module).substr(9) + ",nodelay=on" : "$(readlink lcd)";
        const Process qemu(
            "exec qemu-system-avr -machine uno -bios $BUILD/counter.elf -display none -icount "
            "shift=6,align=on -serial " +
                serial,
            folder);
        module.ctl("expect-text 20");
        module.ctl("tap key up");
        module.ctl("expect-text 21");
    }
}

}  // namespace smartlcd::test
