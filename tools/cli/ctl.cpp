#include <unistd.h>

#include "base/error.hpp"
#include "base/os/posix/unix_socket.hpp"
#include "console.hpp"
#include "session/json.hpp"
#include "steps/step.hpp"

namespace smartlcd::cli {

int ctl(const std::string& socket, const std::vector<std::string>& step) {
    if (step.empty()) fail("ctl needs a step, such as: smartlcd ctl {} screen", socket);
    const std::string line = runner::step_from_arguments(step);
    const port::Fd connection = port::connect_to(socket);
    if (!port::write_all(connection.get(), bytes_of(line + "\n"))) port::fail_with_errno(socket);
    std::string answer;
    for (std::array<char, 4096> buffer{}; !answer.ends_with('\n');) {
        const ssize_t count = read(connection.get(), buffer.data(), buffer.size());
        if (count <= 0) fail("{}: the module ended before it answered", socket);
        answer.append(buffer.data(), count);
    }
    const runner::Json reply = runner::Json::parse(answer, nullptr, false);
    if (!reply.is_object()) fail("{} is not the control socket of a smartlcd", socket);
    print_result(std::string(trim(answer)));
    if (reply.value("ok", false)) return exit_fine;
    print_note(printable(reply.value("error", "")));
    return reply.value("usage", false) ? exit_bad_usage : exit_check_failed;
}

}  // namespace smartlcd::cli
