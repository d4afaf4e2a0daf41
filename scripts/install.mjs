// Compiles the addon from the package's C++ and the pinned libraries, which it gets as a checkout does.
// It is run by hand, where no prebuilt addon loads. The package has no install script.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { vendor } from '../deps/vendor.mjs';
import { compileAddon, PACKED_GYP } from './lib/compile.mjs';
import { ROOT } from './lib/run.mjs';

/** Tries in another process, since a binary for another system may crash. @returns {string} '' when none loads. */
function loadedBackend() {
  const script = "import('./dist/core/index.js').then(({ backend }) => console.log(backend))";
  const env = { ...process.env, FREETYPE_NAPI_ADDON: '' };
  const { status, stdout } = spawnSync(process.execPath, ['-e', script], { cwd: ROOT, env, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

/** node-gyp reads only binding.gyp. Left in place, that file would make other tools compile the package. */
function compileWithPackedGyp() {
  const gyp = path.join(ROOT, 'binding.gyp');
  // These signals from a terminal end the compiler too, and this process must outlive it to remove the file.
  for (const signal of ['SIGINT', 'SIGHUP']) process.once(signal, () => undefined);
  fs.copyFileSync(PACKED_GYP, gyp);
  try {
    compileAddon();
  } finally {
    fs.rmSync(gyp, { force: true });
  }
}

/** @returns {Promise<boolean>} Whether it succeeded. */
async function compile() {
  console.error('freetype-napi has no prebuilt addon for this system. Compiling one takes a few minutes.');
  try {
    fs.rmSync(path.join(ROOT, 'build'), { recursive: true, force: true });
    await vendor();
    compileWithPackedGyp();
    return true;
  } catch (error) {
    console.error(
      `${error instanceof Error ? error.message : String(error)}\n` +
        'Compiling freetype-napi needs Python 3, xz and a C++17 compiler:\n' +
        '  Debian, Ubuntu  apt-get install g++ make python3 xz-utils\n' +
        '  Alpine          apk add g++ make python3 tar xz\n' +
        '  macOS           xcode-select --install\n' +
        '  Windows         Visual Studio with "Desktop development with C++"',
    );
    return false;
  }
}

if (fs.existsSync(path.join(ROOT, 'tsconfig.json'))) {
  console.error('This is a checkout of freetype-napi. Build it with: npm run build');
} else if (!fs.existsSync(path.join(ROOT, 'build')) && loadedBackend() === 'native') {
  console.error('The prebuilt addon of freetype-napi loads here, so there is nothing to compile.');
} else if (!(await compile())) {
  process.exitCode = 1;
}
