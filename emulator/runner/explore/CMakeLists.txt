smartlcd_layer(explore USES report)
