#include <EEPROM.h>
#include <Preferences.h>
#include <SPI.h>
#include <Ticker.h>
#include <Wire.h>
#include <esp_task_wdt.h>

#include <chrono>
#include <iostream>
#include <thread>

#include "cases.h"

// The C library has functions of these names.
namespace sketch {
extern "C" {
bool send = false;
}
}  // namespace sketch

namespace {

struct Page : Print {
    using Print::write;
    size_t write(uint8_t value) override { return text.concat(static_cast<char>(value)) ? 1 : 0; }
    String text;
};

struct Script : Stream {
    explicit Script(const char* text) : rest(text) {}
    size_t write(uint8_t /*value*/) override { return 0; }
    int available() override { return static_cast<int>(strlen(rest)); }
    int peek() override { return *rest == '\0' ? -1 : *rest; }
    int read() override { return *rest == '\0' ? -1 : *rest++; }
    const char* rest;
};

/// As some libraries do, before setup().
const bool was_opened_early = (Serial1.begin(115200), true);

void strings() {
    CHECK(String(255, HEX) == "ff" && String(-1, HEX) == "ffffffff" && String(-7L) == "-7" &&
          String(5, BIN) == "101");
    CHECK(String(2.5, 0) == "3" && String(3.14159F) == "3.14" && String('a') == "a" &&
          String(uint8_t{65}) == "65");
    String text = "T=" + String(21) + ',' + 1.5 + F(" ok") + 7UL;
    CHECK(text == "T=21,1.50 ok7" && text.length() == 13 && text[99] == '\0');
    CHECK(text.indexOf('=') == 1 && text.indexOf("x") == -1 && text.lastIndexOf('1') == 5);
    CHECK(text.substring(2, 4).toInt() == 21 && text.substring(9, 5).toFloat() == 1.5F &&
          text.substring(99).isEmpty());
    text.replace("1", "11");
    text.remove(5);
    text.toLowerCase();
    CHECK(text == "t=211" && text.startsWith("t=") && text.endsWith("11") && text.equalsIgnoreCase("T=211"));
    text = " \r\nab \n";
    text.trim();
    char buffer[16];
    text.toCharArray(buffer, 2);
    CHECK(text == "ab" && text < "b" && strcmp(buffer, "a") == 0);
    CHECK(strcmp(dtostrf(1.25, 6, 2, buffer), "  1.25") == 0 && strcmp(itoa(-12, buffer, 10), "-12") == 0);
    const String none = nullptr;
    const bool is_valid = none;
    CHECK(is_valid && none == nullptr && text != nullptr && B00001111 == 15 && !sketch::send);
    CHECK(map(512, 0, 1023, 0, 100) == 50 && constrain(7, 0, 5) == 5 && min(1, 2L) == 1 && word(1, 2) == 258);
}

void printing() {
    Page page;
    CHECK(page.print(255, HEX) == 2 && page.println(uint8_t{7}) == 3);
    page.print(1.005, 1);
    page.print('c');
    page.print(F("f"));
    page.println(-1.5);
    page.printf("%03d", 5);
    CHECK(page.text == "FF7\r\n1.0cf-1.50\r\n005");

    Script script("x=-12, y=3.5;OK rest\nend");
    char buffer[8] = {};
    CHECK(script.parseInt() == -12 && script.parseFloat() == 3.5F && script.find("OK ") && millis() == 0);
    CHECK(script.readBytesUntil('\n', buffer, sizeof buffer) == 4 && strcmp(buffer, "rest") == 0);
    script.setTimeout(250);
    CHECK(script.readString() == "end" && millis() == 250);
}

void wire_time() {
    CHECK(was_opened_early && Serial1 && !Serial2 && Serial2.write(1) == 0);
    CHECK(Serial1.write(handshake, sizeof handshake) == 6 && micros() == 0 &&
          Serial1.availableForWrite() == 122);
    Serial1.flush();
    CHECK(micros() == 520);
    while (Serial1.available() == 0) {
    }
    // Assumed: the module answers after 500 microseconds.
    CHECK(micros() == 521 + 500 + 86);
    uint8_t reply[REPLY_SIZE + 1];
    Serial1.setTimeout(10);
    CHECK(Serial1.readBytes(reply, sizeof reply) == REPLY_SIZE && reply[2] == 'T' && millis() == 14);
    const unsigned long start = micros();
    for (int i = 0; i < 228; ++i) Serial1.write(' ');
    CHECK(micros() - start == 8680 || micros() - start == 8681);
}

void clocks() {
    while (millis() < 1500) {
    }
    CHECK(micros() == 1'500'000);
    digitalWrite(2, HIGH);
    delay(1);
    while (micros() < 1'501'050) {
    }
    CHECK(micros() < 1'501'056);
    const auto start = std::chrono::steady_clock::now();
    std::this_thread::sleep_for(std::chrono::seconds(2));
    CHECK(std::chrono::steady_clock::now() - start == std::chrono::seconds(2) && time(nullptr) == 3);
    std::cout << "from cout" << std::endl;
}

void pins() {
    static volatile int edges;
    pinMode(4, INPUT_PULLUP);
    pinMode(5, OUTPUT);
    CHECK(digitalRead(4) == HIGH && analogRead(A0) == 2048 && analogReadMilliVolts(36) == 1650);
    analogReadResolution(10);
    CHECK(analogRead(36) == 512);
    attachInterrupt(
        digitalPinToInterrupt(4), [] { edges = edges + 1; }, FALLING);
    delay(100);
    digitalWrite(5, HIGH);
    delayMicroseconds(10);
    digitalWrite(5, LOW);
    while (edges == 0) yield();
}

void timers() {
    static volatile int alarms;
    static int ticks;
    Ticker ticker;
    ticker.attach_ms(
        4, [](int step) { ticks += step; }, 10);
    hw_timer_t* timer = timerBegin(0, 80, true);
    timerAttachInterrupt(
        timer, [] { alarms = alarms + 1; }, true);
    timerAlarmWrite(timer, 2500, true);
    timerAlarmEnable(timer);
    while (alarms < 4) continue;
    CHECK(micros() == 10000 && ticks == 20);
    CHECK(ledcAttach(5, 5000, 10) && ledcWrite(5, 512) && digitalRead(5) == HIGH && !ledcWrite(6, 1));
}

void not_opened() {
    Serial.begin(9600);
    Serial.println("hello");
    Serial2.write(handshake, sizeof handshake);
}

void empty_buses() {
    Wire.begin();
    Wire.beginTransmission(0x40);
    Wire.write(1);
    CHECK(Wire.endTransmission() == 2 && Wire.requestFrom(0x40, 2) == 0 && Wire.read() == -1 &&
          SPI.transfer(0) == 0xFF);
}

void storage() {
    Preferences settings;
    CHECK(EEPROM.begin(8) && !settings.begin("never", true) && settings.begin("app"));
    const int starts = settings.getInt("starts", 0) + 1;
    printf("start %d, byte %d, name '%s'\n", starts, EEPROM.read(0),
           settings.getString("name", "none").c_str());
    CHECK(settings.putInt("starts", starts) == 4 && settings.getUInt("starts", 9) == 9 &&
          settings.putString("name", "Ada") == 3);
    CHECK(settings.putInt("a-key-of-16-chars", 1) == 0 && isnan(settings.getFloat("none")));
    CHECK(settings.putBool("gone", true) == 1 && settings.remove("gone") && !settings.isKey("gone"));
    EEPROM.write(0, starts);
    EEPROM.commit();
    EEPROM.write(0, 99);
}

void write_through(volatile int* pointer) {
    *pointer = 1;  // the place of null_pointer
}

void null_pointer() {
    write_through(nullptr);
}

void null_function() {
    void (*volatile function)() = nullptr;
    function();  // the place of null_function
}

int descend(int depth) {
    return depth < 0 ? 0 : descend(depth + 1) + 1;
}

void recursion() {
    descend(0);
}

void overflow() {
    static volatile std::size_t size = 200;
    char text[12];
    memset(text, 'x', size);
}

void spin() {
    for (volatile bool is_done = false; !is_done;) continue;  // the place of spin
}

void watchdog() {
    printf("reason %d\n", esp_reset_reason());
    esp_task_wdt_init(2, true);
    esp_task_wdt_add(nullptr);
    delay(1500);
    esp_task_wdt_reset();
    delay(9000);  // the place of watchdog
}

void restart() {
    printf("reason %d\n", esp_reset_reason());
    if (esp_reset_reason() != ESP_RST_SW) EspClass::restart();
}

void send_on(HardwareSerial& port, unsigned long baud, uint32_t config) {
    Serial.begin(9600);
    Serial.println("h\xC2\xAAllo");
    port.begin(baud, config, 16, 17);
    port.write(handshake, sizeof handshake);
}

void second_port() {
    send_on(Serial2, 115200, SERIAL_8N1);
}
void shared_port() {
    send_on(Serial, 115200, SERIAL_8N1);
    Serial.println("after");
}
void slow_port() {
    send_on(Serial2, 9600, SERIAL_8N1);
}
void even_parity() {
    send_on(Serial2, 115200, SERIAL_8E1);
}
void two_stop_bits() {
    send_on(Serial2, 115200, SERIAL_8N2);
}

void late() {
    delay(7000);
    second_port();
}

void nextion() {
    Serial.begin(115200);
    Serial.println("starting");
    Serial1.print("n0.val=5\xFF\xFF\xFFpage 1\xFF\xFF\xFF");
}

void listener() {
    Serial.begin(115200);
    Serial.println("waiting");
    while (Serial1.available() < 9) {
    }
    CHECK(Serial.available() == 0 && Serial1.read() == 0xAA);
}

void new_rate() {
    const uint8_t to_9600[] = {0xAA, 0xE0, 0x55, 0xAA, 0x5A, 0xA5, 0x03, 0x83, 0x00, 0xCC, 0x33, 0xC3, 0x3C};
    uint8_t reply[REPLY_SIZE];
    Serial1.write(to_9600, sizeof to_9600);
    CHECK(Serial1.readBytes(reply, 2) == 2 && reply[0] == ':');
    Serial1.updateBaudRate(9600);
    Serial1.write(handshake, sizeof handshake);
    CHECK(Serial1.readBytes(reply, sizeof reply) == sizeof reply && reply[2] == 'T');
}

void chatter() {
    for (uint8_t count = 0;; delayMicroseconds(random(3000))) {
        const uint8_t packet[] = {0xAA, 0x3D, 0, 8, 0, 0, 0, ++count, 0xCC, 0x33, 0xC3, 0x3C};
        Serial1.write(packet, sizeof packet);
        while (Serial1.read() >= 0) ++count;
    }
}

}  // namespace

void setup() {
    RUN(strings), RUN(printing), RUN(wire_time), RUN(clocks), RUN(pins), RUN(empty_buses), RUN(storage);
    RUN(null_pointer), RUN(null_function), RUN(recursion), RUN(spin), RUN(watchdog), RUN(restart);
    RUN(second_port), RUN(shared_port), RUN(slow_port), RUN(even_parity), RUN(two_stop_bits), RUN(late);
    RUN(overflow), RUN(timers), RUN(not_opened), RUN(nextion), RUN(listener), RUN(new_rate), RUN(chatter);
}

void loop() {}
