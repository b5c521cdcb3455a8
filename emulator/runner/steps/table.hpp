// What the parser and the steps share.
#pragma once

#include "base/error.hpp"
#include "steps/step.hpp"

namespace smartlcd::runner {

/// The words after a step's name. Each getter takes what it reads, and throws Error if it does not fit.
class Arguments {
public:
    Arguments(Tokens tokens, const std::string& folder) : rest_(tokens), folder_(folder) {}

    bool empty() const { return rest_.empty(); }
    /// Takes the next word if it is this one.
    bool accept(std::string_view word);
    Token token(std::string_view what);
    int integer(std::string_view what, int min, int max);
    Point point();
    Rect rect();
    Duration duration();
    std::string path();
    /// All the rest, as one text.
    std::string text();
    /// All the rest, as hex and quoted text; at least one byte.
    Bytes bytes();
    std::vector<Token> rest(std::string_view what);

private:
    Tokens rest_;
    const std::string& folder_;
};

struct StepSpec {
    std::string_view name;
    std::string_view usage;  ///< Of the arguments. With "FILE" or "PROJECT", the first is a path.
    void (*parse)(Arguments& arguments, Step& step);
};

/// Those that do something.
std::span<const StepSpec> action_steps();
std::span<const StepSpec> firmware_steps();
/// Those that look at something.
std::span<const StepSpec> host_checks();
std::span<const StepSpec> panel_checks();
std::span<const StepSpec> text_checks();
std::span<const StepSpec> memory_checks();

/// Throws Error.
void check_on_panel(const Device& device, Point at);

/// Adds a part that cannot fail, or fails by throwing.
void add_action(Step& step, std::function<void(StepContext&)> action);
/// Adds a part that is tried until it passes or time runs out.
void add_check(Step& step, std::function<Reply(StepContext&)> check);
/// For a number that the module may not have.
Reply compare_number(std::string_view what, int wanted, std::optional<int> actual);
void add_number_check(Step& step, std::string_view what, int wanted,
                      std::optional<int> (*read)(StepContext&));

/// For messages, cut to a readable length.
constexpr std::size_t bytes_shown = 48;
std::string hex_or_nothing(ByteView bytes);
std::string quoted_end(std::string_view text);

struct Golden {
    std::string path;
    std::optional<Rect> region;
    std::vector<Rect> masks;
    int tolerance = 0;
    bool takes_settled = true;  ///< An update need not wait for the timeout.
};
Reply check_picture(StepContext& context, const Golden& golden);

/// Where a finger would touch that text. Throws Error.
Point position_of_text(const Device& device, const std::string& text);

}  // namespace smartlcd::runner
