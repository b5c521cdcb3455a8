#pragma once

#include "desktop/model.hpp"

namespace smartlcd::desktop {

/// The packets as a table, and the chosen one field by field.
class TraceView {
public:
    explicit TraceView(Model& model) : model_(model) {}

    void draw();
    /// Those that pass the filter, as `--trace` prints them.
    std::string as_text(bool as_json);

    /// Set by a click on Save.
    bool wants_saving = false;

private:
    struct Row {
        std::string command;
        std::string variable;
        std::string value;
    };

    Row row_of(std::uint64_t number);
    std::string line_of(std::uint64_t number, bool as_json);
    bool passes(std::uint64_t number);
    /// Filters for at most that long.
    void catch_up(Duration time);
    void restart_filter();
    void toolbar();
    void table();
    void details(std::uint64_t number);
    void mark_elements(const runner::Traffic::Entry& entry);

    Model& model_;
    std::string filter_;
    bool shows_acks_ = false;
    bool shows_only_flaws_ = false;
    bool is_paused_ = false;
    std::uint64_t cleared_ = 0;   ///< Packets before this one do not show.
    std::uint64_t filtered_ = 0;  ///< Those before this one were looked at.
    std::deque<std::uint64_t> shown_;
    std::optional<std::uint64_t> selected_;
    bool scrolls_to_selected_ = false;
    float table_share_ = 0.58F;
};

}  // namespace smartlcd::desktop
