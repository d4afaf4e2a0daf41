// Hands the addon's calls of Brotli to the shared library BROTLI_LIBRARY, since conda-forge has no static one.
// Linked in the usual way, that library would never run: Node exports a Brotli of its own, which comes first.
#define _GNU_SOURCE
#include <brotli/decode.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef BROTLI_LIBRARY
#define BROTLI_LIBRARY "libbrotlidec.so.1"
#endif

static void* find(const char* name) {
  // RTLD_DEEPBIND keeps the library's calls of its own functions away from Node's too.
  void* library = dlopen(BROTLI_LIBRARY, RTLD_NOW | RTLD_DEEPBIND);
  void* function = library ? dlsym(library, name) : NULL;
  if (!function) {
    fprintf(stderr, "Cannot load %s from %s\n", name, BROTLI_LIBRARY);
    abort();
  }
  return function;
}

#define IN_LIBRARY(name) ((__typeof__(&(name)))find(#name))

uint32_t BrotliDecoderVersion(void) { return IN_LIBRARY(BrotliDecoderVersion)(); }

BrotliDecoderResult BrotliDecoderDecompress(size_t size, const uint8_t* packed, size_t* room, uint8_t* unpacked) {
  return IN_LIBRARY(BrotliDecoderDecompress)(size, packed, room, unpacked);
}
