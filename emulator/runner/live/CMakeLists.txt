smartlcd_layer(live USES steps port)
