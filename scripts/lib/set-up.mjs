import { vendor } from '../../deps/vendor.mjs';
import { bundle } from './bundle.mjs';
import { compileAddon } from './compile.mjs';
import { installPackages } from './packages.mjs';
import { ROOT, run } from './run.mjs';

/**
 * Brings a checkout from any state to a built one: packages, vendored sources, the addon, dist/.
 * @returns {Promise<string>} The path of the addon.
 */
export async function setUp() {
  installPackages(ROOT, ['--ignore-scripts']);
  await vendor();
  const addon = compileAddon();
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.json']);
  await bundle();
  return addon;
}
