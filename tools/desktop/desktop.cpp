#include "desktop/desktop.hpp"

#include "desktop/shell/app.hpp"

namespace smartlcd::desktop {

void run_app(const std::string& path, const os::StopRequest& stop) {
    App app(path);
    const std::unique_ptr<os::Bell> ended = os::make_bell();
    const std::jthread watcher([&](const std::stop_token& token) {
        const std::stop_callback on_end(token, [&] { ended->ring(); });
        for (os::Waiter waiter; !token.stop_requested() && !stop.is_made(); waiter.wait()) {
            stop.watch(waiter, window::Window::wake);
            ended->watch(waiter, [] {});
        }
    });
    while (!stop.is_made() && app.turn()) {
    }
}

void run_on_desktop(runner::LiveRun& run, const DesktopOptions& options, const std::function<void()>& serve) {
    // The run goes on using the bridge after the window has gone.
    const auto bridge = std::make_shared<Bridge>(window::Window::wake);
    run.loop().add([bridge](os::Waiter&) {});
    bridge->attach(run);
    App app(*bridge, {options.inspects, PanelView::fit_whole, options.is_muted}, options.scale);
    std::atomic<bool> is_over = false;
    std::exception_ptr failure;
    std::thread worker([&] {
        try {
            serve();
        } catch (...) {
            failure = std::current_exception();
        }
        is_over = true;
        window::Window::wake();
    });
    while (!is_over && app.turn()) {
    }
    run.close();
    worker.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace smartlcd::desktop
