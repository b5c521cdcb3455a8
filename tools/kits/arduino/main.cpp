#include <Arduino.h>

#include "tools/kits/core/scheduler.hpp"

[[gnu::weak]] void serialEvent();
[[gnu::weak]] void serialEvent1();
[[gnu::weak]] void serialEvent2();

int main() {
    using namespace smartlcd::kit;
    current_task().name = "loopTask";
    for (setup();; poll(Poll::pass)) {
        loop();
        if (serialEvent != nullptr && Serial.available() > 0) serialEvent();
        if (serialEvent1 != nullptr && Serial1.available() > 0) serialEvent1();
        if (serialEvent2 != nullptr && Serial2.available() > 0) serialEvent2();
    }
}
