smartlcd_layer(fes4335 USES device)
smartlcd_embed(fes4335 fes4335_table "${PROJECT_SOURCE_DIR}/assets/fes4335.xml")
