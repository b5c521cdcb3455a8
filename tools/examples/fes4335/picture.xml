<!-- The source of picture.png: smartlcd render picture.xml -o picture.png -->
<smartlcd format="1" width="64" height="64">
  <page color="#2060C0">
    <ellipse box="36 6 20 20" color="#FFD24D"/>
    <polygon points="0,64 22,22 38,50 48,38 64,64" color="#2EC27E"/>
  </page>
</smartlcd>
