smartlcd_layer(base USES fmt::fmt)
