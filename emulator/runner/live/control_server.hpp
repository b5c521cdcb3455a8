#pragma once

#include <list>

#include "base/os/posix/unix_socket.hpp"
#include "live/loop.hpp"
#include "steps/step.hpp"

namespace smartlcd::runner {

/// Runs the steps that come over a Unix socket, and answers each line with one line of JSON. A step that
/// waits holds up only its own client.
class ControlServer {
public:
    /// Throws Error if the socket cannot be made.
    ControlServer(const std::string& path, Loop& loop, StepContext context);

private:
    struct Client {
        port::Fd fd;
        std::string input;
        bool is_skipping = false;  ///< The rest of a line that is too long.
        bool has_finished = false;
        std::optional<StepRun> running;
        port::Backlog output;
    };

    void serve(port::Poller& poller);
    void run_steps(Client& client);
    void start(Client& client, std::string_view line);
    static void read_from(Client& client);
    static void send(Client& client, std::string_view text);

    port::UnixListener listener_;
    Loop& loop_;
    StepContext context_;
    std::list<Client> clients_;
};

}  // namespace smartlcd::runner
