#include <napi.h>

#include <memory>

#include "binding/areas.h"
#include "binding/pin.h"

namespace ftn {
namespace {

void release(Context& context, int64_t id) { context.handles().release(id); }

void setErrorClasses(Context& context, Napi::Function freeTypeError, Napi::Function limitError) {
  context.setErrorClasses(freeTypeError, limitError);
}

[[maybe_unused]] void exportCore(Exports& exports) {
  exportLibrary(exports);
  exportFace(exports);
  exportSizes(exports);
  exportGlyphs(exports);
  exportOutlines(exports);
  exportGeometry(exports);
  exportBitmaps(exports);
  exportCharacters(exports);
  exportVariations(exports);
  exportTables(exports);
  exportColor(exports);
  exportCache(exports);
  exportShaping(exports);
  exportRepertoire(exports);
  exportPainting(exports);
  exportFields(exports);
  exportAtlas(exports);
}

Napi::Object initialize(Napi::Env env, Napi::Object object) {
  pinAddon();
  auto owned = std::make_unique<Context>(env);
  Context& context = *owned;
  // The environment frees it, and with it every object that is still open, after the last job has ended.
  env.SetInstanceData(owned.release());

  object.Set("results", context.resultsArray());
  Exports exports(context, object);
  exports.add<release>("release");
  exports.add<setErrorClasses>("setErrorClasses");
  exportJobs(exports);
  // A WebAssembly module for browsers has one area: see scripts/wasm/modules.mjs.
#ifdef FTN_ONLY_AREA
  FTN_ONLY_AREA(exports);
#else
  exportCore(exports);
  exportAutohint(exports);
  // On WebAssembly it is always a module of its own.
#ifndef __wasm__
  exportSubset(exports);
#endif
#endif
  return object;
}

}  // namespace
}  // namespace ftn

using ftn::initialize;
NODE_API_MODULE(freetype_napi, initialize)
