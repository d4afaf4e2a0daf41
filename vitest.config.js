import path from 'node:path';
import { defineConfig } from 'vitest/config';

const entry = (folder) => path.join(import.meta.dirname, 'src', folder, 'index.ts');

export default defineConfig({
  // Node 20 cannot run `using` declarations as they are.
  oxc: { target: 'node20' },
  resolve: {
    alias: [
      { find: /^freetype-napi$/, replacement: entry('core') },
      { find: /^freetype-napi\/(text|atlas|autohint|subset|build)$/, replacement: entry('$1') },
      { find: /^freetype-napi\/vite$/, replacement: path.join(import.meta.dirname, 'src/build/vite.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // These need the packed package or the WebAssembly build, and have configurations of their own.
    exclude: ['test/package/**', 'test/wasm/**'],
    reporters: ['default', './test/support/skip-summary.ts'],
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
