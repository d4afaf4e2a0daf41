// The manual's recipe for subsetting a stranger's font, run as it stands there.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { subsetFont } from 'freetype-napi/subset';
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { sampleWith } from './manual.js';
import { makeProject } from './project.js';

test('the sandbox makes the same subset as a direct call', async () => {
  const { folder } = makeProject();
  const files = {
    'sandbox.mjs': sampleWith('function runInSandbox'),
    'subset.mjs': sampleWith('subsetFont(upload', 'untrusted-fonts.md'),
    'server.mjs': sampleWith("from './sandbox.mjs'", 'untrusted-fonts.md'),
    'DejaVuSans.ttf': fs.readFileSync(fonts.dejavu),
  };
  for (const [name, data] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), data);
  execFileSync(process.execPath, ['server.mjs'], { cwd: folder });
  const { data } = await subsetFont(fonts.dejavu, { text: 'Sphinx of black quartz', format: 'woff2' });
  expect(fs.readFileSync(path.join(folder, 'small.woff2'))).toEqual(data);
});
