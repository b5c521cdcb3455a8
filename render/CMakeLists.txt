find_package(Freetype REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET libdeflate)
smartlcd_layer(render USES base LINKS Freetype::Freetype PkgConfig::STB PkgConfig::DEFLATE)

# Substitute fonts are built in, so pictures never depend on the fonts of the machine that runs the program.
function(embed_font symbol file package)
    find_file(SMARTLCD_FONT_${symbol} "${file}" PATHS /usr/share/fonts NO_DEFAULT_PATH
              PATH_SUFFIXES opentype/terminus opentype/unifont truetype/unifont truetype/dejavu truetype/dseg
                            truetype/liberation2 truetype/liberation opentype/comic-neue)
    if(NOT SMARTLCD_FONT_${symbol})
        message(FATAL_ERROR "${file} not found: install ${package}, or set SMARTLCD_FONT_${symbol} to its path")
    endif()
    smartlcd_embed(render ${symbol} "${SMARTLCD_FONT_${symbol}}")
endfunction()
embed_font(terminus terminus-normal.otb fonts-terminus-otb)
embed_font(terminus_bold terminus-bold.otb fonts-terminus-otb)
embed_font(dejavu DejaVuSansMono.ttf fonts-dejavu-core)
embed_font(dejavu_bold DejaVuSansMono-Bold.ttf fonts-dejavu-core)
embed_font(dseg DSEG7Classic-Bold.ttf fonts-dseg)
embed_font(unifont unifont.otf fonts-unifont)
embed_font(sans LiberationSans-Regular.ttf fonts-liberation2)
embed_font(sans_bold LiberationSans-Bold.ttf fonts-liberation2)
embed_font(comic_bold ComicNeue-Bold.otf fonts-comic-neue)
