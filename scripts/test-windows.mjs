// On Linux x64, runs the test suite on the Windows x64 addon, in a real node.exe under Wine:
// `npm run test:windows -- [FILTER…]`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { group } from '../deps/sources.mjs';
import { compileUnits } from './cross/compile.mjs';
import { findTarget } from './cross/targets.mjs';
import { referenceUnit, vendoredUnits } from './cross/units.mjs';
import { findZig } from './cross/zig.mjs';
import { foreignBinaries } from './lib/packages.mjs';
import { prebuildPath } from './lib/prebuilds.mjs';
import { ROOT, run } from './lib/run.mjs';
import { setUp } from './lib/set-up.mjs';
import { TYPESCRIPT_ONLY } from './lib/typescript-only.mjs';
import { windowsPath, wineNode } from './runtimes/wine.mjs';

const TARGET = findTarget('win32-x64');

/** The tests that need what Windows has and Wine lacks. */
const BEYOND_WINE = [
  // Junctions. `npm run test:platforms` runs the README.
  'test/docs/samples.test.ts',
  // tar.
  'test/deps/vendor.test.ts',
  // Connections to loopback, for which Node sets an option that Wine 8 refuses.
  'test/deps/archives.test.ts',
  'test/text/output/{examples,card-languages}.test.ts',
];

/** FreeType called from C has a 32-bit `long` on Windows too, so the tests get that build of it. */
async function buildReference() {
  const zig = findZig();
  // woff2 calls our own code, which the reference is without.
  const libraries = vendoredUnits(TARGET).filter(({ source }) => !group('woff2').includes(source));
  const { objects } = await compileUnits([...libraries, referenceUnit(TARGET)], zig);
  const program = path.join(ROOT, 'build-reference', 'reference.exe');
  fs.mkdirSync(path.dirname(program), { recursive: true });
  await zig.run(['c++', '-target', TARGET.triple, '-O2', '-s', ...objects, '-o', program]);
}

/** Runs vitest, and shows its output as it comes. @param {string[]} filters @returns {Promise<boolean>} */
async function runSuite(filters) {
  const wine = wineNode();
  const env = {
    ...process.env,
    ...wine.env,
    FREETYPE_NAPI_ADDON: windowsPath(prebuildPath(TARGET.name)),
    NODE_PATH: foreignBinaries(TARGET.platform, TARGET.arch).map(windowsPath).join(';'),
    // Debian's programs cannot be started from Windows, so the tests that compare with them are skipped.
    CI: '',
    NO_COLOR: '1',
  };
  const vitest = [
    'node_modules/vitest/vitest.mjs',
    'run',
    ...[...BEYOND_WINE, ...TYPESCRIPT_ONLY].map((file) => `--exclude=${file}`),
  ];
  const log = fs.openSync(path.join(ROOT, 'build-reference', 'windows-tests.log'), 'w+');
  let shown = 0;
  const show = () => {
    const bytes = Buffer.alloc(fs.fstatSync(log).size - shown);
    shown += fs.readSync(log, bytes, 0, bytes.length, shown);
    process.stdout.write(bytes);
  };
  const child = spawn(wine.program, [...wine.args, ...vitest, ...filters], {
    cwd: ROOT,
    env,
    stdio: ['ignore', log, log],
  });
  const timer = setInterval(show, 500);
  const [status] = await once(child, 'exit');
  clearInterval(timer);
  show();
  return status === 0;
}

await setUp();
run(process.execPath, ['scripts/release.mjs', TARGET.name]);
await buildReference();
if (!(await runSuite(process.argv.slice(2)))) process.exitCode = 1;
