// The modules of the WebAssembly build. A browser downloads the core, and another module only with the entry point that
// needs it. A server reads one file that has everything but the subsetter, and that one's module if it imports it.

/**
 * Each module for browsers, with the function of native/binding/areas.h that adds its exports. The linker keeps what
 * that function reaches, so a module stands alone, with its own memory and its own copy of what it uses of FreeType.
 */
export const MODULES = {
  core: 'exportCore',
  autohint: 'exportAutohint',
  subset: 'exportSubset',
};
