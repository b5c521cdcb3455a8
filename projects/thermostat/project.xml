<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Thermostat" model="HMT040ATA-D" width="480" height="480" start-page="boot"
          ack="off" code-page="1252" saver-time="5min" saver-page="night" script="alarm.lua">
  <variable name="room" address="0x080000"/>
  <variable name="setpoint" address="0x080002"/>
  <variable name="heating" address="0x080004"/>
  <variable name="humidity" address="0x080006"/>
  <variable name="signal" address="0x080008"/>
  <variable name="options" address="0x08000A"/>
  <variable name="limit" address="0x08000C"/>
  <variable name="alarms" address="0x08000E"/>
  <variable name="booted" address="0x080010"/>
  <variable name="place" address="0x000080"/>
  <variable name="link" address="0x000100"/>
  <variable name="pin" address="0x000180"/>
  <variable name="product" address="0x001000"/>
  <variable name="history" address="0x060000"/>
  <variable name="backlight" address="0xFFFF21"/>
  <variable name="boost-control" address="0xFFFF00"/>

  <font name="small" width="9" height="18" smooth="true"/>
  <font name="label" width="11" height="22" face="bold" smooth="true"/>
  <font name="title" width="15" height="29" face="bold" smooth="true"/>
  <font name="huge" width="52" height="78" kind="digits" face="tall-digits" smooth="true"/>

  <icon name="on" width="64" height="34">
    <rectangle box="0 0 64 34" radius="17" color="#FF8A3D"/>
    <ellipse box="34 4 26 26" color="white"/>
  </icon>
  <icon name="off" width="64" height="34">
    <rectangle box="0 0 64 34" radius="17" color="#3A4556"/>
    <ellipse box="4 4 26 26" color="#AAB4C4"/>
  </icon>
  <icon name="knob" width="28" height="28">
    <ellipse box="0 0 28 28" color="white"/>
  </icon>
  <icon name="signal-0" width="28" height="22">
    <rectangle box="0 14 7 8" radius="2" color="#3A4556"/>
    <rectangle box="10 7 7 15" radius="2" color="#3A4556"/>
    <rectangle box="20 0 7 22" radius="2" color="#3A4556"/>
  </icon>
  <icon name="signal-1" width="28" height="22">
    <rectangle box="0 14 7 8" radius="2" color="#DCE3EE"/>
    <rectangle box="10 7 7 15" radius="2" color="#3A4556"/>
    <rectangle box="20 0 7 22" radius="2" color="#3A4556"/>
  </icon>
  <icon name="signal-2" width="28" height="22">
    <rectangle box="0 14 7 8" radius="2" color="#DCE3EE"/>
    <rectangle box="10 7 7 15" radius="2" color="#DCE3EE"/>
    <rectangle box="20 0 7 22" radius="2" color="#3A4556"/>
  </icon>
  <icon name="signal-3" width="28" height="22">
    <rectangle box="0 14 7 8" radius="2" color="#DCE3EE"/>
    <rectangle box="10 7 7 15" radius="2" color="#DCE3EE"/>
    <rectangle box="20 0 7 22" radius="2" color="#DCE3EE"/>
  </icon>
  <icon name="warning" width="132" height="120">
    <polygon points="66,8 124,112 8,112" color="white"/>
    <line points="66,8 124,112 8,112 66,8" thickness="14" color="white"/>
    <line points="66,42 66,76" thickness="13" color="#B3261E"/>
    <ellipse box="58 90 16 16" color="#B3261E"/>
  </icon>
  <animation name="flame">
    <frame width="28" height="38">
      <polygon points="14,0 25.5,20 2.5,20" color="#FF8A3D"/>
      <ellipse box="1 12 26 26" color="#FF8A3D"/>
      <ellipse box="8 22 12 14" color="#FFE08A"/>
    </frame>
    <frame width="28" height="38">
      <polygon points="18,0 25.5,20 2.5,20" color="#FF8A3D"/>
      <ellipse box="1 12 26 26" color="#FF8A3D"/>
      <ellipse box="8 22 12 14" color="#FFE08A"/>
    </frame>
    <frame width="28" height="38">
      <polygon points="14,0 25.5,20 2.5,20" color="#FF8A3D"/>
      <ellipse box="1 12 26 26" color="#FF8A3D"/>
      <ellipse box="8 22 12 14" color="#FFE08A"/>
    </frame>
    <frame width="28" height="38">
      <polygon points="10,0 25.5,20 2.5,20" color="#FF8A3D"/>
      <ellipse box="1 12 26 26" color="#FF8A3D"/>
      <ellipse box="8 22 12 14" color="#FFE08A"/>
    </frame>
  </animation>

  <page id="0" name="home" color="#0E131B">
    <string box="20 16 260 24" vp="place" font="label" color="#DCE3EE"/>
    <clock box="350 16 70 24" format="HH:mm" font="label" color="#DCE3EE" align="right"/>
    <indexed-icon box="434 15 28 22" vp="signal" first="signal-0" min="0" max="3"/>
    <tachometer box="70 56 340 340" vp="setpoint" mode="donut-mix" min="100" max="300" start="315" sweep="270"
                thickness="24" color="#FFD24D" end-color="#FF3D2D" track-color="#222B39"/>
    <ring-slider id="4" name="dial" box="56 42 368 368" vp="setpoint" min="100" max="300" start="315" sweep="270"
                 inner-radius="124"/>
    <animation box="226 108 28 38" animation="flame" loop="true" interval="160ms" enable-vp="heating"/>
    <number box="130 162 196 78" vp="setpoint" decimals="1" font="huge" color="white" align="right"/>
    <static-string box="328 164 34 30" text="°C" font="title" color="#8C99AD"/>
    <static-string box="150 256 80 20" text="ROOM" font="small" color="#8C99AD" align="center"/>
    <static-string box="250 256 80 20" text="HUMIDITY" font="small" color="#8C99AD" align="center"/>
    <number box="140 276 78 30" vp="room" decimals="1" font="title" color="#DCE3EE" align="right"/>
    <static-string box="219 276 16 30" text="°" font="title" color="#8C99AD"/>
    <number box="250 276 46 30" vp="humidity" font="title" color="#DCE3EE" align="right"/>
    <static-string box="298 276 16 30" text="%" font="title" color="#8C99AD"/>
    <rectangle box="168 338 64 56" radius="28" color="#2A3342"/>
    <static-string box="168 338 64 56" text="-" font="title" color="white" align="center" valign="middle"/>
    <long-press box="168 338 64 56" id="2" name="cooler" vp="setpoint" step="-5" min="100" max="300" report="none" pressed="invert"/>
    <rectangle box="248 338 64 56" radius="28" color="#2A3342"/>
    <static-string box="248 338 64 56" text="+" font="title" color="white" align="center" valign="middle"/>
    <long-press box="248 338 64 56" id="3" name="warmer" vp="setpoint" step="5" min="100" max="300" report="none" pressed="invert"/>
    <rectangle box="20 416 212 48" radius="10" color="#1A212C"/>
    <static-string box="20 416 212 48" text="History" font="label" color="white" align="center" valign="middle"/>
    <key box="20 416 212 48" id="0" name="history" target="history" report="release" pressed="invert"/>
    <rectangle box="248 416 212 48" radius="10" color="#1A212C"/>
    <static-string box="248 416 212 48" text="Settings" font="label" color="white" align="center" valign="middle"/>
    <key box="248 416 212 48" id="1" name="settings" target="settings" report="release" pressed="invert"/>
    <swipe left="history" right="settings"/>
  </page>

  <page id="1" name="history" color="#0E131B">
    <rectangle box="16 14 56 44" radius="10" color="#2A3342"/>
    <static-string box="16 14 56 44" text="←" font="title" color="white" align="center" valign="middle"/>
    <key box="16 14 56 44" id="0" name="back" target="home" report="release" pressed="invert"/>
    <static-string box="88 14 300 44" text="Room temperature" font="title" color="white" valign="middle"/>
    <rectangle box="16 74 448 270" radius="12" color="#1A212C"/>
    <static-string box="24 89 30 20" text="30°" font="small" color="#8C99AD"/>
    <rectangle box="58 98 390 1" color="#2A3342"/>
    <static-string box="24 161 30 20" text="25°" font="small" color="#8C99AD"/>
    <rectangle box="58 170 390 1" color="#2A3342"/>
    <static-string box="24 233 30 20" text="20°" font="small" color="#8C99AD"/>
    <rectangle box="58 242 390 1" color="#2A3342"/>
    <static-string box="24 305 30 20" text="15°" font="small" color="#8C99AD"/>
    <rectangle box="58 314 390 1" color="#2A3342"/>
    <graph box="58 98 390 217" vp="history" min="150" max="300" dot-width="3" thickness="3" color="#FF8A3D"/>
    <rectangle box="16 360 448 104" radius="12" color="#1A212C"/>
    <static-string box="36 374 200 20" text="BOOST TIMER" font="small" color="#8C99AD"/>
    <timer box="36 406 120 30" vp="Timer0" format="mm:ss" font="title" color="white"/>
    <rectangle box="204 386 120 52" radius="10" color="#2A3342"/>
    <static-string box="204 386 120 52" text="+15 min" font="label" color="white" align="center" valign="middle"/>
    <key box="204 386 120 52" id="1" name="more" call="add" vp="Timer0" value="900" max="5400" pressed="invert"/>
    <rectangle box="336 386 112 52" radius="10" color="#D9621B"/>
    <static-string box="336 386 112 52" text="Start" font="label" color="white" align="center" valign="middle"/>
    <key box="336 386 112 52" id="2" name="start" call="set" vp="boost-control" value="1" pressed="invert"/>
    <swipe right="home"/>
  </page>

  <page id="2" name="settings" color="#0E131B">
    <rectangle box="16 14 56 44" radius="10" color="#2A3342"/>
    <static-string box="16 14 56 44" text="←" font="title" color="white" align="center" valign="middle"/>
    <key box="16 14 56 44" id="0" name="back" target="home" report="release" pressed="invert"/>
    <static-string box="88 14 300 44" text="Settings" font="title" color="white" valign="middle"/>
    <rectangle box="16 74 448 52" radius="12" color="#1A212C"/>
    <static-string box="32 74 160 52" text="Name" font="label" color="#DCE3EE" valign="middle"/>
    <string box="190 74 258 52" vp="place" font="label" color="#FF8A3D" align="right" valign="middle"/>
    <key id="1" name="name" box="16 74 448 52" call="keyboard-english" vp="place" max-length="20"/>
    <rectangle box="16 134 448 52" radius="12" color="#1A212C"/>
    <static-string box="32 134 160 52" text="Eco mode" font="label" color="#DCE3EE" valign="middle"/>
    <switch id="2" name="eco" box="384 143 64 34" vp="options" bit="0" on="on" off="off"/>
    <rectangle box="16 194 448 52" radius="12" color="#1A212C"/>
    <static-string box="32 194 160 52" text="Brightness" font="label" color="#DCE3EE" valign="middle"/>
    <progress-bar box="220 217 214 6" vp="backlight" min="4" max="63" color="#FF8A3D" back-color="#3A4556"/>
    <slider id="3" name="brightness" box="220 198 214 44" vp="backlight" min="4" max="63" knob="knob"/>
    <rectangle box="16 254 448 52" radius="12" color="#1A212C"/>
    <static-string box="32 254 160 52" text="Alarm above" font="label" color="#DCE3EE" valign="middle"/>
    <number box="320 254 102 52" vp="limit" decimals="1" font="label" color="#FF8A3D" align="right" valign="middle"/>
    <static-string box="426 254 22 52" text="°C" font="label" color="#FF8A3D" valign="middle"/>
    <key id="4" name="limit" box="16 254 448 52" call="keyboard-number" vp="limit" decimals="1" min="200" max="450"/>
    <qr-code box="16 318 146 146" vp="link"/>
    <static-string box="180 320 284 40" text="Scan to pair a phone." font="small" color="#8C99AD"/>
    <string box="180 354 284 24" vp="pin" mask="•" font="label" color="#FF8A3D"/>
    <rectangle box="180 412 134 52" radius="10" color="#2A3342"/>
    <static-string box="180 412 134 52" text="Set PIN" font="label" color="white" align="center" valign="middle"/>
    <key box="180 412 134 52" id="5" name="pin" call="keyboard-password" vp="pin" max-length="6" pressed="invert"/>
    <rectangle box="326 412 138 52" radius="10" color="#2A3342"/>
    <static-string box="326 412 138 52" text="Set clock" font="label" color="white" align="center" valign="middle"/>
    <key box="326 412 138 52" id="6" name="clock" call="adjust-rtc" pressed="invert"/>
    <swipe left="home"/>
  </page>

  <!-- The script shows this page. -->
  <page id="3" name="alarm" color="#B3261E">
    <static-icon box="174 56 132 120" icon="warning"/>
    <static-string box="0 196 480 30" text="Room too hot" font="title" color="white" align="center"/>
    <number box="130 244 196 78" vp="room" decimals="1" font="huge" color="white" align="right"/>
    <static-string box="328 246 34 30" text="°C" font="title" color="white"/>
    <static-string box="140 336 140 20" text="Alarms logged:" font="small" color="white"/>
    <number box="280 336 60 20" vp="alarms" font="small" color="white"/>
    <rectangle box="120 392 240 56" radius="28" color="white"/>
    <static-string box="120 392 240 56" text="Acknowledge" font="label" color="#B3261E" align="center" valign="middle"/>
    <key box="120 392 240 56" id="0" name="acknowledge" report="release" pressed="invert"/>
  </page>

  <page id="4" name="night" color="black">
    <round-clock box="60 30 360 360" color="#DCE3EE" second-color="#FF8A3D">
      <face color="#0E131B" major-marks="12" major-color="#DCE3EE" minor-color="#3A4556" label-font="label"
            label-color="#8C99AD"/>
    </round-clock>
    <clock box="0 416 480 30" format="W YYYY-MM-dd" font="title" color="#8C99AD" align="center"/>
  </page>

  <!-- Gives the variables their first values, and moves on at once. -->
  <page id="9" name="boot" color="black">
    <function call="set" vp="product" value="thermostat"/>
    <function call="set" vp="place" value="Living room"/>
    <function call="set" vp="link" value="https://example.com/pair/7F3A"/>
    <function call="set" vp="setpoint" value="215"/>
    <function call="set" vp="limit" value="300"/>
    <function call="set" vp="booted" value="1"/>
    <virtual-key monitor="booted" monitor-value="1" target="home"/>
  </page>
</smartlcd>
