#include "base/error.hpp"
#include "base/os/sockets.hpp"
#include "console.hpp"
#include "session/json.hpp"
#include "steps/step.hpp"

namespace smartlcd::cli {

int ctl(const std::string& socket, const std::vector<std::string>& step) {
    if (step.empty()) fail("ctl needs a step, such as: smartlcd ctl {} screen", socket);
    const std::string line = runner::step_from_arguments(step);
    const os::ConnectionPtr connection = os::connect_locally(socket);
    os::Backlog request;
    os::Waiter waiter;
    std::string answer;
    request.write(*connection, bytes_of(line + "\n"));
    for (std::array<std::uint8_t, 4096> buffer{}; !answer.ends_with('\n');) {
        connection->watch(waiter, {true, !request.is_empty()}, [&] { request.write(*connection); });
        waiter.wait();
        const auto count = connection->read(buffer);
        if (!count) fail("{}: the module ended before it answered", socket);
        answer += text_of(std::span(buffer).first(*count));
    }
    const runner::Json reply = runner::Json::parse(answer, nullptr, false);
    if (!reply.is_object()) fail("{} is not the control socket of a smartlcd", socket);
    print_result(std::string(trim(answer)));
    if (reply.value("ok", false)) return exit_fine;
    print_note(printable(reply.value("error", "")));
    return reply.value("usage", false) ? exit_bad_usage : exit_check_failed;
}

}  // namespace smartlcd::cli
