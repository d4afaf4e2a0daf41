import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { vendor } from '../../deps/vendor.mjs';
import { bundle } from './bundle.mjs';
import { compileAddon, PACKED_GYP } from './compile.mjs';
import { installPackages } from './packages.mjs';
import { ROOT, run } from './run.mjs';

const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json'];

/** @param {string} folder @returns {string[]} */
function filesUnder(folder) {
  if (!fs.existsSync(path.join(ROOT, folder))) return [];
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => path.join(folder, name)).filter((file) => fs.statSync(path.join(ROOT, file)).isFile());
}

/** @param {string[]} files @returns {string} */
function digestOf(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(fs.readFileSync(path.join(ROOT, file)));
  return hash.digest('hex');
}

/** Leaves a dist/ that is current alone, since tests in another process may be running from it. */
async function buildDist() {
  const stampFile = path.join(ROOT, 'build-modules', 'bundled.txt');
  const sources = digestOf([...SETTINGS, ...filesUnder('scripts/lib'), ...filesUnder('src')]);
  const stamp = () => `${sources} ${digestOf(filesUnder('dist'))}`;
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp()) return;
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.json']);
  await bundle();
  fs.writeFileSync(stampFile, stamp());
}

/**
 * Brings a checkout from any state to a built one: packages, vendored sources, the addon, dist/.
 * @returns {Promise<string>} The path of the addon.
 */
export async function setUp() {
  installPackages(ROOT, ['--ignore-scripts']);
  await vendor();
  const addon = compileAddon();
  await buildDist();
  fs.copyFileSync(path.join(ROOT, 'binding.gyp'), PACKED_GYP);
  return addon;
}
