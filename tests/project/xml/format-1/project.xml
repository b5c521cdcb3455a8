<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Thermostat" model="HMT040ATA-D" width="480" height="480" start-page="boot" ack="false" saver-time="5min" saver-page="night" code-page="1252" script="script.lua">
  <variable address="0x000080" name="place" />
  <variable address="0x000100" name="link" />
  <variable address="0x000180" name="pin" />
  <variable address="0x001000" name="product" />
  <variable address="0x060000" name="history" />
  <variable address="0x080000" name="room" />
  <variable address="0x080002" name="setpoint" />
  <variable address="0x080004" name="heating" />
  <variable address="0x080006" name="humidity" />
  <variable address="0x080008" name="signal" />
  <variable address="0x08000A" name="options" />
  <variable address="0x08000C" name="limit" />
  <variable address="0x08000E" name="alarms" />
  <variable address="0x080010" name="booted" />
  <variable address="0xFFFF00" name="boost-control" />
  <variable address="0xFFFF21" name="backlight" />
  <font id="160" name="small" width="9" height="18" smooth="true" />
  <font id="161" name="label" width="11" height="22" face="bold" smooth="true" />
  <font id="162" name="title" width="15" height="29" face="bold" smooth="true" />
  <font id="163" name="huge" width="52" height="78" kind="digits" face="tall-digits" smooth="true" />
  <icon id="0" name="on" file="icons/0000.png" />
  <icon id="1" name="off" file="icons/0001.png" />
  <icon id="2" name="knob" file="icons/0002.png" />
  <icon id="3" name="signal-0" file="icons/0003.png" />
  <icon id="4" name="signal-1" file="icons/0004.png" />
  <icon id="5" name="signal-2" file="icons/0005.png" />
  <icon id="6" name="signal-3" file="icons/0006.png" />
  <icon id="7" name="warning" file="icons/0007.png" />
  <animation id="0" name="flame">
    <frame file="animations/000-000.png" />
    <frame file="animations/000-001.png" />
    <frame file="animations/000-002.png" />
    <frame file="animations/000-003.png" />
  </animation>
  <page id="0" name="home" color="#081018">
    <string id="0" box="20 16 260 24" vp="place" font="161" color="#DEE3EF" />
    <clock id="0" box="350 16 70 24" format="HH:mm" font="161" color="#DEE3EF" align="right" />
    <indexed-icon id="0" box="434 15 28 22" vp="signal" first="signal-0" max="3" />
    <tachometer id="0" box="70 56 340 340" vp="setpoint" mode="donut-mix" min="100" max="300" start="315" sweep="270" color="#FFD34A" end-color="#FF3C29" track-color="#212839" thickness="24" />
    <ring-slider id="4" name="dial" box="56 42 368 368" vp="setpoint" min="100" max="300" start="315" sweep="270" inner-radius="124" />
    <animation id="0" box="226 108 28 38" animation="flame" interval="160ms" loop="true" enable-vp="heating" />
    <number id="0" box="130 162 196 78" vp="setpoint" decimals="1" font="163" color="#FFFFFF" align="right" />
    <static-string id="0" box="328 164 34 30" text="°C" font="162" color="#8C9AAD" />
    <static-string id="1" box="150 256 80 20" text="ROOM" font="160" color="#8C9AAD" align="center" />
    <static-string id="2" box="250 256 80 20" text="HUMIDITY" font="160" color="#8C9AAD" align="center" />
    <number id="1" box="140 276 78 30" vp="room" decimals="1" font="162" color="#DEE3EF" align="right" />
    <static-string id="3" box="219 276 16 30" text="°" font="162" color="#8C9AAD" />
    <number id="2" box="250 276 46 30" vp="humidity" font="162" color="#DEE3EF" align="right" />
    <static-string id="4" box="298 276 16 30" text="%" font="162" color="#8C9AAD" />
    <rectangle box="168 338 64 56" color="#293042" radius="28" />
    <static-string id="5" box="168 338 64 56" text="-" font="162" color="#FFFFFF" align="center" valign="middle" />
    <long-press id="2" name="cooler" box="168 338 64 56" vp="setpoint" step="-5" min="100" max="300" pressed="invert" report="none" />
    <rectangle box="248 338 64 56" color="#293042" radius="28" />
    <static-string id="6" box="248 338 64 56" text="+" font="162" color="#FFFFFF" align="center" valign="middle" />
    <long-press id="3" name="warmer" box="248 338 64 56" vp="setpoint" step="5" min="100" max="300" pressed="invert" report="none" />
    <rectangle box="20 416 212 48" color="#182029" radius="10" />
    <static-string id="7" box="20 416 212 48" text="History" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="0" name="history" box="20 416 212 48" target="history" pressed="invert" report="release" />
    <rectangle box="248 416 212 48" color="#182029" radius="10" />
    <static-string id="8" box="248 416 212 48" text="Settings" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="1" name="settings" box="248 416 212 48" target="settings" pressed="invert" report="release" />
    <swipe id="0" left="history" right="settings" />
  </page>
  <page id="1" name="history" color="#081018">
    <rectangle box="16 14 56 44" color="#293042" radius="10" />
    <static-string id="0" box="16 14 56 44" text="←" font="162" color="#FFFFFF" align="center" valign="middle" />
    <key id="0" name="back" box="16 14 56 44" target="home" pressed="invert" report="release" />
    <static-string id="1" box="88 14 300 44" text="Room temperature" font="162" color="#FFFFFF" valign="middle" />
    <rectangle box="16 74 448 270" color="#182029" radius="12" />
    <static-string id="2" box="24 89 30 20" text="30°" font="160" color="#8C9AAD" />
    <rectangle box="58 98 390 1" color="#293042" />
    <static-string id="3" box="24 161 30 20" text="25°" font="160" color="#8C9AAD" />
    <rectangle box="58 170 390 1" color="#293042" />
    <static-string id="4" box="24 233 30 20" text="20°" font="160" color="#8C9AAD" />
    <rectangle box="58 242 390 1" color="#293042" />
    <static-string id="5" box="24 305 30 20" text="15°" font="160" color="#8C9AAD" />
    <rectangle box="58 314 390 1" color="#293042" />
    <graph id="0" box="58 98 390 217" vp="history" min="150" max="300" dot-width="3" thickness="3" color="#FF8A39" />
    <rectangle box="16 360 448 104" color="#182029" radius="12" />
    <static-string id="6" box="36 374 200 20" text="BOOST TIMER" font="160" color="#8C9AAD" />
    <timer id="0" box="36 406 120 30" vp="0x02FFE0" format="mm:ss" font="162" color="#FFFFFF" />
    <rectangle box="204 386 120 52" color="#293042" radius="10" />
    <static-string id="7" box="204 386 120 52" text="+15 min" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="1" name="more" box="204 386 120 52" call="add" vp="0x02FFE0" value="900" max="5400" pressed="invert" />
    <rectangle box="336 386 112 52" color="#DE6118" radius="10" />
    <static-string id="8" box="336 386 112 52" text="Start" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="2" name="start" box="336 386 112 52" call="set" vp="boost-control" value="1" pressed="invert" />
    <swipe id="0" right="home" />
  </page>
  <page id="2" name="settings" color="#081018">
    <rectangle box="16 14 56 44" color="#293042" radius="10" />
    <static-string id="0" box="16 14 56 44" text="←" font="162" color="#FFFFFF" align="center" valign="middle" />
    <key id="0" name="back" box="16 14 56 44" target="home" pressed="invert" report="release" />
    <static-string id="1" box="88 14 300 44" text="Settings" font="162" color="#FFFFFF" valign="middle" />
    <rectangle box="16 74 448 52" color="#182029" radius="12" />
    <static-string id="2" box="32 74 160 52" text="Name" font="161" color="#DEE3EF" valign="middle" />
    <string id="0" box="190 74 258 52" vp="place" font="161" color="#FF8A39" align="right" valign="middle" />
    <key id="1" name="name" box="16 74 448 52" call="keyboard-english" vp="place" max-length="20" />
    <rectangle box="16 134 448 52" color="#182029" radius="12" />
    <static-string id="3" box="32 134 160 52" text="Eco mode" font="161" color="#DEE3EF" valign="middle" />
    <switch id="2" name="eco" box="384 143 64 34" vp="options" on="on" off="off" />
    <rectangle box="16 194 448 52" color="#182029" radius="12" />
    <static-string id="4" box="32 194 160 52" text="Brightness" font="161" color="#DEE3EF" valign="middle" />
    <progress-bar id="0" box="220 217 214 6" vp="backlight" min="4" max="63" color="#FF8A39" back-color="#394552" />
    <slider id="3" name="brightness" box="220 198 214 44" vp="backlight" min="4" max="63" knob="knob" />
    <rectangle box="16 254 448 52" color="#182029" radius="12" />
    <static-string id="5" box="32 254 160 52" text="Alarm above" font="161" color="#DEE3EF" valign="middle" />
    <number id="0" box="320 254 102 52" vp="limit" decimals="1" font="161" color="#FF8A39" align="right" valign="middle" />
    <static-string id="6" box="426 254 22 52" text="°C" font="161" color="#FF8A39" valign="middle" />
    <key id="4" name="limit" box="16 254 448 52" call="keyboard-number" vp="limit" min="200" max="450" decimals="1" />
    <qr-code id="0" box="16 318 146 146" vp="link" />
    <static-string id="7" box="180 320 284 40" text="Scan to pair a phone." font="160" color="#8C9AAD" />
    <string id="1" box="180 354 284 24" vp="pin" mask="•" font="161" color="#FF8A39" />
    <rectangle box="180 412 134 52" color="#293042" radius="10" />
    <static-string id="8" box="180 412 134 52" text="Set PIN" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="5" name="pin" box="180 412 134 52" call="keyboard-password" vp="pin" max-length="6" pressed="invert" />
    <rectangle box="326 412 138 52" color="#293042" radius="10" />
    <static-string id="9" box="326 412 138 52" text="Set clock" font="161" color="#FFFFFF" align="center" valign="middle" />
    <key id="6" name="clock" box="326 412 138 52" call="adjust-rtc" pressed="invert" />
    <swipe id="0" left="home" />
  </page>
  <page id="3" name="alarm" color="#B52418">
    <static-icon id="0" box="174 56 132 120" icon="warning" />
    <static-string id="0" box="0 196 480 30" text="Room too hot" font="162" color="#FFFFFF" align="center" />
    <number id="0" box="130 244 196 78" vp="room" decimals="1" font="163" color="#FFFFFF" align="right" />
    <static-string id="1" box="328 246 34 30" text="°C" font="162" color="#FFFFFF" />
    <static-string id="2" box="140 336 140 20" text="Alarms logged:" font="160" color="#FFFFFF" />
    <number id="1" box="280 336 60 20" vp="alarms" font="160" color="#FFFFFF" />
    <rectangle box="120 392 240 56" radius="28" />
    <static-string id="3" box="120 392 240 56" text="Acknowledge" font="161" color="#B52418" align="center" valign="middle" />
    <key id="0" name="acknowledge" box="120 392 240 56" pressed="invert" report="release" />
  </page>
  <page id="4" name="night" color="#000000">
    <round-clock id="0" box="60 30 360 360" color="#DEE3EF" second-color="#FF8A39">
      <face color="#081018" major-marks="12" major-color="#DEE3EF" minor-color="#394552" label-font="161" label-color="#8C9AAD" />
    </round-clock>
    <clock id="0" box="0 416 480 30" format="W YYYY-MM-dd" font="162" color="#8C9AAD" align="center" />
  </page>
  <page id="9" name="boot" color="#000000">
    <function call="set" vp="product" value="thermostat" />
    <function call="set" vp="place" value="Living room" />
    <function call="set" vp="link" value="https://example.com/pair/7F3A" />
    <function call="set" vp="setpoint" value="215" />
    <function call="set" vp="limit" value="300" />
    <function call="set" vp="booted" value="1" />
    <virtual-key id="0" monitor="booted" target="home" />
  </page>
</smartlcd>
