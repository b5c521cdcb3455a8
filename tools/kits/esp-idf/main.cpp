#include "tools/kits/core/scheduler.hpp"

extern "C" void app_main();

int main() {
    app_main();
    smartlcd::kit::end_task(smartlcd::kit::current_task());
}
