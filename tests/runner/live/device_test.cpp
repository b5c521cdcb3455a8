// A host with a fixed port. An ordinary file stands for the real device.
#include "support/program.hpp"

namespace smartlcd::test {

TEST(FixedDevice, EverySpellingOfItsNameLeadsToUsAndTheRealOneIsUntouched) {
    const TempDir folder;
    folder.write("dev/tty", "untouched");
    const Outcome outcome = shell(R"(ln -s tty dev/alias
        for host in 'test -c $T && printf "\252\60\314\63\303\74" > $T' 'cd dev; printf "\252\60\314\63\303\74" > ./tty' \
                    'printf "\252\60\314\63\303\74" | env -i /usr/bin/tee dev/alias > /dev/null' \
                    'stty -F $T 115200 && printf "\252\60\314\63\303\74" | dd status=none of=$T'; do
            T=$PWD/dev/tty smartlcd run --headless --pty lcd --strict --trace --device $PWD/dev/tty -- sh -c "$host" || echo failed
        done 2>&1 | grep -c -e 'Topway HMT Ready' -e failed -e smartlcd:)",
                                  folder);
    EXPECT_EQ(outcome.out, "4\n");
    EXPECT_EQ(contents_of(folder / "dev/tty"), "untouched");
}

TEST(FixedDevice, BusyIsCts) {
    const TempDir folder;
    folder.write("host.py", R"(import serial
port = serial.Serial("/no/such/folder/tty", 115200)
print("CTS", port.cts, port.dsr, flush=True)
while not port.cts: pass
print("CTS is on", flush=True))");
    folder.write(
        "a.scenario",
        "timing real\nhost-start together\nclock manual\ndevice /no/such/folder/tty\nhost ${PYTHON} host.py\n"
        "expect-output \"CTS False True\"\nwait 1s\nexpect-output \"CTS is on\"");
    const Outcome outcome = shell("smartlcd test a.scenario --timeout 20s", folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST(FixedDevice, AStaticProgramIsRefusedAlsoBehindAScript) {
    const TempDir folder;
    folder.write("tty", "untouched");
    folder.write("a.c", "#include <stdio.h>\nint main(void) { return !fopen(\"tty\", \"w\"); }");
    ASSERT_EQ(shell("cc -static a.c -o static", folder).status, 0);
    for (const char* host : {"./static", "sh -c ./static", "env PATH=. static",
                             "$PYTHON -c 'import subprocess; subprocess.run(\"./static\", env={})'"}) {
        const Outcome outcome =
            shell(fmt::format("smartlcd run --headless --pty lcd --device $PWD/tty -- {}", host), folder);
        EXPECT_NE(outcome.status, 0);
        EXPECT_THAT(outcome.err,
                    HasSubstr("static is not started: it is linked statically, so it would open the real "));
    }
    EXPECT_EQ(contents_of(folder / "tty"), "untouched");
}

}  // namespace smartlcd::test
