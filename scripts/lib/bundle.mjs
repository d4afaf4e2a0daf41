// Joins tsc's modules into dist/. Loading the core's fifty files one by one would take most of the start-up time.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './run.mjs';

const MODULES = path.join(ROOT, 'build-modules');
const DIST = path.join(ROOT, 'dist');
const ENTRIES = ['core/index', 'text/index', 'atlas/index', 'autohint/index', 'cli/main'];
const NOT_AT_START = /(css-color|stroke)\.js$/;

/** @param {string} module @returns {string} The top folder of src/ that it comes from. */
const folderOf = (module) => path.relative(MODULES, module).split(path.sep)[0] ?? '';

/** Writes dist/: the declarations as they are, and the code that entry points share once, in its own folder. */
export async function bundle() {
  const { rolldown } = await import('rolldown');
  const build = await rolldown({
    input: Object.fromEntries(ENTRIES.map((entry) => [entry, path.join(MODULES, `${entry}.js`)])),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !path.isAbsolute(id),
    preserveEntrySignatures: 'strict',
  });
  fs.rmSync(DIST, { recursive: true, force: true });
  await build.write({
    dir: DIST,
    minifyInternalExports: false,
    // The declarations have them, and here they would only be more to read at each start.
    comments: false,
    // One file for the core, but for the part that needs a package which only text and atlases should load.
    codeSplitting: {
      groups: [{ name: 'core', test: (module) => folderOf(module) === 'core' && !NOT_AT_START.test(module) }],
    },
    chunkFileNames: (chunk) => `${folderOf(chunk.moduleIds.at(-1) ?? '')}/[name].js`,
  });
  await build.close();
  for (const file of fs.readdirSync(MODULES, { recursive: true, encoding: 'utf8' })) {
    const source = path.join(ROOT, 'src', file.replace(/\.d\.ts$/, '.ts'));
    // tsc leaves the output of a deleted source file behind.
    if (file.endsWith('.d.ts') && fs.existsSync(source)) fs.cpSync(path.join(MODULES, file), path.join(DIST, file));
  }
}
