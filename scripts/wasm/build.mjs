import fs from 'node:fs';
import path from 'node:path';
import { compileUnits } from '../cross/compile.mjs';
import { writeRecord } from '../lib/prebuilds.mjs';
import { ROOT } from '../lib/run.mjs';
import { embeddedLoader } from './embed.mjs';
import { linkModule } from './link.mjs';
import { edgeLightLoader, embeddedFile, importedLoader, WASM_FILE } from './loaders.mjs';
import { MODULES } from './modules.mjs';
import { findToolchain } from './toolchain.mjs';
import { entryUnit, wasmUnits } from './units.mjs';

/** Writes prebuilds/wasm, in a checkout that has its packages and vendored sources. */
export async function buildWasm() {
  const toolchain = findToolchain();
  const outputs = [
    { file: WASM_FILE, area: null },
    ...Object.entries(MODULES).map(([name, area]) => ({ file: embeddedFile(name), area })),
  ];
  const units = [...outputs.map(({ area }) => entryUnit(area)), ...wasmUnits()];
  const { objects, compiled } = await compileUnits(units, toolchain);
  const shared = objects.slice(outputs.length);
  const linked = await Promise.all(
    outputs.map(async ({ file, area }, index) => {
      const module = await linkModule(toolchain, [...shared, ...objects.slice(index, index + 1)]);
      console.error(`wasm: ${file} has a module of ${(module.length / 1e6).toFixed(2)} MB`);
      return { file, content: area === null ? module : embeddedLoader(module) };
    }),
  );

  const folder = path.join(ROOT, 'prebuilds', 'wasm');
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const { file, content } of linked) fs.writeFileSync(path.join(folder, file), content);
  fs.writeFileSync(path.join(folder, 'imported.js'), importedLoader());
  fs.writeFileSync(path.join(folder, 'edge-light.js'), edgeLightLoader());
  writeRecord('wasm', { release: true, compiler: toolchain.version });
  console.error(`wasm: ${String(compiled)} of ${String(units.length)} files compiled`);
}
