# The builds that check the package; binding.gyp builds what ships. Run through `node scripts/cmake.mjs VARIANT`.
cmake_minimum_required(VERSION 3.18)
project(freetype_napi C CXX)

set(VARIANT address CACHE STRING "address (with the fuzzers), thread, reference or libraries")
set(NODE node CACHE STRING "The Node that reads the list of sources")
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Threads REQUIRED)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_C_COMPILER_LAUNCHER ${CCACHE})
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

foreach(group includes defines napi-defines harfbuzz harfbuzz-defines freetype codecs woff2 ttfautohint engine binding)
  execute_process(COMMAND ${NODE} ${PROJECT_SOURCE_DIR}/deps/sources.mjs ${group}
    OUTPUT_VARIABLE lines OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "deps/sources.mjs could not list ${group}")
  endif()
  string(REPLACE "\n" ";" list_${group} "${lines}")
endforeach()

include_directories(${list_includes})
add_compile_definitions(NDEBUG ${list_defines})
add_compile_options(-fvisibility=hidden -ffp-contract=off $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)

# Takes a library from the build of binding.gyp: the very machine code that ships.
function(add_shipped_library name archive)
  find_file(${name}_archive NAMES ${archive}.a lib${archive}.a ${archive}.lib NO_DEFAULT_PATH REQUIRED
    PATHS ${PROJECT_SOURCE_DIR}/build/Release/obj.target ${PROJECT_SOURCE_DIR}/build/Release)
  add_library(${name} STATIC IMPORTED)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION ${${name}_archive})
endfunction()

function(add_vendored_library name)
  add_library(${name} STATIC ${list_${name}})
  target_compile_options(${name} PRIVATE -w ${ARGN})
endfunction()

function(link_vendored_libraries target)
  # FreeType and HarfBuzz call each other.
  target_link_libraries(freetype INTERFACE harfbuzz codecs)
  target_link_libraries(harfbuzz INTERFACE freetype Threads::Threads)
  target_link_libraries(${target} PUBLIC ttfautohint freetype m)
endfunction()

function(add_addon)
  add_library(addon MODULE native/binding/addon.cc ${ARGN})
  target_include_directories(addon PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(addon PRIVATE ${list_napi-defines})
  target_link_options(addon PRIVATE -Wl,--version-script=${PROJECT_SOURCE_DIR}/deps/config/exports.map)
  set_target_properties(addon PROPERTIES
    OUTPUT_NAME freetype_napi PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

if(VARIANT STREQUAL libraries)
  include(test/libraries/libraries.cmake)
  return()
endif()

if(VARIANT STREQUAL reference)
  add_shipped_library(harfbuzz a_harfbuzz)
  foreach(name freetype codecs ttfautohint)
    add_shipped_library(${name} ${name})
  endforeach()
  add_executable(reference test/reference/reference.c)
  target_compile_options(reference PRIVATE -O3 -Wall -Wextra)
  link_vendored_libraries(reference)
  set_target_properties(reference PROPERTIES LINKER_LANGUAGE CXX)
  return()
endif()

add_compile_options(-O1 -g1 -fno-omit-frame-pointer -fsanitize=${VARIANT})
add_link_options(-fsanitize=${VARIANT})

# Instrumented, these two would take minutes to compile, and make every subset in the tests several times as slow.
add_shipped_library(subsetter a_subsetter)
add_shipped_library(brotli_encoder brotli_encoder)

if(VARIANT STREQUAL address)
  # Counters alone, without traced comparisons, are cheap enough for the addon and the fuzzers to share objects.
  set(coverage -fsanitize-coverage=inline-8bit-counters,pc-table)
  # The vendored libraries have their own fuzzers. AddressSanitizer watches them for our misuse.
  set(checks ${coverage} -fsanitize=undefined -fno-sanitize=vptr -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=undefined)
  add_vendored_library(harfbuzz -fno-exceptions "SHELL:-mllvm -asan-stack=0")
  target_compile_definitions(harfbuzz PRIVATE ${list_harfbuzz-defines})
  add_vendored_library(codecs)
elseif(VARIANT STREQUAL thread)
  add_shipped_library(harfbuzz a_harfbuzz)
  add_shipped_library(codecs codecs)
else()
  message(FATAL_ERROR "Unknown variant ${VARIANT}")
endif()

add_vendored_library(freetype ${coverage} -DFT2_BUILD_LIBRARY)
add_vendored_library(woff2 ${coverage})
add_vendored_library(ttfautohint)
target_include_directories(ttfautohint PRIVATE deps/config/ttfautohint)

add_library(engine STATIC ${list_engine})
target_compile_options(engine PUBLIC ${checks} -fno-math-errno)
# woff2 calls back into native/subset/pack/.
target_link_libraries(woff2 INTERFACE engine)
target_link_libraries(subsetter INTERFACE harfbuzz)
target_link_libraries(brotli_encoder INTERFACE codecs)
target_link_libraries(engine PUBLIC subsetter woff2 brotli_encoder)
link_vendored_libraries(engine)

add_addon(${list_binding})
target_link_libraries(addon engine)

if(VARIANT STREQUAL address)
  add_library(leak_check MODULE test/safety/leak_check.c)
  set_target_properties(leak_check PROPERTIES PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(addon leak_check)

  add_custom_target(fuzzers)
  file(GLOB fuzz_sources test/fuzz/fuzz_*.cc)
  foreach(source ${fuzz_sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} engine)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name})
  endforeach()
endif()
