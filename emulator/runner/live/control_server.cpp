#include "live/control_server.hpp"

#include "base/error.hpp"

namespace smartlcd::runner {

ControlServer::ControlServer(const std::string& path, Loop& loop, StepContext context)
    : listener_(os::serve_locally(path)), loop_(loop), context_(std::move(context)) {
    context_.session.keep_history();
    loop_.add([this](os::Waiter& waiter) { serve(waiter); });
}

void ControlServer::serve(os::Waiter& waiter) {
    constexpr std::size_t most_clients = 64;
    for (Client& client : clients_) run_steps(client);
    clients_.remove_if([](const Client& client) {
        return !client.running && client.has_finished && client.input.empty() && client.output.is_empty();
    });
    if (clients_.size() < most_clients) {
        listener_->watch(waiter, [this] {
            if (os::ConnectionPtr caller = listener_->accept()) clients_.push_back({std::move(caller)});
        });
    }
    for (Client& client : clients_) {
        if (client.running) waiter.wake_within(client.running->patience());
        client.connection->watch(
            waiter, {.input = !client.running && !client.has_finished && !client.output.is_full()},
            [&client] { read_from(client); });
        client.connection->watch(waiter, {.room = !client.output.is_empty()},
                                 [&client] { send(client, ""); });
    }
}

void ControlServer::read_from(Client& client) {
    std::array<std::uint8_t, 16384> buffer;
    const auto count = client.connection->read(buffer);
    client.input += text_of(std::span(buffer).first(count.value_or(0)));
    client.has_finished = !count;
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
    if (!client.output.write(*client.connection, bytes_of(text))) client.output.clear();
}

}  // namespace smartlcd::runner
