// Finds and loads the compiled addon. This runs on every import, so it asks the file system little, and takes
// Node's modules through getBuiltinModule, which is quicker than importing them.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

const FILE = 'freetype_napi.node';

const BUNDLED =
  'freetype-napi cannot find its addon, because it was bundled. Keep it out of the bundle: ' +
  "`external: ['freetype-napi']` for esbuild, " +
  "`externalsType: 'commonjs', externals: /^freetype-napi/` for webpack. " +
  `Or set FREETYPE_NAPI_ADDON to the path of a copy of ${FILE}.`;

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

/** Unlike `require`, this is left alone by bundlers, and gives each copy of this module a state of its own. */
function open(file: string): unknown {
  const module = { exports: {} };
  process.dlopen(module, path.toNamespacedPath(file));
  return module.exports;
}

/** The package's folder, or null when a bundler has moved this code out of it. */
function packageFolder(): string | null {
  const folder = import.meta.dirname as string | undefined;
  return folder?.endsWith(`${path.sep}core`) ? path.join(folder, '..', '..') : null;
}

/** Loads the addon, or throws an error that says how to get one. */
export function loadAddon(): unknown {
  const override = process.env.FREETYPE_NAPI_ADDON;
  if (override) return open(path.resolve(override));

  const root = packageFolder();
  if (root === null) throw new Error(BUNDLED);
  const platform = hostPlatform();
  const compiled = path.join(root, 'build', 'Release', FILE);
  const prebuilt = path.join(root, 'prebuilds', platform, FILE);
  // In a checkout build/ is the newest. In an installed package it may be left from another version or machine.
  const isCheckout = fs.existsSync(path.join(root, 'tsconfig.json'));
  const failures: string[] = [];
  for (const file of isCheckout ? [compiled] : [prebuilt, compiled]) {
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
      `Compile one from the sources in the package, which needs Python 3 and a C++ compiler: node "${remedy}"`,
    ].join('\n'),
  );
}
