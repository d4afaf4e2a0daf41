// Builds a variant of CMakeLists.txt through cmake-js:
// `node scripts/cmake.mjs reference|address|thread|fuzz|libraries [TARGET]`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { vendor } from '../deps/vendor.mjs';
import { compileAddon } from './lib/compile.mjs';
import { installNewerLibraries } from './lib/newer-libraries.mjs';
import { ROOT } from './lib/run.mjs';

/** @typedef {{ configure(): Promise<void>, build(): Promise<void> }} CMake */

/**
 * Each variant's configuration of CMakeLists.txt, which also names its folder, and its target there.
 * @type {Record<string, { configuration: string, target: string }>}
 */
const VARIANTS = {
  reference: { configuration: 'reference', target: 'reference' },
  address: { configuration: 'address', target: 'addon' },
  fuzz: { configuration: 'address', target: 'fuzzers' },
  thread: { configuration: 'thread', target: 'addon' },
  libraries: { configuration: 'libraries', target: 'addon' },
};

/** The Clang on the PATH, which the sanitizer builds need for libFuzzer. @returns {string} */
export function findClang() {
  const found = ['clang-19', 'clang'].find((name) => spawnSync(name, ['--version']).status === 0);
  if (!found) throw new Error("This build needs Clang and its runtimes: Debian's clang-19 and libclang-rt-19-dev");
  return found;
}

/**
 * Builds a variant, redoing only what changed.
 * @param {string} name
 * @param {string} [target] A target of CMakeLists.txt other than the variant's own.
 * @returns {Promise<string>} The folder that holds the result.
 */
export async function buildVariant(name, target) {
  const variant = VARIANTS[name];
  if (!variant) throw new Error(`Name one of: ${Object.keys(VARIANTS).join(', ')}`);
  const { configuration } = variant;
  await vendor();
  // Each links some libraries of the shipped build.
  compileAddon();

  const clang = ['address', 'thread'].includes(configuration) ? findClang() : undefined;
  const prefixes = configuration === 'libraries' ? installNewerLibraries() : {};
  const out = path.join(ROOT, `build-${configuration}`);
  // With paths taken as relative, checkouts in different folders share one cache.
  process.env.CCACHE_BASEDIR ??= ROOT;
  process.env.CCACHE_NOHASHDIR ??= '1';
  /** @type {(name: 'cmake-js') => { CMake: new (options: object) => CMake }} */
  const require = createRequire(import.meta.url);
  const cmake = new (require('cmake-js').CMake)({
    directory: ROOT,
    out,
    // A configuration with no flags of its own.
    config: 'Check',
    // Takes the headers from node-api-headers, so nothing is downloaded.
    isNodeApi: true,
    cCompilerPath: clang,
    cppCompilerPath: clang?.replace('clang', 'clang++'),
    cMakeOptions: { VARIANT: configuration, NODE: process.execPath, ...prefixes },
    target: target ?? variant.target,
    parallel: process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(os.availableParallelism()),
  });
  // Configuring each time finds new source files.
  await cmake.configure();
  await cmake.build();
  return out;
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === import.meta.filename) {
  await buildVariant(process.argv[2] ?? '', process.argv[3]);
}
