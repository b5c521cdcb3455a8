<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Dryer" width="480" height="272" ack="off">
  <variable name="status" address="0x000080"/>
  <variable name="load" address="0x000100"/>
  <variable name="percent" address="0x080000"/>
  <variable name="minutes" address="0x080002"/>
  <variable name="heat" address="0x080004"/>
  <page id="0" name="home" color="#102030">
    <string box="80 24 320 32" vp="status" font="35" color="#FFD060" align="center"/>
    <number box="180 72 120 48" vp="percent" font="37" color="white" align="center"/>
    <progress-bar box="40 136 400 16" vp="percent" min="0" max="100" color="#40C080" back-color="#305070"/>
    <rectangle box="8 200 464 56" radius="12" color="#305070"/>
    <static-string box="8 200 116 56" text="Start" font="35" color="white" align="center" valign="middle"/>
    <static-string box="124 200 116 56" text="Stop" font="35" color="white" align="center" valign="middle"/>
    <static-string box="240 200 116 56" text="Set up" font="35" color="white" align="center" valign="middle"/>
    <static-string box="356 200 116 56" text="Tips" font="35" color="white" align="center" valign="middle"/>
    <key id="0" name="start" box="8 200 116 56" pressed="invert" report="release"/>
    <key id="1" name="stop" box="124 200 116 56" pressed="invert" report="release"/>
    <key id="2" name="setup" box="240 200 116 56" pressed="invert" target="setup"/>
    <key id="3" name="tips" box="356 200 116 56" pressed="invert" target="first-tip"/>
  </page>
  <page id="1" name="setup" color="#102030">
    <static-string box="16 24 128 32" text="Load" font="35" color="#80C0FF"/>
    <string box="144 24 328 32" vp="load" font="35" color="white"/>
    <static-string box="16 80 128 32" text="Minutes" font="35" color="#80C0FF"/>
    <number box="144 80 96 32" vp="minutes" font="35" color="white"/>
    <static-string box="16 136 128 32" text="Heat" font="35" color="#80C0FF"/>
    <progress-bar box="144 140 320 24" vp="heat" min="0" max="100" color="#FF8A3D" back-color="#305070"/>
    <rectangle box="8 200 116 56" radius="12" color="#305070"/>
    <static-string box="8 200 116 56" text="Back" font="35" color="white" align="center" valign="middle"/>
    <key id="0" name="back" box="8 200 116 56" pressed="invert" target="home"/>
    <key id="1" name="load" box="8 16 464 48" call="keyboard-english" vp="load" max-length="20"/>
    <key id="2" name="minutes" box="8 72 464 48" call="keyboard-number" vp="minutes" min="0" max="240"/>
    <slider id="3" name="heat" box="144 128 320 48" vp="heat" min="0" max="100"/>
  </page>
  <page id="2" name="first-tip" color="#203010">
    <static-string box="0 80 480 32" text="Clean the filter." font="35" color="white" align="center"/>
    <static-string box="356 200 116 56" text="Next" font="35" color="#FFD060" align="center" valign="middle"/>
    <key id="0" name="next" box="356 200 116 56" pressed="invert" report="release"/>
  </page>
  <page id="3" name="last-tip" color="#203010">
    <static-string box="0 80 480 32" text="Empty the tank." font="35" color="white" align="center"/>
    <static-string box="356 200 116 56" text="Done" font="35" color="#FFD060" align="center" valign="middle"/>
    <key id="0" name="done" box="356 200 116 56" pressed="invert" report="release"/>
  </page>
</smartlcd>
