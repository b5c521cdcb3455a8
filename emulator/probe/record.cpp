#include "probe/record.hpp"

#include <nlohmann/json.hpp>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/text.hpp"

namespace smartlcd::probe {
namespace {

using Json = nlohmann::ordered_json;

constexpr int record_format = 1;

template <class Choice>
Choice choice_in(const Json& json, const char* key, std::initializer_list<Choice> choices) {
    std::vector<std::string_view> names;
    const std::string given = json.at(key);
    for (const Choice choice : choices) {
        if (names.emplace_back(to_string(choice)) == given) return choice;
    }
    fail("{} is '{}'; {}", key, printable(given), suggest(given, names));
}

Result replay_case(const Json& json, const Wire& wire) {
    Result result{json.at("name"), json.at("page"), json.at("tests"), json.value("left_out", "")};
    if (!result.why_not.empty()) return result;
    try {
        result.sketch = {json.at("project"), json.at("usr_bin")};
        result.module = json.at("module");
        for (const Json& line : json.at("steps")) result.steps.emplace_back(line.get<std::string>());
        result.smartlcd =
            answer_of(result.steps, play_on_twin(result.sketch.load(), result.steps, wire), wire);
    } catch (const std::exception& error) {
        fail("case {}: {}", result.name, error.what());
    }
    return result;
}

}  // namespace

void write_record(const Record& record, const std::string& path) {
    const Wire& wire = record.wire;
    Json json{{"format", record_format},
              {"model", record.model},
              {"protocol", to_string(wire.version)},
              {"baud", wire.baud},
              {"packet", to_string(wire.format)},
              {"ack", wire.has_acks},
              {"script", wire.has_script},
              {"reply_times", Json::array()},
              {"cases", Json::array()}};
    for (const ReplyTime& time : record.times)
        json["reply_times"].push_back({{"what", time.what},
                                       {"microseconds", time.median.count()},
                                       {"microseconds_on_wire", time.on_wire.count()}});
    for (const Result& result : record.results) {
        Json& one = json["cases"].emplace_back(
            Json{{"name", result.name}, {"page", result.page}, {"tests", result.sentence}});
        if (!result.why_not.empty()) {
            one["left_out"] = result.why_not;
            continue;
        }
        one["project"] = result.sketch.xml;
        one["usr_bin"] = result.sketch.has_usr_bin;
        for (const Step& step : result.steps) one["steps"].push_back(step.line);
        one["module"] = result.module;
        one["smartlcd"] = result.smartlcd;
    }
    os::write_file(path, bytes_of(json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n"));
}

Record replay_record(const std::string& path) {
    using protocol::PacketFormat;
    using protocol::Version;
    const std::string text = decode_text_file(os::read_file(path), path);
    try {
        const Json json = Json::parse(text);
        if (json.at("format") != record_format)
            fail("its format is {}, and this smartlcd reads format {}", json["format"].dump(), record_format);
        Record record{
            json.at("model"),
            {json.at("baud"),
             choice_in(json, "packet", {PacketFormat::basic, PacketFormat::length, PacketFormat::crc}),
             json.at("ack"), choice_in(json, "protocol", {Version::v5_04, Version::v6_12}),
             json.at("script")}};
        for (const Json& time : json.at("reply_times"))
            record.times.push_back({time.at("what"), Duration(time.at("microseconds").get<std::int64_t>()),
                                    Duration(time.at("microseconds_on_wire").get<std::int64_t>())});
        for (const Json& one : json.at("cases")) record.results.push_back(replay_case(one, record.wire));
        return record;
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        fail("{} is not a file of `smartlcd probe`: {}", path, what.substr(what.find("] ") + 2));
    } catch (const Error& error) {
        fail("{}: {}", path, error.what());
    }
}

}  // namespace smartlcd::probe
