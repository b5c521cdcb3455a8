// `smartlcd probe`, against a second smartlcd and against stand-ins that differ from it.
#include <list>

#include "session/json.hpp"
#include "support/program.hpp"

namespace smartlcd::test {
namespace {

using ::testing::AllOf;

constexpr std::string_view probed_panel = SMARTLCD_SOURCE "/tests/probe/panel.xml";

/// A module, and a probe that has been started on it. Probes mostly wait, so tests run several at once.
class Probed {
public:
    /// `stand_in` is a kind of stand_in.py, or empty for none.
    Probed(const std::string& module, const std::string& options, const std::string& stand_in = "",
           const std::string& program = "smartlcd")
        : module_(folder, module + " --headless --trace=json --trace-file trace --state state") {
        if (!stand_in.empty()) {
            stand_in_.emplace("python3 " SMARTLCD_SOURCE "/tests/probe/stand_in.py lcd odd " + stand_in,
                              folder);
            EXPECT_TRUE(eventually([&] { return std::filesystem::exists(folder / "odd"); }));
        }
        probe_.emplace(fmt::format("{} probe {} --serial {} -o found.json < /dev/null", program, options,
                                   stand_in.empty() ? "lcd" : "odd"),
                       folder);
    }

    /// Gives all that it printed.
    std::string expect_status(int status) {
        const int actual = probe_->wait();
        std::string printed = probe_->out() + probe_->err();
        EXPECT_EQ(actual, status) << printed;
        return printed;
    }

    /// From the module's own trace, with the codes as the manual has them.
    void expect_no_lasting_effect() const {
        Bytes sent;
        const std::string trace = contents_of(folder / "trace");
        for (const std::string_view line : lines(trace)) {
            if (line.empty()) continue;
            const auto packet = runner::Json::parse(line);
            if (packet.at("from") == "host") append(sent, hex(packet.at("bytes").get<std::string>()));
        }
        ASSERT_GT(sent.size(), 1000U);
        const Bytes lasting = hex("90 94 96 9C E0 E1 E2 E3 E4 EE");
        for (std::size_t at = 0; at + 3 < sent.size(); ++at) {
            if (sent[at] != 0xAA) continue;
            EXPECT_THAT(lasting,
                        AllOf(Not(::testing::Contains(sent[at + 1])), Not(::testing::Contains(sent[at + 3]))))
                << at;
        }
        EXPECT_THAT(to_hex(sent), AllOf(Not(HasSubstr("55 AA 5A A5")), Not(HasSubstr("FF FF 1"))));
        EXPECT_EQ(contents_of(folder / "state/flash.bin"), "");
    }

    TempDir folder;

private:
    LiveModule module_;
    std::optional<Process> stand_in_;
    std::optional<Process> probe_;
};

TEST(Probe, FindsNoDifferenceInASecondSmartlcdAndLeavesNothingInIt) {
    const std::string panel(probed_panel);
    const TempDir folder;
    std::string slow = contents_of(panel);
    slow.insert(slow.find("width="), "baud='9600' ");
    Probed whole(panel, panel, "", "python3 " SMARTLCD_SOURCE "/tests/probe/owner.py 480 272");
    Probed counted(panel + " --packet crc --ack off", panel + " --no-touch");
    Probed slower(folder.write("slow.xml", slow) + " --timing real --packet length",
                  panel + " --filter page");
    Probed older(SMARTLCD_SOURCE "/projects/bench-supply", SMARTLCD_SOURCE "/projects/bench-supply");
    Probed scripted(SMARTLCD_SOURCE "/projects/thermostat", SMARTLCD_SOURCE "/projects/thermostat");

    const std::string printed = whole.expect_status(0);
    EXPECT_THAT(printed,
                AllOf(HasSubstr("firmware must be disconnected"),
                      HasSubstr("115200 baud, basic packets, acks on"), HasSubstr("a page change takes "),
                      HasSubstr("0 different, 3 left out"), Not(HasSubstr("Once more"))));
    EXPECT_THAT(counted.expect_status(0),
                AllOf(HasSubstr("crc packets, acks off"), HasSubstr("Is it the one")));
    EXPECT_THAT(slower.expect_status(0), HasSubstr("9600 baud, length packets, acks on"));
    EXPECT_THAT(older.expect_status(0), AllOf(HasSubstr("V5.04"), HasSubstr("as it needs a person: ")));
    scripted.expect_status(0);
    for (const Probed* probed : {&whole, &counted, &older, &scripted}) probed->expect_no_lasting_effect();

    EXPECT_THAT(contents_of(whole.folder / "found.json"),
                AllOf(HasSubstr("<key "), Not(HasSubstr("SECRET")), Not(HasSubstr("53 45 43")),
                      Not(HasSubstr("password"))));
    const Outcome again = shell("smartlcd probe --compare found.json", whole.folder);
    EXPECT_EQ(again.status, 0);
    EXPECT_THAT(printed, HasSubstr(again.out));
}

TEST(Probe, NamesEachKnownDifferenceAndTellsADamagedLineFromOne) {
    const std::string panel(probed_panel);
    Probed newer(panel, panel + " --filter v", "newer");
    Probed acks_first(panel, panel + " --filter handshake", "acks-first");
    Probed waits(panel, panel + " --filter packet-s", "waits");
    Probed hangs(panel, panel + " --filter packet-s", "hangs");
    Probed tells(panel, panel + " --filter string-after", "tells");
    Probed xon_xoff(panel, panel, "xon-xoff");
    Probed noisy(panel + " --fault corrupt=1%", panel);
    Probed garbled(panel + " --fault corrupt-reply=20%", panel);
    Probed mute(panel + " --fault drop=100%", panel);

    const std::string difference = R"(DIFFERS version
  docs/reference/protocol.md: "The version is `1.06`."
    send AA 31 CC 33 C3 3C
  smartlcd: AA 31 31 2E 30 36 00 CC 33 C3 3C, 3A 3E
  module:   AA 31 32 2E 31 31 00 CC 33 C3 3C, 3A 3E
)";
    EXPECT_THAT(newer.expect_status(1), AllOf(HasSubstr(difference), HasSubstr(", 1 different")));
    const Outcome again = shell("smartlcd probe --compare found.json", newer.folder);
    EXPECT_EQ(again.status, 1);
    EXPECT_THAT(again.out, HasSubstr(difference));

