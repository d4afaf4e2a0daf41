import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const run = (flags, cwd = scratchFolder()) => ({
  ...runCommand(['atlas', fonts.dejavu, '--text', 'AV ', '-o', 'a.json', ...flags.split(' ')], { cwd }),
  cwd,
});

test.each([
  [
    '--size 20 --letter-spacing -2 --line-height 30px --notdef --grid-clip',
    { size: 20, letterSpacing: -2, lineHeight: 1.5, notdef: true, grid: { clip: true } },
  ],
  [
    '--shaped --styles bold,italic --styles 600-italic --fit-max-size 50',
    { shaped: true, styles: [{ weight: 700 }, { italic: true }, { weight: 600, italic: true }], fit: { maxSize: 50 } },
  ],
])('%s writes what the API does', async (flags, options) => {
  const { status, stderr, cwd } = run(`${flags} --name Body`);
  expect([status, /warning/i.test(stderr)], stderr).toEqual([0, false]);
  const atlas = await buildAtlas(openFace(fonts.dejavu), { text: 'AV ', ...options });
  for (const { name, data } of await atlas.toFiles('a.json', { name: 'Body' })) {
    expect(fs.readFileSync(path.join(cwd, name)).equals(data), name).toBe(true);
  }
});

test.each([
  ['--line-height 30px', /needs --size/],
  ['--shaped --styles heavyish', /--styles/],
])('%s is wrong usage', (flags, message) => {
  expect(run(flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
