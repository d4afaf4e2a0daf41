// Compiles the addon from the sources in the package, unless one that loads is there. Downloads nothing of its own.
// It also runs by hand, where the package manager skips install scripts.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compileAddon } from './lib/compile.mjs';
import { ROOT } from './lib/run.mjs';

/** Tries in another process, since a binary for another system may crash. @returns {boolean} */
const addonLoads = () => spawnSync(process.execPath, [path.join(ROOT, 'dist/core/index.js')]).status === 0;

// In a checkout, scripts/prepare.mjs runs next and builds everything.
const isCheckout = fs.existsSync(path.join(ROOT, 'tsconfig.json'));

if (!isCheckout && !addonLoads()) {
  console.error('freetype-napi has no prebuilt addon for this system. Compiling one takes a few minutes.');
  try {
    fs.rmSync(path.join(ROOT, 'build'), { recursive: true, force: true });
    compileAddon();
  } catch (error) {
    console.error(
      `${error instanceof Error ? error.message : String(error)}\n` +
        'Compiling freetype-napi needs Python 3 and a C++17 compiler:\n' +
        '  Debian, Ubuntu  apt-get install g++ make python3\n' +
        '  Alpine          apk add g++ make python3\n' +
        '  macOS           xcode-select --install\n' +
        '  Windows         Visual Studio with "Desktop development with C++"',
    );
    process.exitCode = 1;
  }
}
