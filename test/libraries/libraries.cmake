# The addon with built releases of HarfBuzz, libpng and Brotli in the place of the vendored ones. Linux only.
set(HARFBUZZ_PREFIX "" CACHE PATH "Holds include/harfbuzz and lib/libharfbuzz.a, with GLib and Graphite")
set(LIBPNG_PREFIX "" CACHE PATH "Holds include/png.h and lib/libpng16.a")
set(BROTLI_PREFIX "" CACHE PATH "Holds include/brotli and lib/libbrotlidec.so")

set(replaced "deps/vendor/(harfbuzz|libpng|brotli)/")
list(FILTER list_includes EXCLUDE REGEX "deps/vendor/(harfbuzz|libpng|brotli)")
set_property(DIRECTORY PROPERTY INCLUDE_DIRECTORIES)
include_directories(${list_includes} ${HARFBUZZ_PREFIX}/include/harfbuzz ${LIBPNG_PREFIX}/include ${BROTLI_PREFIX}/include)

# A file that read one of their headers, as make recorded it, is compiled again. The rest is the code that ships.
foreach(group freetype ttfautohint engine binding)
  add_shipped_library(${group} ${group})
  foreach(source ${list_${group}})
    string(REGEX REPLACE "\\.cc?$" ".o.d" record ${source})
    file(STRINGS build/Release/.deps/Release/obj.target/${group}/${record} headers REGEX "${replaced}.*\\.h:$")
    if(headers)
      list(APPEND again_${group} ${source})
    endif()
  endforeach()
endforeach()
set_source_files_properties(${again_freetype} PROPERTIES COMPILE_OPTIONS "-w;-DFT2_BUILD_LIBRARY")
set_source_files_properties(${again_ttfautohint} PROPERTIES
  COMPILE_OPTIONS -w INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/deps/config/ttfautohint)

set(list_zlib ${list_codecs})
list(FILTER list_zlib EXCLUDE REGEX "deps/vendor/(libpng|brotli/c/dec)/")
add_vendored_library(zlib -O2)
# Brotli's encoder stays ours, with its part of the above: only our build of it gives the same bytes everywhere.
add_shipped_library(brotli_encoder brotli_encoder)
add_shipped_library(woff2 woff2)

add_addon(${again_freetype} ${again_ttfautohint} ${again_engine} ${again_binding} ${CMAKE_CURRENT_LIST_DIR}/brotli.c)
target_compile_definitions(addon PRIVATE BROTLI_LIBRARY="${BROTLI_PREFIX}/lib/libbrotlidec.so")
# The shared HarfBuzz would bring a second FreeType. The static one calls ours.
target_link_libraries(addon -Wl,--start-group binding engine ttfautohint freetype woff2 brotli_encoder
  ${HARFBUZZ_PREFIX}/lib/libharfbuzz-subset.a ${HARFBUZZ_PREFIX}/lib/libharfbuzz.a
  ${LIBPNG_PREFIX}/lib/libpng16.a zlib -Wl,--end-group
  ${HARFBUZZ_PREFIX}/lib/libglib-2.0.so.0 ${HARFBUZZ_PREFIX}/lib/libgraphite2.so Threads::Threads ${CMAKE_DL_LIBS} m)
# This libpng calls zlib without our prefix, and would get Node's.
foreach(name crc32 deflate deflateEnd deflateInit2_ deflateReset inflate inflateEnd inflateInit2_ inflateReset inflateReset2)
  target_link_options(addon PRIVATE -Wl,--defsym=${name}=z_${name})
endforeach()
