#pragma once

#include "desktop/model.hpp"

namespace smartlcd::desktop {

/// A cell whose value can be clicked and typed over. Gives what was entered.
class ValueEditor {
public:
    std::optional<std::string> draw(Address address, const std::string& value);

private:
    std::optional<Address> edited_;
    std::string text_;
    bool is_new_ = false;
};

class VariableView {
public:
    explicit VariableView(Model& model) : model_(model) {}

    /// Call with each new snapshot.
    void note_values();
    void draw();

private:
    struct History {
        std::string text;
        Duration changed_at{};  ///< Real time, as in `points`.
        std::deque<std::pair<Duration, double>> points;
    };

    std::string users_of(Address address) const;
    void table(float height);
    void plot(const History& history) const;

    Model& model_;
    std::string filter_;
    std::map<Address, History> histories_;
    std::optional<Address> selected_;
    ValueEditor editor_;
};

}  // namespace smartlcd::desktop
