// Runs the suite on conda-forge's HarfBuzz, libpng and Brotli: `node scripts/test-libraries.mjs [VITEST'S ARGUMENTS]`.
import path from 'node:path';
import { buildVariant } from './cmake.mjs';
import { ADDON } from './lib/compile.mjs';
import { NEWER_VERSIONS } from './lib/newer-libraries.mjs';
import { run } from './lib/run.mjs';

run(process.execPath, ['scripts/setup.mjs']);
const env = {
  ...process.env,
  FREETYPE_NAPI_ADDON: path.join(await buildVariant('libraries'), ADDON),
  // A test compares these with the versions that the libraries themselves report.
  FREETYPE_NAPI_LINKED: JSON.stringify(NEWER_VERSIONS),
};
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)], { env, stdio: 'inherit' });
