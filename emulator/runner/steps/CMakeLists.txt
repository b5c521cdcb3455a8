smartlcd_layer(steps USES session capture)
