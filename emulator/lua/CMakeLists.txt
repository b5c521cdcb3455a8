# In the C++ build of Lua an error is an exception, so our bindings' destructors run.
pkg_check_modules(LUA REQUIRED IMPORTED_TARGET lua5.3-c++)
smartlcd_layer(lua USES PkgConfig::LUA device)
smartlcd_embed(lua key_order "${PROJECT_SOURCE_DIR}/assets/key_order.lua")
