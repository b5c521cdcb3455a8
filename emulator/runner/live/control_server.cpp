#include "live/control_server.hpp"

#include <unistd.h>

#include "base/error.hpp"

namespace smartlcd::runner {

ControlServer::ControlServer(const std::string& path, Loop& loop, StepContext context)
    : listener_(path), loop_(loop), context_(std::move(context)) {
    context_.session.keep_history();
    loop_.add([this](port::Poller& poller) { serve(poller); });
}

void ControlServer::serve(port::Poller& poller) {
    constexpr std::size_t most_clients = 64;
    for (Client& client : clients_) run_steps(client);
    clients_.remove_if([](const Client& client) {
        return !client.running && client.has_finished && client.input.empty() && client.output.is_empty();
    });
    if (clients_.size() < most_clients) {
        poller.add(listener_.fd(), POLLIN, [this] {
            if (port::Fd fd = listener_.accept()) clients_.push_back({std::move(fd)});
        });
    }
    for (Client& client : clients_) {
        if (client.running) poller.wake_within(client.running->patience());
        if (!client.running && !client.has_finished && !client.output.is_full())
            poller.add(client.fd.get(), POLLIN, [&client] { read_from(client); });
        if (!client.output.is_empty()) poller.add(client.fd.get(), POLLOUT, [&client] { send(client, ""); });
    }
}

void ControlServer::read_from(Client& client) {
    std::array<char, 16384> buffer;
    const ssize_t count = read(client.fd.get(), buffer.data(), buffer.size());
    if (count > 0) client.input.append(buffer.data(), count);
    client.has_finished = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    if (client.has_finished && !client.input.empty() && !client.input.ends_with('\n')) client.input += '\n';
}

void ControlServer::run_steps(Client& client) {
    while (!client.output.is_full()) {
        if (client.running) {
            const std::optional<Reply> reply = client.running->advance();
            if (!reply) return;
            client.running.reset();
            // What the step made the module send is in the port before the client hears back.
            loop_.catch_up();
            send(client, reply_json(*reply) + "\n");
        }
        const std::size_t end = client.input.find('\n');
        if (end == std::string::npos && client.input.size() <= max_step_size) return;
        if (!client.is_skipping) start(client, std::string_view(client.input).substr(0, end));
        client.is_skipping = end == std::string::npos;
        client.input.erase(0, client.is_skipping ? end : end + 1);
    }
}

void ControlServer::start(Client& client, std::string_view line) {
    try {
        Step step = parse_step(line, "").value_or(Step{});
        if (step.validate) step.validate(context_.session.device());
        loop_.catch_up();
        client.running.emplace(std::move(step), context_);
    } catch (const Error& error) {
        send(client, reply_json({error.what(), {{"usage", true}}}) + "\n");
    }
}

void ControlServer::send(Client& client, std::string_view text) {
    if (!client.output.write(client.fd.get(), bytes_of(text))) client.output.clear();
}

}  // namespace smartlcd::runner
