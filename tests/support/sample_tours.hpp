// A walk through each real project that has keys, as steps. Played in this process, and with a real mouse.
#pragma once

#include <array>

namespace smartlcd::test {

struct Tour {
    const char* sample;
    const char* steps;
};

constexpr const char* monitor_tour = R"(
    tap 750 30; tap key Level; tap key OK; expect-vp 0xFFFF21 31..33
    tap 400 20; tap key Hour+; tap key OK; expect-text 13:00:00
    page 1; tap 680 170; type "net\n"; expect-vp 0x900 net; tap 680 235; type "key\n"; expect-vp 0x80 key)";

constexpr auto sample_tours = std::to_array<Tour>({
    {"thermostat", R"(
        command N16_write 0x080000 445; expect-text 44.5; tap 455 25; expect-no-text "KAYIT BASARILI"
        drag 20 173 170 173; expect-vp 0x080004 49..52; tap 386 100; expect-vp 0x080006 25..27
        tap 237 245; expect-text "KAYIT EDiLiYOR..."; tap 382 57; expect-no-text "KAYIT EDiLiYOR...")"},
    {"keypad", R"(
        tap 70 95; tap 180 95; tap 280 95; expect-text 123; tap 390 137; expect-text 12
        forget; tap 390 220; expect AA 78 00 00 0F CC 33 C3 3C)"},
    {"meter",
     "tap 80 350; expect-vp 0x080000 10; tap 250 355; expect-vp 0x080000 0; tap 80 350; tap 80 350; "
     "expect-vp 0x080000 20"},
    {"product-demo", R"(
        tap 560 160; tap 590 350; tap 520 350; tap 670 350; tap 520 430; tap 745 390; expect-text 21:30:00
        tap 400 310; tap 290 185; tap 340 325; expect-vp 0x100 GBP
        tap 400 50; tap 560 310; tap 130 430; tap 490 430; expect-text 2068; tap 400 50
        tap 260 310; tap 400 170; tap key h; tap key i; tap key OK; expect-vp 0x80 hi)"},
    {"machine-monitor", monitor_tour},
    {"machine-monitor/Output", monitor_tour},
    {"bus-console",
     "tap 110 190; expect-page 1; tap 110 190; expect-page 2; page 0; tap 700 380; expect-page 1; page 5; "
     "wait 100ms"},
});

}  // namespace smartlcd::test
