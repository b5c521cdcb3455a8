// A lamp on pin 13 that a key on the display switches. It counts the presses in its EEPROM.
#include <EEPROM.h>

#if defined(ESP32) || defined(__AVR_ATmega2560__)
#define display Serial2
#else
#include <SoftwareSerial.h>
SoftwareSerial display(10, 11);
#endif

const int lampPin = 13;
const byte tail[] = {0xCC, 0x33, 0xC3, 0x3C};
int16_t presses;

void setup() {
  Serial.begin(115200);
  display.begin(38400);
  pinMode(lampPin, OUTPUT);
#ifdef ESP32
  EEPROM.begin(sizeof presses);
#endif
  EEPROM.get(0, presses);
  presses = max(presses, 0);
  show();
  Serial.println("ready");
}

void loop() {
  byte report[9];  // AA 78, the page, the key and the tail
  if (!display.available()) return;
  if (display.peek() != 0xAA) {
    display.read();
  } else if (display.readBytes(report, sizeof report) == sizeof report && report[1] == 0x78) {
    digitalWrite(lampPin, !digitalRead(lampPin));
    EEPROM.put(0, ++presses);
#ifdef ESP32
    EEPROM.commit();
#endif
    show();
  }
}

void show() {
  const char* state = digitalRead(lampPin) ? "On" : "Off";
  send(0x42, 0x000080, (const byte*)state, strlen(state) + 1);
  const byte count[] = {highByte(presses), lowByte(presses)};
  send(0x3D, 0x080000, count, sizeof count);
}

void send(byte command, uint32_t address, const byte* data, size_t size) {
  display.write(0xAA);
  display.write(command);
  for (int shift = 24; shift >= 0; shift -= 8) display.write(byte(address >> shift));
  display.write(data, size);
  display.write(tail, sizeof tail);
}
