<smartlcd format="1" width="480" height="480"><page/></smartlcd>
