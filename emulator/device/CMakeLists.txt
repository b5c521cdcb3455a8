smartlcd_layer(device USES render)
