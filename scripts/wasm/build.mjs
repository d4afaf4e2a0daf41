import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { compileUnits } from '../cross/compile.mjs';
import { writeRecord } from '../lib/prebuilds.mjs';
import { ROOT } from '../lib/run.mjs';
import { linkModule } from './link.mjs';
import { edgeLightLoader, embeddedLoader, importedLoader, WASM_FILE } from './loaders.mjs';
import { findToolchain } from './toolchain.mjs';
import { wasmUnits } from './units.mjs';

/** Writes prebuilds/wasm, in a checkout that has its packages and vendored sources. */
export async function buildWasm() {
  const toolchain = findToolchain();
  const units = wasmUnits();
  const { objects, compiled } = await compileUnits(units, toolchain);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-link-'));
  try {
    const module = linkModule(toolchain, objects, scratch);
    const folder = path.join(ROOT, 'prebuilds', 'wasm');
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, WASM_FILE), module);
    fs.writeFileSync(path.join(folder, 'imported.js'), importedLoader());
    fs.writeFileSync(path.join(folder, 'edge-light.js'), edgeLightLoader());
    fs.writeFileSync(path.join(folder, 'embedded.js'), embeddedLoader(module));
    writeRecord('wasm', { release: true, compiler: toolchain.version });
    const size = (module.length / 1e6).toFixed(2);
    console.error(`wasm: ${size} MB; ${String(compiled)} of ${String(units.length)} files compiled`);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
