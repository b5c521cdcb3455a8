// The reference of commands and reports, held against the command table and the module.
#include "protocol/commands.hpp"
#include "protocol/packet.hpp"
#include "protocol/trace.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {
namespace {

struct ReferenceRow {
    std::string name;
    Bytes bytes;
    std::string meaning;
};

struct ReferenceEntry : ReferenceRow {
    std::vector<ReferenceRow> fields;
    Bytes unframed;
};

std::string reference_text() {
    return contents_of(SMARTLCD_SOURCE "/docs/reference/commands.md");
}

std::vector<ReferenceEntry> reference_entries() {
    const std::string page = reference_text();
    std::vector<ReferenceEntry> entries;
    bool is_inside = false;
    for (const std::string_view line : lines(page)) {
        if (line == "```") is_inside = !is_inside;
        if (!is_inside || line == "```" || line.empty()) continue;
        const auto [name, padded] = split_first_word(trim(line));
        const std::string_view rest = trim(padded);
        const std::size_t gap = std::min(rest.find("  "), rest.size());
        const ReferenceRow row{std::string(name), hex(rest.substr(0, gap)),
                               std::string(trim(rest.substr(gap)))};
        if (line[0] != ' ') {
            entries.push_back({row});
        } else if (name == "then") {
            entries.back().unframed = row.bytes;
        } else {
            entries.back().fields.push_back(row);
        }
    }
    return entries;
}

TEST(Reference, EachPacketIsMadeOfItsFields) {
    for (const ReferenceEntry& entry : reference_entries()) {
        Bytes packet{0xAA, entry.bytes.at(1)};
        for (const ReferenceRow& field : entry.fields) append(packet, field.bytes);
        EXPECT_EQ(to_hex(entry.bytes), to_hex(packet) + " CC 33 C3 3C") << entry.name;
    }
}

TEST(Reference, HasEachCommandAndRegionAsTheTablesDo) {
    const std::vector<ReferenceEntry> entries = reference_entries();
    for (const protocol::CommandSpec& spec : protocol::commands()) {
        SCOPED_TRACE(spec.title());
        const auto entry = std::ranges::find(entries, spec.name, &ReferenceEntry::name);
        ASSERT_TRUE(entry != entries.end());
        EXPECT_EQ(entry->bytes.at(1), static_cast<int>(spec.opcode));
        const bool has_data = spec.payload != protocol::Payload::none && entry->unframed.empty();
        ASSERT_EQ(entry->fields.size(), spec.fields.size() + (has_data ? 1 : 0));
        for (std::size_t i = 0; i < spec.fields.size(); ++i) {
            const protocol::FieldSpec& field = spec.fields[i];
            const ReferenceRow& row = entry->fields[i];
            EXPECT_EQ(row.name, to_string(field.field));
            EXPECT_EQ(row.bytes.size(), field.size);
            if (field.min == field.max) {
                EXPECT_EQ(row.meaning, "always");
            } else if (field.max != UINT64_MAX) {
                const std::string range = field.field == protocol::Field::offset
                                              ? fmt::format("{} to 0x{:X}", field.min, field.max)
                                              : fmt::format("{} to {}", field.min, field.max);
                EXPECT_EQ(row.meaning.substr(0, range.size()), range);
                EXPECT_EQ(std::isalnum(row.meaning[std::min(range.size(), row.meaning.size())]), 0);
            }
            for (const Region& one : regions) {
                if (field.field != protocol::Field::address) continue;
                EXPECT_EQ(row.meaning.find(one.name) != std::string::npos,
                          std::ranges::count(spec.regions, one.id) > 0);
            }
        }
    }
    for (const Region& one : regions)
        EXPECT_THAT(reference_text(), HasSubstr(fmt::format("| 0x{:06X} to 0x{:06X}", one.first, one.last)));
}

TEST(Reference, TheModuleAnswersEachExampleAndSendsEachReport) {
    Bench bench(
        "<page id='0'/><page id='1'><number box='100 0 90 30' vp='0x080000'/>"
        "<key id='2' box='0 0 50 50' report='both' call='set' vp='0x080000' value='7'/></page>",
        "usr-bin='usr.bin' password='123' model='HKT043ATA-C'", "", {{"usr.bin", "ABCD"}});
    const std::vector<ReferenceEntry> entries = reference_entries();
    std::map<std::string, std::string> reports;
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
        const ByteView body = ByteView(entry->bytes).subspan(1, entry->bytes.size() - 5);
        if (protocol::is_report(body)) {
            EXPECT_EQ(protocol::describe_response(body).name, entry->name);
            reports[entry->name] = to_hex(entry->bytes);
            continue;
        }
        bench.run(fmt::format("send {} {}", to_hex(entry->bytes), to_hex(entry->unframed)));
        if (entry + 1 != entries.end() && entry[1].name == "reply")
            bench.run("expect " + to_hex((++entry)->bytes));
        bench.run("expect \":>\"; expect-nothing");
    }
    bench.run(fmt::format("download; page 1; tap 20 30; expect {} {} {}", reports.at("key_press"),
                          reports.at("variable"), reports.at("key_release")));
    for (const auto& [mode, name] : {std::pair(0x81, "press"), std::pair(0x82, "release")})
        bench.run(fmt::format("command set_sys_config 7 {}; page 0; forget; tap 20 30; expect {}", mode,
                              reports.at(name)));
    for (const std::string_view format : protocol::packet_format_names) {
        const std::string page = reference_text();
        const std::string_view packet =
            split(std::string_view(page).substr(page.find(fmt::format("| {} |", format))), "`")[1];
        Bench("<page id='0'/><page id='1'/>", fmt::format("packet='{}'", format))
            .run(fmt::format("send {}; expect-page 1", packet));
    }
}

}  // namespace
}  // namespace smartlcd::test
