// Links the objects into a module, lets its jobs pause, and optimizes it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cacheFolder, sha256 } from '../../deps/archives.mjs';
import { run } from '../lib/run.mjs';
import { readCallGraph, sectionsOf } from './call-graph.mjs';
import { PAUSE, pausingFunctions } from './pausing.mjs';
import { BINARYEN, wasmOpt } from './toolchain.mjs';

const LINKER_FLAGS = [
  ...['--entry=_initialize', '--export=napi_register_wasm_v1', '--export-table', '--import-undefined'],
  // With the stack at the lowest addresses, an overflow traps where it would overwrite data.
  ...['--stack-first', '-z', `stack-size=${String(2 ** 20)}`],
  ...[`--initial-memory=${String(2 ** 22)}`, `--max-memory=${String(2 ** 31)}`, '--wrap=emscripten_resize_heap'],
  // For the call graph.
  ...['--emit-relocs', '--no-demangle', '--strip-debug', '--keep-section=name'],
];

/** @param {import('./toolchain.mjs').Toolchain} toolchain @param {string[]} objects @returns {Buffer} */
function link({ linker, libraries }, objects) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-link-'));
  try {
    const file = path.join(folder, 'linked.wasm');
    run(linker, [...LINKER_FLAGS, ...objects, ...libraries, '-o', file]);
    return fs.readFileSync(file);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** @param {import('./toolchain.mjs').Toolchain} toolchain @param {string[]} objects @returns {Promise<Buffer>} */
export async function linkModule(toolchain, objects) {
  const linked = link(toolchain, objects);
  const kept = sectionsOf(linked).filter(({ name, isCustom }) => !isCustom || name === 'target_features');
  const stripped = Buffer.concat([linked.subarray(0, 8), ...kept.map(({ whole }) => whole)]);
  const passes = [
    '--asyncify',
    `--pass-arg=asyncify-imports@${PAUSE}`,
    `--pass-arg=asyncify-onlylist@${pausingFunctions(readCallGraph(linked)).join()}`,
    ...['-Os', '--low-memory-unused', '--strip-target-features'],
  ];

  // Binaryen takes about a minute, so its result is kept with the objects.
  const optimized = path.join(cacheFolder(), 'objects', `${sha256([BINARYEN, passes, sha256(stripped)].join())}.wasm`);
  if (!fs.existsSync(optimized)) {
    const partial = `${optimized}.${String(process.pid)}.part`;
    fs.writeFileSync(partial, stripped);
    await wasmOpt([partial, ...passes, '-o', partial]);
    fs.renameSync(partial, optimized);
  }
  return fs.readFileSync(optimized);
}
