<fes4335 format="1" checksum="xor" checksum-covers="all" block-checksum-covers="data" byte-order="little"
         timeout="30ms" held-touch="drop">
  <function code="0x03" operation="detect-touch" parameters="skip:1"/>
  <function code="0x21" operation="write-flash" parameters="length:4 address:4"/>
  <function code="0x22" operation="show-picture" parameters="x:2 y:2 x2:2 y2:2 address:4"/>
  <function code="0x24" operation="display-block" parameters="x:2 y:2 x2:2 y2:2 write:1"/>
  <function code="0x10" name="clear" operation="fill" parameters="color=0x001F"/>
  <function code="0x11" operation="fill" parameters="x:2 y:2 width:2 height:2 color:2"/>
  <function code="0x12" operation="line" parameters="x:2 y:2 x2:2 y2:2 color:2"/>
  <function code="0x13" operation="rectangle" parameters="x:2 y:2 x2:2 y2:2 color:2 filled:1"/>
  <function code="0x14" operation="text" parameters="x:2 y:2 color:2 height:1 length:1 text:length"/>
  <function code="0x15" name="label" operation="text" parameters="x:2 y:2 back-color=0 text:nul"/>
  <function code="0x30" operation="backlight" parameters="level:1 max=100"/>
  <function code="0x31" operation="outputs" parameters="value:1"/>
  <function code="0x32" name="output" operation="outputs" parameters="pin:1 value:1"/>
  <function code="0x33" operation="inputs"/>
  <function code="0x40" name="circle" operation="ignore" parameters="skip:8"/>
</fes4335>
