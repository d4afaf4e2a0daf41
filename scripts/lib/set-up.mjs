import fs from 'node:fs';
import path from 'node:path';
import { vendor } from '../../deps/vendor.mjs';
import { compileAddon } from './compile.mjs';
import { installPackages } from './packages.mjs';
import { ROOT, run } from './run.mjs';

/** tsc leaves the output of a deleted source file behind. */
function pruneDist() {
  const dist = path.join(ROOT, 'dist');
  if (!fs.existsSync(dist)) return;
  for (const file of fs.readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    const source = file.replace(/\.(js|d\.ts)$/, '.ts');
    if (source !== file && !fs.existsSync(path.join(ROOT, 'src', source))) fs.rmSync(path.join(dist, file));
  }
}

/**
 * Brings a checkout from any state to a built one: packages, vendored sources, the addon, dist/.
 * @returns {Promise<string>} The path of the addon.
 */
export async function setUp() {
  installPackages(ROOT, ['--ignore-scripts']);
  await vendor();
  const addon = compileAddon();
  pruneDist();
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.json']);
  return addon;
}