    EXPECT_THAT(acks_first.expect_status(1), HasSubstr("module:   3A 3E, AA 30 54"));
    EXPECT_THAT(waits.expect_status(1), AllOf(HasSubstr("nothing, and no answer to the next packet"),
                                              HasSubstr("2 the same, 2 different")));
    EXPECT_THAT(hangs.expect_status(2), HasSubstr("has not answered since the case packet-short-then-next"));
    EXPECT_THAT(contents_of(hangs.folder / "found.json"), HasSubstr("no answer to the next packet"));
    tells.expect_status(1);
    EXPECT_THAT(contents_of(tells.folder / "found.json"),
                AllOf(HasSubstr("12 other bytes, AA 43 and 7 other bytes"), Not(HasSubstr("53 45 43"))));

    EXPECT_THAT(xon_xoff.expect_status(2), HasSubstr("should be 11 but is 12"));
    for (Probed* probed : {&noisy, &garbled})
        EXPECT_THAT(probed->expect_status(2),
                    AllOf(HasSubstr("the line damages bytes"), Not(HasSubstr("DIFFERS"))));
    EXPECT_THAT(mute.expect_status(2), HasSubstr("lcd: no module answers"));
}

TEST(Probe, AnInterruptedOneFailsAndItsFileSaysWhatIsMissing) {
    const std::string panel(probed_panel);
    Probed probed(
        panel, panel, "",
        "sh -c 'smartlcd \"$@\" & until [ -e found.json ]; do sleep 0.1; done; kill $!; wait $!' sh");
    EXPECT_THAT(probed.expect_status(2), HasSubstr("Interrupted. Wrote found.json"));
    EXPECT_THAT(shell("smartlcd probe --compare found.json", probed.folder).out,
                HasSubstr("left out, as the probe was interrupted: "));
}

TEST(Probe, FindsNoDifferenceWithRealProjects) {
    NEEDS_SAMPLES();
    std::list<Probed> all;
    for (const auto& entry : std::filesystem::directory_iterator(sample(""))) {
        if (entry.is_directory()) all.emplace_back(entry.path(), entry.path().string() + " --no-touch");
    }
    ASSERT_FALSE(all.empty());
    for (Probed& probed : all) {
        probed.expect_status(0);
        probed.expect_no_lasting_effect();
    }
}

TEST(Probe, EachStoredFileAgreesWithThisSmartlcd) {
    const TempDir folder;
    const Outcome outcome = shell("set -e; for file in " SMARTLCD_SOURCE
                                  "/tests/probe/records/*.json; do smartlcd probe --compare $file; done",
                                  folder);
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(" the same, 0 different"));
}

TEST(Probe, RefusesBadInputWithTheReason) {
    const TempDir folder;
    const std::string stored = contents_of(SMARTLCD_SOURCE "/tests/probe/records/format-1.json");
    const auto refusal = [&](const std::string& arguments) {
        const Outcome outcome = shell("smartlcd probe " + arguments + " < /dev/null", folder);
        EXPECT_EQ(outcome.status, 2) << arguments;
        return outcome.err;
    };
    const auto with = [&](std::string_view old, std::string_view changed) {
        folder.write("f.json", std::string(stored).replace(stored.find(old), old.size(), changed));
        return refusal("--compare f.json");
    };
    EXPECT_THAT(with("\"format\": 1", "\"format\": 2"), HasSubstr("f.json: its format is 2"));
    EXPECT_THAT(with("\"baud\"", "\"rate\""),
                HasSubstr("f.json is not a file of `smartlcd probe`: key 'baud'"));
    EXPECT_THAT(with("\"send ", "\"screenshot "), HasSubstr("there is no step 'screenshot'"));
    const std::string panel(probed_panel);
    EXPECT_THAT(refusal(panel), HasSubstr("needs PROJECT, --serial DEVICE and -o FILE.json"));
    EXPECT_THAT(refusal(panel + " --serial f.json -o o.json"), HasSubstr("f.json is not a serial port"));
    EXPECT_THAT(refusal(panel + " --serial lcd -o f.json"), HasSubstr("-o f.json: that file exists"));
    folder.write("s.lua",
                 "function luamain() if hmt.readvp16(0x087F02) ~= 0 then hmt.runcmd({0x90, 0, 0, 0, 0, 0, 1, "
                 "1}) end end");
    EXPECT_THAT(refusal(panel + " --lua s.lua --serial lcd -o o.json"), HasSubstr("nothing was sent: "));
    EXPECT_THAT(refusal(panel + " --serial f.json -o o.json --filter zebra"),
                HasSubstr("no case has 'zebra'"));
}

}  // namespace
}  // namespace smartlcd::test
