<?xml version="1.0" encoding="UTF-8"?>
<smartlcd format="1" name="Dashboard" model="HMT088ATA-D" width="1920" height="480" start-page="boot" ack="off"
          code-page="1252">
  <variable name="speed" address="0x080000"/>
  <variable name="revs" address="0x080002"/>
  <variable name="gear" address="0x080004"/>
  <variable name="lamps" address="0x080006"/>
  <variable name="fuel" address="0x080008"/>
  <variable name="coolant" address="0x08000A"/>
  <variable name="heading" address="0x08000C"/>
  <variable name="battery" address="0x08000E"/>
  <variable name="booted" address="0x080010"/>
  <variable name="route" address="0x080100"/>
  <variable name="trip" address="0x020000"/>
  <variable name="consumption" address="0x020004"/>
  <variable name="odometer" address="0x030000"/>
  <variable name="radio" address="0x000080"/>
  <variable name="product" address="0x001000"/>
  <variable name="power" address="0x060000"/>

  <font name="small" width="12" height="24" smooth="true"/>
  <font name="label" width="15" height="29" face="bold" smooth="true"/>
  <font name="large" width="28" height="54" face="bold" smooth="true"/>

  <!-- A decimal icon takes ten digits, then the point and the minus sign. -->
  <icon name="digit-0" width="78" height="128">
    <line points="22,8 50,8 62,20 62,108 50,120 22,120 10,108 10,20 22,8" thickness="13" color="white"/>
  </icon>
  <icon name="digit-1" width="78" height="128">
    <line points="20,24 40,8 40,120" thickness="13" color="white"/>
  </icon>
  <icon name="digit-2" width="78" height="128">
    <line points="10,20 22,8 50,8 62,20 62,48 10,98 10,120 62,120" thickness="13" color="white"/>
  </icon>
  <icon name="digit-3" width="78" height="128">
    <line points="10,20 22,8 50,8 62,20 62,50 50,62 30,62" thickness="13" color="white"/>
    <line points="50,62 62,74 62,108 50,120 22,120 10,108" thickness="13" color="white"/>
  </icon>
  <icon name="digit-4" width="78" height="128">
    <line points="50,120 50,8 8,88 64,88" thickness="13" color="white"/>
  </icon>
  <icon name="digit-5" width="78" height="128">
    <line points="60,8 12,8 12,56 50,56 62,68 62,108 50,120 22,120 10,108" thickness="13" color="white"/>
  </icon>
  <icon name="digit-6" width="78" height="128">
    <line points="56,8 22,8 10,20 10,108 22,120 50,120 62,108 62,68 50,56 10,56" thickness="13" color="white"/>
  </icon>
  <icon name="digit-7" width="78" height="128">
    <line points="10,8 62,8 28,120" thickness="13" color="white"/>
  </icon>
  <icon name="digit-8" width="78" height="128">
    <line points="22,62 10,50 10,20 22,8 50,8 62,20 62,50 50,62 22,62 10,74 10,108 22,120 50,120 62,108 62,74 50,62" thickness="13" color="white"/>
  </icon>
  <icon name="digit-9" width="78" height="128">
    <line points="16,120 50,120 62,108 62,20 50,8 22,8 10,20 10,60 22,72 62,72" thickness="13" color="white"/>
  </icon>
  <icon name="digit-point" width="24" height="128">
    <line points="12,119 12,120" thickness="13" color="white"/>
  </icon>
  <icon name="digit-minus" width="78" height="128">
    <line points="12,64 60,64" thickness="13" color="white"/>
  </icon>
  <icon name="park" width="64" height="64">
    <rectangle box="0 0 64 64" radius="12" color="#1F6FEB"/>
    <line points="20,48 20,16 38,16 44,22 44,29 38,35 20,35" thickness="6" color="white"/>
  </icon>
  <icon name="reverse" width="64" height="64">
    <rectangle box="0 0 64 64" radius="12" color="#1F6FEB"/>
    <line points="20,48 20,16 38,16 44,22 44,28 38,34 20,34" thickness="6" color="white"/>
    <line points="33,34 44,48" thickness="6" color="white"/>
  </icon>
  <icon name="neutral" width="64" height="64">
    <rectangle box="0 0 64 64" radius="12" color="#1F6FEB"/>
    <line points="20,48 20,16 44,48 44,16" thickness="6" color="white"/>
  </icon>
  <icon name="drive" width="64" height="64">
    <rectangle box="0 0 64 64" radius="12" color="#1F6FEB"/>
    <line points="20,16 35,16 45,26 45,38 35,48 20,48 20,16" thickness="6" color="white"/>
  </icon>
  <icon name="left-on" width="64" height="52">
    <polygon points="0,26 28,0 28,15 64,15 64,37 28,37 28,52" color="#2EE66B"/>
  </icon>
  <icon name="left-off" width="64" height="52">
    <polygon points="0,26 28,0 28,15 64,15 64,37 28,37 28,52" color="#1F2835"/>
  </icon>
  <icon name="right-on" width="64" height="52">
    <polygon points="64,26 36,0 36,15 0,15 0,37 36,37 36,52" color="#2EE66B"/>
  </icon>
  <icon name="right-off" width="64" height="52">
    <polygon points="64,26 36,0 36,15 0,15 0,37 36,37 36,52" color="#1F2835"/>
  </icon>
  <!-- A hand points at nine o'clock. -->
  <icon name="needle" width="150" height="30">
    <polygon points="0,15 75,2 75,28" color="#FF4D4D"/>
    <polygon points="150,15 75,2 75,28" color="#DCE3EE"/>
  </icon>
  <icon name="cells" width="200" height="200">
    <arc box="0 0 200 200" thickness="22" start="-44" sweep="24" color="#F5564A"/>
    <arc box="0 0 200 200" thickness="22" start="-17" sweep="24" color="#F5564A"/>
    <arc box="0 0 200 200" thickness="22" start="10" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="37" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="64" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="91" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="118" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="145" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="172" sweep="24" color="#2EC27E"/>
    <arc box="0 0 200 200" thickness="22" start="199" sweep="24" color="#2EC27E"/>
  </icon>

  <page id="0" name="drive" color="#0A0E14">
    <rectangle box="24 24 280 432" radius="18" color="#131A24"/>
    <static-string box="48 44 200 24" text="FUEL" font="small" color="#8C99AD"/>
    <progress-bar box="48 80 232 20" vp="fuel" color="#2EC27E" back-color="#263041"/>
    <static-string box="48 136 200 24" text="COOLANT" font="small" color="#8C99AD"/>
    <progress-bar box="48 172 232 20" vp="coolant" min="40" max="130" color="#3DA5FF" back-color="#263041"/>
    <static-string box="48 228 200 24" text="ODOMETER, km" font="small" color="#8C99AD"/>
    <number box="48 258 232 54" vp="odometer" digits="6" leading-zeros="true" font="large" color="white"/>
    <rectangle box="48 372 232 60" radius="10" color="#263041"/>
    <static-string box="48 372 232 60" text="Trip" font="label" color="white" align="center" valign="middle"/>
    <key box="48 372 232 60" id="0" name="trip" target="trip" report="release" pressed="invert"/>
    <ellipse box="332 20 440 440" color="#263041"/>
    <tachometer box="336 24 432 432" vp="speed" max="240" start="315" sweep="270" hand="quadrangle" thickness="14"
                color="#FF4D4D" center-color="#3A4556">
      <face color="#131A24" major-marks="8" minor-marks="3" major-color="white" minor-color="#8C99AD" label-font="label"
            label-color="#DCE3EE"/>
    </tachometer>
    <static-string box="472 392 160 24" text="km/h" font="small" color="#8C99AD" align="center"/>
    <ellipse box="1148 20 440 440" color="#263041"/>
    <tachometer box="1152 24 432 432" vp="revs" max="8000" start="315" sweep="270" hand="quadrangle" thickness="14"
                color="#FF4D4D" center-color="#3A4556">
      <face color="#131A24" major-marks="8" minor-marks="4" major-color="white" minor-color="#8C99AD" label-font="label"
            label-color="#DCE3EE" label-max="8"/>
    </tachometer>
    <static-string box="1288 392 160 24" text="1000/min" font="small" color="#8C99AD" align="center"/>
    <bit-icon box="780 36 64 52" vp="lamps" mask="1" on="left-on" off="left-off"/>
    <bit-icon box="1076 36 64 52" vp="lamps" mask="2" on="right-on" off="right-off"/>
    <clock box="880 46 160 30" format="HH:mm" font="label" color="#DCE3EE" align="center"/>
    <decimal-icon box="820 124 286 128" vp="speed" first="digit-0" align="center"/>
    <static-string box="880 262 160 24" text="km/h" font="small" color="#8C99AD" align="center"/>
    <indexed-icon box="928 312 64 64" vp="gear" first="park" min="0" max="3"/>
    <scrolling-string box="790 416 340 24" vp="radio" font="small" color="#3DA5FF" pixels="2" cycle="3"/>
    <rectangle box="1616 24 280 432" radius="18" color="#131A24"/>
    <ellipse box="1666 44 180 180" thickness="3" color="#3A4556"/>
    <tachometer box="1666 44 180 180" vp="heading" mode="icon-rotation" icon="needle" max="360" start="90"/>
    <arc box="1656 252 200 200" thickness="22" start="-45" sweep="270" color="#1F2835"/>
    <tachometer box="1656 252 200 200" vp="battery" mode="icon-open" icon="cells" start="315" sweep="270"/>
    <number box="1706 322 100 54" vp="battery" font="large" color="white" align="center"/>
    <static-string box="1696 404 120 24" text="BATTERY" font="small" color="#8C99AD" align="center"/>
    <swipe left="trip" distance="120"/>
  </page>

  <page id="1" name="trip" color="#0A0E14">
    <rectangle box="24 24 400 432" radius="18" color="#131A24"/>
    <static-string box="48 44 300 24" text="TRIP, km" font="small" color="#8C99AD"/>
    <number box="48 74 352 54" vp="trip" decimals="1" font="large" color="white"/>
    <static-string box="48 150 300 24" text="AVERAGE, l/100 km" font="small" color="#8C99AD"/>
    <number box="48 180 352 54" vp="consumption" type="float" decimals="1" font="large" color="white"/>
    <static-string box="48 256 300 24" text="DRIVING TIME" font="small" color="#8C99AD"/>
    <timer box="48 286 352 54" vp="Timer0" font="large" color="white"/>
    <rectangle box="48 372 168 60" radius="10" color="#263041"/>
    <static-string box="48 372 168 60" text="Back" font="label" color="white" align="center" valign="middle"/>
    <key box="48 372 168 60" id="0" name="back" target="drive" report="release" pressed="invert"/>
    <rectangle box="232 372 168 60" radius="10" color="#263041"/>
    <static-string box="232 372 168 60" text="Reset" font="label" color="white" align="center" valign="middle"/>
    <key box="232 372 168 60" id="1" name="reset" call="set" vp="trip" value="0" pressed="invert"/>
    <rectangle box="448 24 960 432" radius="18" color="#131A24"/>
    <static-string box="472 44 600 24" text="POWER AND RECOVERY, kW" font="small" color="#8C99AD"/>
    <graph box="472 84 912 351" vp="power" min="-40" max="100" style="area" dot-width="4" color="#1F6FEB"/>
    <rectangle box="1432 24 464 432" radius="18" color="#131A24"/>
    <static-string box="1456 44 300 24" text="ROUTE" font="small" color="#8C99AD"/>
    <draw-pad box="1456 84 416 348" vp="route"/>
    <swipe right="drive" distance="120"/>
  </page>

  <!-- Gives the variables their first values, and moves on at once. -->
  <page id="9" name="boot" color="black">
    <function call="set" vp="product" value="dashboard"/>
    <function call="set" vp="radio" value="No station"/>
    <function call="set" vp="booted" value="1"/>
    <virtual-key monitor="booted" monitor-value="1" target="drive"/>
  </page>
</smartlcd>
