smartlcd_layer(protocol USES base)
