// We hold the slave side open, so that the master never reports a hang-up and a dead client's exclusive lock
// can be lifted. That hides the coming and going of clients from poll(), so inotify counts them.
#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "base/error.hpp"
#include "base/os/posix/pty_link.hpp"
#include "base/os/posix/terminal.hpp"
#include "base/text.hpp"
#include "port/port.hpp"

namespace smartlcd::port {
namespace {

class PtyPort : public Port {
public:
    PtyPort(std::unique_ptr<PtyLink> link, DiagnosticSink report)
        : Port(std::move(report)),
          master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)),
          link_(std::move(link)) {
        std::array<char, 64> name{};
        int packet_mode = 1;  // tells us when a client flushes its input
        if (!master_ || unlockpt(master_.get()) != 0 ||
            ptsname_r(master_.get(), name.data(), name.size()) != 0) {
            fail_with_errno("cannot open a pseudo-terminal");
        }
        path_ = name.data();
        slave_ = Fd(open(path_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
        if (!slave_ || !make_raw(slave_.get(), unchosen_baud) ||
            ioctl(master_.get(), TIOCPKT, &packet_mode) != 0)
            fail_with_errno(path_);
        watch_clients();
    }

    std::string address() const override { return link_ ? link_->path() : path_; }
    bool has_had_host() const override { return has_had_host_; }

    void publish() override {
        if (link_) link_->point_at(path_);
    }

    void watch(Poller& poller, bool wants_input, const std::function<void()>& on_ready) override {
        poller.add(master_.get(), (wants_input ? POLLIN : 0) | (backlog_.is_empty() ? 0 : POLLOUT), on_ready);
        poller.add(events_.get(), POLLIN, on_ready);
    }

    bool service(const Receiver* receiver) override {
        const ssize_t count = receiver == nullptr ? 0 : read(master_.get(), buffer_.data(), buffer_.size());
        // After the read and before any reply, so that a new client's reply is not flushed as the old one's.
        count_clients(count > 1);
        if (count > 0 && (buffer_[0] & TIOCPKT_FLUSHREAD) != 0) backlog_.clear();
        backlog_.write(master_.get());
        has_had_host_ |= count > 1;
        is_answering_ = true;
        if (count > 1) (*receiver)(std::span(buffer_).subspan(1, count - 1));
        is_answering_ = false;
        return count > 0;
    }

    void send(ByteView bytes) override {
        if (clients_ == 0) count_clients(false);
        if (clients_ == 0) return;
        if (!is_answering_) host_uart();  // a host that only listens is looked at nowhere else
        send_or_drop(backlog_, master_.get(), bytes);
    }

    Uart host_uart() override {
        const auto state = read_terminal(master_.get());
        if (!state) return {};
        if (state->harms != harms_ && !state->harms.empty()) {
            report_(diagnose(codes::port_not_raw,
                             "the host's terminal settings damage binary data: {}; use cfmakeraw() and clear "
                             "IXOFF, or `stty raw -echo`",
                             join(state->harms)));
        }
        harms_ = state->harms;
        return {state->baud != unchosen_baud && state->baud > 0 ? std::optional(state->baud) : std::nullopt};
    }

private:
    /// The rate until a host chooses one. No module has it, so a host's choice always shows.
    static constexpr int unchosen_baud = 4'000'000;

    void watch_clients() {
        events_ = Fd(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
        watch_ = inotify_add_watch(events_.get(), path_.c_str(), IN_OPEN | IN_CLOSE);
        // inotify merges equal events that follow each other. Those of the folder come in between.
        if (watch_ >= 0 && inotify_add_watch(events_.get(), "/dev/pts", IN_OPEN | IN_CLOSE) >= 0) return;
        report_(diagnose(codes::port_event,
                         "inotify is not available (see fs.inotify.max_user_instances), so a new host may "
                         "read replies to the last one"));
        events_ = {};
        clients_ = 1;
    }

    /// With `has_input`, the settings of a client that has left still count for the bytes that it sent.
    void count_clients(bool has_input) {
        bool was_deserted = false;
        alignas(inotify_event) std::array<char, 4096> events;
        for (ssize_t size = 0; (size = read(events_.get(), events.data(), events.size())) > 0;) {
            for (ssize_t at = 0; at < size;) {
                const auto* event = reinterpret_cast<const inotify_event*>(&events[at]);
                at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
                // Once events were lost, it is better to answer nobody than to leave a host unanswered.
                if ((event->mask & IN_Q_OVERFLOW) != 0) ++clients_;
                if (event->wd != watch_) continue;
                has_had_host_ = true;
                clients_ = std::max(0, clients_ + ((event->mask & IN_OPEN) != 0 ? 1 : -1));
                was_deserted |= clients_ == 0;
            }
        }
        if (!was_deserted) return;
        backlog_.clear();
        discard_input(slave_.get());
        restart_output(slave_.get());
        if (clients_ > 0) return;  // the settings are the new client's by now
        if (has_input) host_uart();
        ioctl(slave_.get(), TIOCNXCL);
        make_raw(slave_.get(), std::nullopt);
        harms_.clear();
    }

    Fd master_;
    Fd slave_;
    Fd events_;
    std::unique_ptr<PtyLink> link_;
    std::string path_;
    int watch_ = -1;
    int clients_ = 0;
    bool has_had_host_ = false;
    bool is_answering_ = false;
    std::vector<std::string> harms_;
    Backlog backlog_;
    Bytes buffer_ = Bytes(helping);
};

std::unique_ptr<PtyLink> first_free_link() {
    constexpr int most_tried = 1000;
    for (int number = 0;; ++number) {
        try {
            return std::make_unique<PtyLink>(number == 0 ? "/tmp/smartlcd"
                                                         : fmt::format("/tmp/smartlcd-{}", number));
        } catch (const Error&) {
            if (number == most_tried) throw;
        }
    }
}

}  // namespace

PortPtr open_pty(const std::string& link, DiagnosticSink report) {
    return std::make_unique<PtyPort>(link.empty() ? first_free_link() : std::make_unique<PtyLink>(link),
                                     std::move(report));
}

PortPtr open_private_pty(DiagnosticSink report) {
    return std::make_unique<PtyPort>(nullptr, std::move(report));
}

}  // namespace smartlcd::port
