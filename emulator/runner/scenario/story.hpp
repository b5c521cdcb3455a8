// What happened in each step of a scenario. It is drawn only if the scenario fails.
#pragma once

#include "session/wire_log.hpp"

namespace smartlcd::runner {

struct Story {
    struct Chapter {
        std::size_t line = 0;
        std::string step;
        Duration end{};
        std::vector<Point> finger;  ///< Its path on the panel.
        std::size_t touched = 0;    ///< The picture that the finger met.
        std::size_t after = 0;
        std::vector<LoggedPacket> packets;  ///< The last ones.
        std::uint64_t packet_total = 0;
        std::vector<std::string> diagnostics;
        std::string output;
    };

    std::vector<Chapter> chapters;  ///< The last ones.
    std::size_t dropped = 0;
    Size panel;
    std::vector<Bytes> pictures;  ///< PNG files.
};

class StoryKeeper : public Observer {
public:
    static constexpr std::size_t most_chapters = 200;

    StoryKeeper(Session& session, const WireLog& wire) : session_(session), wire_(wire) {
        session.observe(*this);
    }
    ~StoryKeeper() override { session_.forget(*this); }
    StoryKeeper(const StoryKeeper&) = delete;
    StoryKeeper& operator=(const StoryKeeper&) = delete;

    /// Ends a chapter with all that has happened since the last. `dropped` bytes of output came before
    /// `output`.
    void end_chapter(std::size_t line, const std::string& step, std::string_view output, std::size_t dropped);
    Story draw() const;

    void on_packet(Duration /*time*/, Way /*way*/, ByteView /*wire*/,
                   const Description& /*description*/) override {}
    void on_action(Duration time, const std::string& step) override;

private:
    struct Draft {
        Story::Chapter chapter;
        Scene touched;
        Scene after;
    };

    std::vector<std::string> new_diagnostics();

    Session& session_;
    const WireLog& wire_;
    std::deque<Draft> drafts_;
    Draft next_;
    std::size_t dropped_ = 0;
    std::uint64_t packets_told_ = 0;
    std::size_t output_told_ = 0;
    std::size_t entries_told_ = 0;
    std::map<std::string_view, std::uint64_t> counts_told_;
};

}  // namespace smartlcd::runner
