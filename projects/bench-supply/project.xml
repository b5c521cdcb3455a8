<smartlcd format="1" width="320" height="240"><page/></smartlcd>
