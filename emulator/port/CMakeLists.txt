smartlcd_layer(port USES line)
