<smartlcd format="1" width="1920" height="480"><page/></smartlcd>
