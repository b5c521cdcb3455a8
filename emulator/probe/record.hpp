// What a probe has found, and the file that holds it.
#pragma once

#include "probe/twin.hpp"

namespace smartlcd::probe {

struct Result {
    std::string name;
    std::string page;
    std::string sentence;
    std::string why_not;  ///< If it has no answer that counts.
    Sketch sketch;
    Steps steps;
    std::string module;  ///< This and the next as answer_of() gives them.
    std::string smartlcd;

    bool differs() const { return why_not.empty() && module != smartlcd; }
};

struct ReplyTime {
    std::string what;
    Duration median;
    Duration on_wire;  ///< The part that the bytes themselves take.
};

struct Record {
    std::string model;
    Wire wire;
    std::vector<ReplyTime> times;
    std::vector<Result> results;
};

/// Both throw Error.
void write_record(const Record& record, const std::string& path);
/// The answers of smartlcd are those that it gives now.
Record replay_record(const std::string& path);

}  // namespace smartlcd::probe
