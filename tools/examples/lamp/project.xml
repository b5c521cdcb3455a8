<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Lamp" width="320" height="240" baud="38400" ack="off">
  <variable name="state" address="0x000080"/>
  <variable name="presses" address="0x080000"/>
  <page id="0" name="lamp" color="#102030">
    <string box="0 16 320 48" vp="state" font="37" color="#FFD060" align="center"/>
    <number box="0 72 320 32" vp="presses" font="35" color="#80C0FF" align="center"/>
    <rectangle box="80 136 160 72" radius="12" color="#305070"/>
    <static-string box="80 136 160 72" text="Switch" font="35" color="white" align="center" valign="middle"/>
    <key id="0" name="switch" box="80 136 160 72" pressed="invert" report="release"/>
  </page>
</smartlcd>
