<?xml version="1.0" encoding="UTF-8"?>
<!--
  The FES4335's built-in command table. The four function codes are the manual's. Everything else here is
  assumed: copy this file, make it match the vendor's "FG875D Commands Table", and name it with the option
  "commands". docs/reference/fes4335.md explains each attribute and lists the operations.
-->
<fes4335 format="1" checksum="sum" checksum-covers="all" block-checksum-covers="all"
         byte-order="big" pixel-order="big" timeout="100ms" bulk-timeout="5s" held-touch="send">
  <function code="0x03" operation="detect-touch"/>
  <function code="0x21" operation="write-flash" parameters="address:3 length:3" busy="50ms"/>
  <function code="0x22" operation="show-picture" parameters="address:3 x:2 y:2 width:2 height:2" busy="20ms"/>
  <function code="0x24" operation="display-block" parameters="read:1 x:2 y:2 width:2 height:2"/>
</fes4335>
