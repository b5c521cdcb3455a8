smartlcd_layer(device USES project)
