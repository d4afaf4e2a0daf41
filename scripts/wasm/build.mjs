import fs from 'node:fs';
import path from 'node:path';
import { compileUnits } from '../cross/compile.mjs';
import { writeRecord } from '../lib/prebuilds.mjs';
import { ROOT } from '../lib/run.mjs';
import { embeddedLoader } from './embed.mjs';
import { linkModule } from './link.mjs';
import { embeddedFile, serverFiles } from './loaders.mjs';
import { MODULES } from './modules.mjs';
import { findToolchain } from './toolchain.mjs';
import { entryUnit, wasmUnits } from './units.mjs';

/** @param {string} name @param {Buffer} module @returns {[string, string | Uint8Array][]} */
function filesOf(name, module) {
  if (name === 'server') return serverFiles('freetype_napi.wasm', module);
  const forServers = name === 'subset' ? serverFiles('subset.wasm', module, '-subset') : [];
  return [[embeddedFile(name), embeddedLoader(module)], ...forServers];
}

/** Writes prebuilds/wasm, in a checkout that has its packages and vendored sources. */
export async function buildWasm() {
  const toolchain = findToolchain();
  const outputs = [{ name: 'server', area: null }, ...Object.entries(MODULES).map(([name, area]) => ({ name, area }))];
  const units = [...outputs.map(({ area }) => entryUnit(area)), ...wasmUnits()];
  const { objects, compiled } = await compileUnits(units, toolchain);
  const shared = objects.slice(outputs.length);
  const files = await Promise.all(
    outputs.map(async ({ name }, index) => {
      const module = await linkModule(toolchain, [...shared, ...objects.slice(index, index + 1)]);
      console.error(`wasm: the ${name} module has ${(module.length / 1e6).toFixed(2)} MB`);
      return filesOf(name, module);
    }),
  );

  const folder = path.join(ROOT, 'prebuilds', 'wasm');
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const [file, content] of files.flat()) fs.writeFileSync(path.join(folder, file), content);
  writeRecord('wasm', { release: true, compiler: toolchain.version });
  console.error(`wasm: ${String(compiled)} of ${String(units.length)} files compiled`);
}
