#include "base/error.hpp"
#include "console.hpp"
#include "window.hpp"

namespace smartlcd::cli {

int run(RunOptions options) {
    if (options.live.uses_stdio && !options.live.host.empty())
        fail("--stdio and a host command exclude each other: the host needs a port to open");
    options.live.has_real_clock = options.clock == "real";
    options.live.stop = &os::catch_stop_requests();
    options.live.ends_with_firmware = options.is_headless && options.live.control.empty();
    options.module.setup.firmware.is_build_given_up = [stop = options.live.stop] { return stop->is_made(); };
    show_firmware(options.module.setup, options.live.uses_stdio);
    Trace trace(options.module);
    runner::LiveRun live(options.module.setup, options.live, print_note, trace.observers());
    print_caveat(live.session());
    const auto serve = [&] {
        for (const std::string& address : live.publish())
            (options.live.uses_stdio ? print_note : print_result)("port: " + address);
        live.serve();
    };
    if (options.is_headless) {
        serve();
    } else {
        run_in_window(live, options, serve);
    }
    const auto failure = live.host_failure();
    if (failure) print_note("the host " + failure->description);
    live.finish();
    const int status = conclude(live.session().log(), options.module);
    return failure ? failure->status : has_firmware_failed(live.session()) ? exit_check_failed : status;
}

}  // namespace smartlcd::cli
