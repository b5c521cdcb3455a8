smartlcd_layer(firmware ROOMS build USES line)
