<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Counter" width="480" height="272" packet="crc" ack="on" baud="38400">
  <variable name="count" address="0x080000"/>
  <variable name="alive" address="0x080002"/>
  <variable name="status" address="0x000080"/>
  <page id="0" name="counter" color="#102030">
    <string box="0 20 480 32" vp="status" font="35" color="#80C0FF" align="center" enable-vp="alive"/>
    <number box="120 96 240 80" vp="count" font="46" color="white" align="center"/>
    <rectangle box="20 96 80 80" radius="12" color="#305070"/>
    <static-string box="20 96 80 80" text="-" font="37" color="white" align="center" valign="middle"/>
    <key id="0" name="down" box="20 96 80 80" pressed="invert" report="release"/>
    <rectangle box="380 96 80 80" radius="12" color="#305070"/>
    <static-string box="380 96 80 80" text="+" font="37" color="white" align="center" valign="middle"/>
    <key id="1" name="up" box="380 96 80 80" pressed="invert" report="release"/>
  </page>
</smartlcd>
