// On WebAssembly the subsetter is a module of its own, so that a program which does not use it need not carry it.
// A bundle for the web puts a file that imports that module in this one's place.
import { loadWasm } from './node/load-wasm.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** The exports of the subsetter's module, which lies beside the main one. Only for the backend `'wasm'`. */
export function loadSubsetModule(): object {
  const override = process.env.FREETYPE_NAPI_ADDON;
  const folder = override?.endsWith('.wasm')
    ? path.dirname(override)
    : path.join(import.meta.dirname, '..', '..', 'prebuilds', 'wasm');
  const file = path.resolve(folder, 'subset.wasm');
  if (fs.existsSync(file)) return loadWasm(file) as object;
  throw new Error(`freetype-napi/subset needs ${file}, a copy of the package's prebuilds/wasm/subset.wasm`);
}
