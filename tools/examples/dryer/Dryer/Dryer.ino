// A tumble dryer's panel, for an ESP32 or a Mega. `smartlcd explore` finds nothing in it until you add a bug.
const uint32_t statusVp = 0x000080, loadVp = 0x000100, percentVp = 0x080000, minutesVp = 0x080002;
const byte homePage = 0, firstTip = 2, lastTip = 3;
const byte startKey = 0, stopKey = 1;
const byte tail[] = {0xCC, 0x33, 0xC3, 0x3C};

char load[21] = "towels";
long minutes = 30;
bool isRunning;
unsigned long startedAt, shownAt;
byte packet[40];
size_t size;

void setup() {
  Serial.begin(115200);
  Serial2.begin(115200);
  Serial.println("ready");
}

void loop() {
  while (Serial2.available()) take(Serial2.read());
  if (millis() - shownAt >= 500) show();
  delay(5);
}

void take(byte next) {
  if (size == sizeof packet) size = 0;
  if (size > 0 || next == 0xAA) packet[size++] = next;
  if (size < 6 || memcmp(packet + size - 4, tail, 4) != 0) return;
  size = 0;
  if (packet[1] == 0x78) onKey(packet[3], packet[4]);
  if (packet[1] != 0x77) return;
  const uint32_t address = uint32_t(packet[3]) << 16 | packet[4] << 8 | packet[5];
  if (address == minutesVp) minutes = max(packet[7], byte(1));
  if (address == loadVp) strncpy(load, (const char*)packet + 6, sizeof load - 1);
}

void onKey(byte page, byte key) {
  if (page >= firstTip) {
    const byte next[] = {0xAA, 0x70, 0, byte(page < lastTip ? page + 1 : homePage)};
    Serial2.write(next, sizeof next);
    Serial2.write(tail, sizeof tail);
  } else if (key == startKey && !isRunning) {
    Serial.println("started");
    startedAt = millis();
    isRunning = true;
  } else if (key == stopKey) {
    isRunning = false;
  }
}

// It sends everything each time, so the display recovers from a power cut.
void show() {
  shownAt = millis();
  const long percent = long(millis() - startedAt) / (600 * minutes);
  if (percent >= 100) isRunning = false;
  char status[32];
  snprintf(status, sizeof status, "%s %.12s", isRunning ? "Drying" : "Ready:", load);
  send(0x42, statusVp, (const byte*)status, strlen(status) + 1);
  send(0x42, loadVp, (const byte*)load, strlen(load) + 1);
  sendNumber(percentVp, isRunning ? percent : 0);
  sendNumber(minutesVp, minutes);
}

void sendNumber(uint32_t address, int value) {
  const byte data[] = {highByte(value), lowByte(value)};
  send(0x3D, address, data, sizeof data);
}

void send(byte command, uint32_t address, const byte* data, size_t count) {
  Serial2.write(0xAA);
  Serial2.write(command);
  for (int shift = 24; shift >= 0; shift -= 8) Serial2.write(byte(address >> shift));
  Serial2.write(data, count);
  Serial2.write(tail, sizeof tail);
}
