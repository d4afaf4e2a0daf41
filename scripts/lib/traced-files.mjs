// Tells file tracers, such as @vercel/nft and Turbopack, which binaries a deployment needs. They read code without
// running it, and cannot follow the search of src/host/load-addon.ts.

const FILE = 'traced-files.js';

/**
 * A tracer works out `os.platform()` and `os.arch()`, but not which C library the machine has, so Linux gets both
 * addons. WebAssembly goes along for a copy that is then run on another platform. Files that are absent are skipped.
 *
 * The spelling is one that both tracers know: Turbopack does not follow `import.meta.dirname`, nft reads
 * `process.platform` as every platform and misses what an arrow function returns, and `new URL` would have bundlers
 * copy the files as assets.
 */
const SOURCE = `// For file tracers to read. Nothing runs this.
import os from 'node:os';
import path from 'node:path';

export function binaries() {
  return [
    path.join(__dirname, \`../../prebuilds/\${os.platform()}-\${os.arch()}/freetype_napi.node\`),
    path.join(__dirname, \`../../prebuilds/\${os.platform()}-\${os.arch()}-musl/freetype_napi.node\`),
    path.join(__dirname, '../../build/Release/freetype_napi.node'),
    path.join(__dirname, '../../prebuilds/wasm/freetype_napi.wasm'),
    path.join(__dirname, '../../prebuilds/wasm/subset.wasm'),
  ];
}
`;

/**
 * Puts the list beside the core, behind an import that is never called and so costs no time at the start. It is added
 * after tree shaking, which would remove it.
 * @type {import('rolldown').Plugin}
 */
export const tracedFiles = {
  name: 'traced-files',
  generateBundle(_, files) {
    const core = files['core/core.js'];
    if (core?.type !== 'chunk') throw new Error('The bundle has no core/core.js');
    core.code += `const forTracers = () => import('./${FILE}');\n`;
    this.emitFile({ type: 'asset', fileName: `core/${FILE}`, source: SOURCE });
  },
};
