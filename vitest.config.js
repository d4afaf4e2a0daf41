import path from 'node:path';
import { defineConfig } from 'vitest/config';

const entry = (folder) => path.join(import.meta.dirname, 'src', folder, 'index.ts');

export default defineConfig({
  // Node 20 cannot run `using` declarations as they are.
  oxc: { target: 'node20' },
  resolve: {
    alias: [
      { find: /^freetype-napi$/, replacement: entry('core') },
      { find: /^freetype-napi\/(text|atlas|autohint)$/, replacement: entry('$1') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    // These install the packed package, and have a configuration of their own.
    exclude: ['test/package/**'],
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
