<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Bench supply" model="HMT035ATA-1C" width="320" height="240" start-page="boot" ack="off">
  <variable name="volts" address="0x080000"/>
  <variable name="amps" address="0x080002"/>
  <variable name="set-volts" address="0x080004"/>
  <variable name="set-amps" address="0x080006"/>
  <variable name="enabled" address="0x080008"/>
  <variable name="regulation" address="0x08000A"/>
  <variable name="amps-color" address="0x08000C"/>
  <variable name="booted" address="0x08000E"/>
  <variable name="curve" address="0x080100"/>
  <variable name="watts" address="0x020000"/>
  <variable name="serial" address="0x000080"/>
  <variable name="product" address="0x001000"/>
  <variable name="logo" address="0x040000"/>
  <variable name="volts-trace" address="0x060000"/>
  <variable name="amps-trace" address="0x060400"/>

  <font name="small" width="7" height="14" smooth="true"/>
  <font name="label" width="9" height="18" face="bold" smooth="true"/>
  <font name="unit" width="15" height="29" face="bold" smooth="true"/>
  <font name="segments" width="36" height="54" kind="digits" face="seven-segment" smooth="true"/>

  <icon name="on" width="64" height="32">
    <rectangle box="0 0 64 32" radius="16" color="#2EC27E"/>
    <ellipse box="36 4 24 24" color="white"/>
  </icon>
  <icon name="off" width="64" height="32">
    <rectangle box="0 0 64 32" radius="16" color="#3A4556"/>
    <ellipse box="4 4 24 24" color="#AAB4C4"/>
  </icon>
  <!-- Off, constant voltage, constant current -->
  <icon name="idle" width="40" height="22">
    <rectangle box="0 0 40 22" radius="5" color="#3A4556"/>
    <line points="9,11 31,11" thickness="2" color="white"/>
  </icon>
  <icon name="cv" width="40" height="22">
    <rectangle box="0 0 40 22" radius="5" color="#2EC27E"/>
    <line points="17,6 11,6 8,9 8,13 11,16 17,16" thickness="2" color="white"/>
    <line points="22,6 27,16 32,6" thickness="2" color="white"/>
  </icon>
  <icon name="cc" width="40" height="22">
    <rectangle box="0 0 40 22" radius="5" color="#F5564A"/>
    <line points="17,6 11,6 8,9 8,13 11,16 17,16" thickness="2" color="white"/>
    <line points="32,6 26,6 23,9 23,13 26,16 32,16" thickness="2" color="white"/>
  </icon>

  <page id="0" name="output" color="#0E131B">
    <rectangle box="6 6 212 68" radius="6" color="#1A212C"/>
    <number box="12 13 176 54" vp="volts" digits="2" decimals="2" font="segments" color="#58E6A4" align="right"/>
    <static-string box="194 38 18 30" text="V" font="unit" color="#58E6A4"/>
    <rectangle box="224 6 90 68" radius="6" color="#2A3342"/>
    <static-string box="224 18 90 14" text="SET V" font="small" color="#8C99AD" align="center"/>
    <number box="224 38 90 20" vp="set-volts" decimals="2" font="label" color="white" align="center"/>
    <key id="3" name="volts" box="224 6 90 68" call="keyboard-number" vp="set-volts" decimals="2" min="0" max="3000" pressed="invert"/>
    <rectangle box="6 80 212 68" radius="6" color="#1A212C"/>
    <number box="12 87 176 54" vp="amps" digits="1" decimals="3" font="segments" color="#FFD24D" color-vp="amps-color" align="right"/>
    <static-string box="194 112 18 30" text="A" font="unit" color="#FFD24D"/>
    <rectangle box="224 80 90 68" radius="6" color="#2A3342"/>
    <static-string box="224 92 90 14" text="LIMIT A" font="small" color="#8C99AD" align="center"/>
    <number box="224 112 90 20" vp="set-amps" decimals="3" font="label" color="white" align="center"/>
    <key id="4" name="amps" box="224 80 90 68" call="keyboard-number" vp="set-amps" decimals="3" min="0" max="5000" pressed="invert"/>
    <rectangle box="6 154 308 48" radius="6" color="#1A212C"/>
    <indexed-icon box="14 167 40 22" vp="regulation" first="idle" min="0" max="2"/>
    <number box="58 169 66 18" vp="watts" type="float" decimals="2" font="label" color="white" align="right"/>
    <static-string box="128 169 10 18" text="W" font="label" color="#8C99AD"/>
    <rectangle box="152 162 80 32" radius="5" color="#2A3342"/>
    <static-string box="152 162 80 32" text="Preset" font="label" color="white" align="center" valign="middle"/>
    <key box="152 162 80 32" id="5" name="preset" call="pip-menu" vp="set-volts" max="3000" pressed="invert">
      <window box="132 40 120 160" page="presets"/>
    </key>
    <switch id="6" name="enable" box="242 162 64 32" vp="enabled" on="on" off="off"/>
    <rectangle box="6 208 100 28" radius="5" color="#2F6FD0"/>
    <static-string box="6 208 100 28" text="Output" font="label" color="white" align="center" valign="middle"/>
    <key box="6 208 100 28" id="0" name="output" target="output" report="release" pressed="invert"/>
    <rectangle box="110 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="110 208 100 28" text="Scope" font="label" color="white" align="center" valign="middle"/>
    <key box="110 208 100 28" id="1" name="scope" target="scope" report="release" pressed="invert"/>
    <rectangle box="214 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="214 208 100 28" text="About" font="label" color="white" align="center" valign="middle"/>
    <key box="214 208 100 28" id="2" name="about" target="about" report="release" pressed="invert"/>
  </page>

  <page id="1" name="scope" color="#0E131B">
    <rectangle box="6 6 308 196" radius="6" color="#1A212C"/>
    <static-string box="14 11 60 14" text="0-30 V" font="small" color="#58E6A4"/>
    <static-string box="80 11 60 14" text="0-5 A" font="small" color="#FFD24D"/>
    <static-string box="186 11 56 14" text="On for" font="small" color="#8C99AD"/>
    <timer box="244 11 62 14" vp="Timer0" font="small" color="white" align="right"/>
    <rectangle box="14 30 292 1" color="#2A3342"/>
    <rectangle box="14 71 292 1" color="#2A3342"/>
    <rectangle box="14 112 292 1" color="#2A3342"/>
    <rectangle box="14 153 292 1" color="#2A3342"/>
    <rectangle box="14 194 292 1" color="#2A3342"/>
    <graph box="14 30 292 165" vp="amps-trace" max="5000" style="below" dot-width="2" color="#8A7224"/>
    <graph box="14 30 292 165" vp="volts-trace" max="3000" dot-width="2" thickness="2" color="#58E6A4"/>
    <rectangle box="6 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="6 208 100 28" text="Output" font="label" color="white" align="center" valign="middle"/>
    <key box="6 208 100 28" id="0" name="output" target="output" report="release" pressed="invert"/>
    <rectangle box="110 208 100 28" radius="5" color="#2F6FD0"/>
    <static-string box="110 208 100 28" text="Scope" font="label" color="white" align="center" valign="middle"/>
    <key box="110 208 100 28" id="1" name="scope" target="scope" report="release" pressed="invert"/>
    <rectangle box="214 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="214 208 100 28" text="About" font="label" color="white" align="center" valign="middle"/>
    <key box="214 208 100 28" id="2" name="about" target="about" report="release" pressed="invert"/>
  </page>

  <page id="2" name="about" color="#0E131B" timeout="30s" timeout-page="output">
    <rectangle box="6 6 150 196" radius="6" color="#1A212C"/>
    <bitmap box="49 18 64 32" vp="logo" color="#58E6A4" transparent="true"/>
    <static-string box="6 58 150 18" text="PS-3005" font="label" color="white" align="center"/>
    <string box="14 84 134 56" vp="serial" font="small" color="#8C99AD" align="center" multi-line="true"/>
    <rectangle box="16 160 130 32" radius="5" color="#2A3342"/>
    <static-string box="16 160 130 32" text="Backlight" font="label" color="white" align="center" valign="middle"/>
    <key box="16 160 130 32" id="3" name="backlight" call="adjust-backlight" pressed="invert"/>
    <rectangle box="162 6 152 196" radius="6" color="#1A212C"/>
    <static-string box="162 14 152 14" text="Operating area" font="small" color="#8C99AD" align="center"/>
    <line points="176,40 176,186 302,186" color="#8C99AD"/>
    <draw-pad box="177 40 126 146" vp="curve"/>
    <rectangle box="6 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="6 208 100 28" text="Output" font="label" color="white" align="center" valign="middle"/>
    <key box="6 208 100 28" id="0" name="output" target="output" report="release" pressed="invert"/>
    <rectangle box="110 208 100 28" radius="5" color="#2A3342"/>
    <static-string box="110 208 100 28" text="Scope" font="label" color="white" align="center" valign="middle"/>
    <key box="110 208 100 28" id="1" name="scope" target="scope" report="release" pressed="invert"/>
    <rectangle box="214 208 100 28" radius="5" color="#2F6FD0"/>
    <static-string box="214 208 100 28" text="About" font="label" color="white" align="center" valign="middle"/>
    <key box="214 208 100 28" id="2" name="about" target="about" report="release" pressed="invert"/>
  </page>

  <!-- The menu that the Preset key shows. -->
  <page id="3" name="presets" color="#3A4556">
    <rectangle box="4 4 112 35" radius="4" color="#1A212C"/>
    <static-string box="4 4 112 35" text="3.3 V" font="label" color="white" align="center" valign="middle"/>
    <key box="4 4 112 35" name="3.3V" call="choose" value="330" pressed="invert"/>
    <rectangle box="4 43 112 35" radius="4" color="#1A212C"/>
    <static-string box="4 43 112 35" text="5 V" font="label" color="white" align="center" valign="middle"/>
    <key box="4 43 112 35" name="5V" call="choose" value="500" pressed="invert"/>
    <rectangle box="4 82 112 35" radius="4" color="#1A212C"/>
    <static-string box="4 82 112 35" text="12 V" font="label" color="white" align="center" valign="middle"/>
    <key box="4 82 112 35" name="12V" call="choose" value="1200" pressed="invert"/>
    <rectangle box="4 121 112 35" radius="4" color="#1A212C"/>
    <static-string box="4 121 112 35" text="Cancel" font="label" color="white" align="center" valign="middle"/>
    <key box="4 121 112 35" name="cancel" call="escape" pressed="invert"/>
  </page>

  <!-- Gives the variables their first values, and moves on at once. -->
  <page id="9" name="boot" color="black">
    <function call="set" vp="product" value="bench-supply"/>
    <function call="set" vp="set-volts" value="1200"/>
    <function call="set" vp="set-amps" value="2500"/>
    <function call="set" vp="serial" value="30 V, 5 A&#10;Serial 000417"/>
    <function call="set" vp="booted" value="1"/>
    <virtual-key monitor="booted" monitor-value="1" target="output"/>
  </page>
</smartlcd>
