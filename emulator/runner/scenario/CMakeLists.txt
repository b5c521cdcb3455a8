smartlcd_layer(scenario USES live Threads::Threads)
