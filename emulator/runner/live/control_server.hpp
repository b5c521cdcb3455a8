#pragma once

#include <list>

#include "base/os/sockets.hpp"
#include "live/loop.hpp"
#include "steps/step.hpp"

namespace smartlcd::runner {

/// Runs the steps that come over a local socket, and answers each line with one line of JSON. A step that
/// waits holds up only its own client.
class ControlServer {
public:
    /// Throws Error if the socket cannot be made.
    ControlServer(const std::string& path, Loop& loop, StepContext context);

private:
    struct Client {
        os::ConnectionPtr connection;
        std::string input;
        bool is_skipping = false;  ///< The rest of a line that is too long.
        bool has_finished = false;
        std::optional<StepRun> running;
        os::Backlog output;
    };

    void serve(os::Waiter& waiter);
    void run_steps(Client& client);
    void start(Client& client, std::string_view line);
    static void read_from(Client& client);
    static void send(Client& client, std::string_view text);

    os::ServerPtr listener_;
    Loop& loop_;
    StepContext context_;
    std::list<Client> clients_;
};

}  // namespace smartlcd::runner
