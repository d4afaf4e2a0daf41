import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { backend } from 'freetype-napi';
import { describe, expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { runScript } from '../support/process.js';

const measure = (name) =>
  spawnSync(process.execPath, ['bench/memory.mjs', '--short', name], { cwd: ROOT, encoding: 'utf8' });

// A sanitizer holds freed memory back. The system may page a process out at any time, but a leak fails every try.
describe.skipIf(process.env.FREETYPE_NAPI_SANITIZER)('resident memory', { retry: 2 }, () => {
  test.for(['glyphs', 'strokes', 'faces', 'png', 'layouts', 'atlases', 'subsets', 'dropped'])(
    'levels off: %s',
    (name) => {
      const { stdout, stderr, status } = measure(name);
      expect(status, stdout + stderr).toBe(0);
    },
  );

  test('is seen to grow when faces are kept', () => {
    const { stdout, status } = measure('leak');
    expect([status, stdout]).toEqual([1, expect.stringContaining('| NO')]);
  });

  // In WebAssembly a file's bytes also wait in JavaScript for the collector.
  test.skipIf(backend === 'wasm')('of nine large Japanese fonts stays near the size of their files', () => {
    const { stdout, stderr } = runScript(`
      import { openFace } from 'freetype-napi';
      import { renderText } from 'freetype-napi/text';
      const open = () => {
        const font = openFace(${JSON.stringify(fonts.japanese)});
        if (!renderText('吾輩は猫である', { font, size: 32 }).data.some(Boolean)) throw new Error('Nothing was drawn');
        return font;
      };
      const first = open();
      gc();
      const before = process.memoryUsage.rss();
      const faces = Array.from({ length: 9 }, open);
      gc();
      console.log(process.memoryUsage.rss() - before, faces.length, first.numGlyphs);`);
    expect(stderr).toBe('');
    const ratio = parseInt(stdout) / (9 * fs.statSync(fonts.japanese).size);
    expect(ratio).toBeGreaterThan(0.7);
    expect(ratio).toBeLessThan(1.3);
  });
});
