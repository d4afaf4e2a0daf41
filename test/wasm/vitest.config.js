// The suite on the WebAssembly build, and the tests in this folder. Child processes inherit the setting.
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { TYPESCRIPT_ONLY } from '../../scripts/lib/typescript-only.mjs';
import suite from '../../vitest.config.js';

export default defineConfig({
  ...suite,
  root: path.join(import.meta.dirname, '..', '..'),
  test: {
    ...suite.test,
    env: { FREETYPE_NAPI_ADDON: 'wasm' },
    // Tests of the package and of the build's scripts run none of our C++.
    exclude: ['test/package/**', 'test/deps/!(advisories).test.ts', 'test/scripts/**', ...TYPESCRIPT_ONLY],
  },
});
