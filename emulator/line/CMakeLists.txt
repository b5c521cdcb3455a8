smartlcd_layer(line USES device)
