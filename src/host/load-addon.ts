// Finds and loads the compiled addon. This runs on every import, so it asks the file system little, and takes
// Node's modules through getBuiltinModule, which is quicker than importing them. A bundle for the web puts
// web/load-addon.ts in this file's place. scripts/lib/traced-files.mjs names the same binaries for file tracers.
import { loadWasm } from './node/load-wasm.js';
import type { LoadedAddon } from './types.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

const FILE = 'freetype_napi.node';
const WASM_FILE = 'freetype_napi.wasm';

const BUNDLED =
  'freetype-napi cannot find its addon, because it was bundled. Keep it out of the bundle: ' +
  "`serverExternalPackages: ['freetype-napi']` in next.config.js for Next.js, " +
  "`external: ['freetype-napi']` for esbuild, " +
  "`externalsType: 'commonjs', externals: /^freetype-napi/` for webpack. " +
  `Or set FREETYPE_NAPI_ADDON to the path of a copy of ${FILE} or ${WASM_FILE}.`;

/** Whether this process runs on musl. An ELF program names its loader near its start. */
function runsOnMusl(): boolean {
  try {
    const start = Buffer.alloc(2048);
    const program = fs.openSync(process.execPath, 'r');
    fs.readSync(program, start);
    fs.closeSync(program);
    return start.includes('ld-musl-');
  } catch {
    return false;
  }
}

/** The folder in prebuilds/ that fits this process, such as `linux-x64`, `linux-arm64-musl` or `darwin-arm64`. */
export function hostPlatform(): string {
  return `${process.platform}-${process.arch}${process.platform === 'linux' && runsOnMusl() ? '-musl' : ''}`;
}

/** Unlike `require`, dlopen is left alone by bundlers, and gives each copy of this module a state of its own. */
function open(file: string): LoadedAddon {
  if (file.endsWith('.wasm')) return { backend: 'wasm', exports: loadWasm(file) };
  const module = { exports: {} };
  process.dlopen(module, path.toNamespacedPath(file));
  return { backend: 'native', exports: module.exports };
}

/** The package's folder, or null when a bundler has moved this code out of it. */
function packageFolder(): string | null {
  const folder = import.meta.dirname as string | undefined;
  // This file is in host/ among the sources, and in core/ once dist/ has joined it to the core.
  return folder !== undefined && /[/\\](core|host)$/.test(folder) ? path.join(folder, '..', '..') : null;
}

/** Loads the native addon, or else the WebAssembly build, or throws an error that says how to get one. */
export function loadAddon(): LoadedAddon {
  const override = process.env.FREETYPE_NAPI_ADDON;
  if (override && override !== 'wasm') return open(path.resolve(override));

  const root = packageFolder();
  if (root === null) throw new Error(BUNDLED);
  const platform = hostPlatform();
  const compiled = path.join(root, 'build', 'Release', FILE);
  const prebuilt = path.join(root, 'prebuilds', platform, FILE);
  const wasm = path.join(root, 'prebuilds', 'wasm', WASM_FILE);
  // In a checkout build/ is the newest. In an installed package it may be left from another version or machine.
  const isCheckout = fs.existsSync(path.join(root, 'tsconfig.json'));
  if (override) {
    if (fs.existsSync(wasm)) return open(wasm);
    const remedy = isCheckout ? `Build it: node "${path.join(root, 'scripts', 'wasm.mjs')}"` : 'Install it again.';
    throw new Error(`FREETYPE_NAPI_ADDON is "wasm", but this copy of freetype-napi lacks ${wasm}. ${remedy}`);
  }
  const failures: string[] = [];
  for (const file of isCheckout ? [compiled, wasm] : [prebuilt, compiled, wasm]) {
    try {
      if (fs.existsSync(file)) return open(file);
    } catch (error) {
      failures.push(error instanceof Error ? error.message : String(error));
    }
  }
  const remedy = path.join(root, 'scripts', isCheckout ? 'setup.mjs' : 'install.mjs');
  throw new Error(
    [
      `freetype-napi has no addon that loads on ${platform}.`,
      ...failures,
      `Compile one with Python 3 and a C++ compiler: node "${remedy}"`,
    ].join('\n'),
  );
}
