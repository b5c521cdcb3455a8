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
#include "base/os/serial.hpp"

namespace smartlcd::os {
namespace {

using namespace posix;

class PseudoTerminal : public VirtualSerial {
public:
    explicit PseudoTerminal(std::unique_ptr<PtyLink> link)
        : master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)), link_(std::move(link)) {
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

    std::string name() const override { return link_ ? link_->path() : path_; }
    void publish() override {
        if (link_) link_->point_at(path_);
    }
    std::string why_blind() const override {
        return events_ ? "" : "inotify is not available (see fs.inotify.max_user_instances)";
    }
    bool has_had_client() const override { return has_had_client_; }
    bool take_flush() override { return std::exchange(was_flushed_, false); }

    bool has_client() override {
        if (clients_ == 0) count_clients(false);
        return clients_ > 0;
    }

    void watch(Waiter& waiter, Wish wish, Handler on_ready) override {
        watch_fd(waiter, master_.get(), wish, on_ready);
        watch_fd(waiter, events_.get(), {.input = true}, std::move(on_ready));
    }

    std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
        // Each read starts with a byte of status, and has data only if that is none.
        ssize_t count = 0;
        while (!buffer.empty() && (count = ::read(master_.get(), buffer.data(), buffer.size())) > 0 &&
               buffer[0] != TIOCPKT_DATA)
            was_flushed_ |= (buffer[0] & TIOCPKT_FLUSHREAD) != 0;
        // After the read and before any reply, so that a new client's reply is not flushed as the old one's.
        departed_.reset();
        count_clients(count > 1);
        if (count <= 1) return 0;
        has_had_client_ = true;
        std::copy(buffer.begin() + 1, buffer.begin() + count, buffer.begin());
        return count - 1;
    }

    std::optional<std::size_t> write(ByteView bytes) override { return write_some(master_.get(), bytes); }

    ClientSettings client_settings() override {
        const int client = departed_ ? departures_ - 1 : departures_;
        const auto state = departed_ ? std::exchange(departed_, {}) : read_terminal(master_.get());
        if (!state) return {};
        return {client,
                state->baud != unchosen_baud && state->baud > 0 ? std::optional(state->baud) : std::nullopt,
                state->harms, state->has_flow_control};
    }

    /// A pseudo-terminal has no modem lines. The preloaded library makes them of this.
    void set_busy(bool is_busy) override {
        const winsize size{.ws_xpixel = static_cast<unsigned short>(is_busy ? 1 : 0)};
        ioctl(master_.get(), TIOCSWINSZ, &size);
    }

private:
    /// The rate until a host chooses one. No module has it, so a host's choice always shows.
    static constexpr int unchosen_baud = 4'000'000;

    void watch_clients() {
        events_ = Fd(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
        watch_ = inotify_add_watch(events_.get(), path_.c_str(), IN_OPEN | IN_CLOSE);
        // inotify merges equal events that follow each other. Those of the folder come in between.
        if (watch_ >= 0 && inotify_add_watch(events_.get(), "/dev/pts", IN_OPEN | IN_CLOSE) >= 0) return;
        events_ = {};
        clients_ = 1;
    }

    /// With `has_input`, the settings of a client that has left still count for the bytes that it sent.
    void count_clients(bool has_input) {
        bool was_deserted = false;
        alignas(inotify_event) std::array<char, 4096> events;
        for (ssize_t size = 0; (size = ::read(events_.get(), events.data(), events.size())) > 0;) {
            for (ssize_t at = 0; at < size;) {
                const auto* event = reinterpret_cast<const inotify_event*>(&events[at]);
                at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
                // Once events were lost, it is better to answer nobody than to leave a host unanswered.
                if ((event->mask & IN_Q_OVERFLOW) != 0) ++clients_;
                if (event->wd != watch_) continue;
                has_had_client_ = true;
                clients_ = std::max(0, clients_ + ((event->mask & IN_OPEN) != 0 ? 1 : -1));
                was_deserted |= clients_ == 0;
            }
        }
        if (!was_deserted) return;
        was_flushed_ = true;
        discard_input(slave_.get());
        restart_output(slave_.get());
        if (clients_ > 0) return;  // the settings are the new client's by now
        ++departures_;
        if (has_input) departed_ = read_terminal(master_.get());
        ioctl(slave_.get(), TIOCNXCL);
        make_raw(slave_.get(), std::nullopt);
    }

    Fd master_;
    Fd slave_;
    Fd events_;
    std::unique_ptr<PtyLink> link_;
    std::string path_;
    int watch_ = -1;
    int clients_ = 0;
    bool has_had_client_ = false;
    int departures_ = 0;
    bool was_flushed_ = false;
    std::optional<TerminalState> departed_;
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

bool has_virtual_serial() {
    return true;
}

std::unique_ptr<VirtualSerial> make_virtual_serial(const std::string& name) {
    return std::make_unique<PseudoTerminal>(name.empty() ? first_free_link()
                                                         : std::make_unique<PtyLink>(name));
}

std::unique_ptr<VirtualSerial> make_private_serial() {
    return std::make_unique<PseudoTerminal>(nullptr);
}

}  // namespace smartlcd::os
