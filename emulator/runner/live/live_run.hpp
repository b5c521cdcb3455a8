// A module in real time: its ports, its host, its control socket, reloading and recording.
#pragma once

#include <atomic>

#include "base/os/process.hpp"
#include "base/os/signals.hpp"
#include "live/control_server.hpp"
#include "live/file_watcher.hpp"
#include "live/rebuilder.hpp"
#include "live/recorder.hpp"

namespace smartlcd::runner {

/// What a live run has besides its module. With no port named and no firmware, it has the usual one.
struct LiveOptions {
    std::string pty;
    std::string tcp;
    std::string rfc2217;
    std::string serial;
    std::string pipe;
    bool uses_stdio = false;
    std::string control;
    bool has_real_clock = true;
    std::string record;
    std::string screenshot;
    std::vector<std::string> host;
    /// The host's output is kept for host(), and the run goes on when it has ended.
    bool outlives_host = false;
    std::string host_folder;
    /// The run ends when its firmware has stopped for good.
    bool ends_with_firmware = false;
    const os::StopRequest* stop = nullptr;  ///< Acts as close().
};

/// It prints nothing and keeps nothing of the process's, so once one is gone another can take its ports, its
/// socket and its state folder. Call publish(), serve() and finish(), in that order.
class LiveRun {
public:
    /// Throws Error. `observers` must outlive the run.
    LiveRun(Setup setup, LiveOptions options, DiagnosticLog::Printer print,
            std::vector<Observer*> observers = {});

    /// While serve() runs, these are for its thread alone.
    Session& session() { return session_; }
    Loop& loop() { return loop_; }
    /// Null before its start.
    const os::Process* host() const { return host_.get(); }
    /// Ends the recording early, if there is one. Throws Error.
    void finish_recording();

    /// Lets hosts find the ports, and gives what they must open.
    std::vector<std::string> publish();
    /// Throws Error.
    void start_host();
    /// Starts the host unless that was tried, and returns when it or the input has ended, or after close().
    /// Throws Error.
    void serve();
    /// From any thread, at any time.
    void close();

    struct HostFailure {
        int status;
        std::string description;
    };
    /// Of a host that has ended by itself with a status other than 0. Ask before finish().
    std::optional<HostFailure> host_failure() const;
    /// Stops the host, writes the recording and the screenshot, and gives the last verdicts to the log.
    /// Throws Error.
    void finish();

private:
    std::vector<Observer*> with_recorder(std::vector<Observer*> observers);
    void open_ports();
    void take_part(os::Waiter& waiter);
    bool has_input_ended() const;
    bool is_over();
    std::optional<int> host_status() const;

    LiveOptions options_;
    std::optional<Recorder> recorder_;
    Session session_;
    Loop loop_;
    std::optional<ControlServer> control_;
    std::map<int, FileWatcher> watchers_;
    std::optional<Rebuilder> rebuilder_;
    os::ProcessPtr host_;
    std::unique_ptr<os::Bell> bell_ = os::make_bell();
    std::atomic<bool> is_closed_ = false;
};

}  // namespace smartlcd::runner
