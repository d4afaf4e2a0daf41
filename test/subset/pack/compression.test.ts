// Threads, progress and sizes of WOFF and WOFF2.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { subsetFont } from 'freetype-napi/subset';
import { expect, test } from 'vitest';
import { debianProgram } from '../../support/extended.js';
import { fonts } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { concat, withTables } from '../../support/sfnt.js';
import { noise, pack } from './helpers.js';

const PIECE = 20_011;
/** Long enough to be shared among threads, and every part repeats the first. */
const repeats = concat(Array(36).fill(noise(PIECE)));
const longFont = withTables(fonts.icons, { ZZZZ: repeats });

test.for([
  ['woff', 'default'],
  ['woff2', 'fast'],
  ['woff2', 'default'],
])('%s, %s: the number of threads changes no byte', async ([format, compression]) => {
  const [one, five] = await Promise.all([1, 5].map((threads) => pack(longFont, format, { compression, threads })));
  expect(one.equals(five)).toBe(true);
  const face = openFace(one);
  expect(repeats.equals(face.loadSfntTable('ZZZZ'))).toBe(true);
  face.dispose();
});

test("a thread's part refers to the parts before it", async () => {
  const packed = await pack(longFont, 'woff2', { compression: 'default' });
  expect(packed.length).toBeLessThan(fs.statSync(fonts.icons).size + PIECE);
});

test.for(['woff', 'woff2'])('%s: progress ends at its total', async (format) => {
  const reports = [];
  await pack(longFont, format, { onProgress: (done, total) => reports.push([done, total]) });
  const [done, total] = reports.at(-1);
  expect(total).toBeGreaterThan(5);
  expect(done).toBe(total);
});

test('an abort stops the compression', async () => {
  const controller = new AbortController();
  const shares = [];
  const onProgress = (done, total) => {
    shares.push(done / total);
    controller.abort(new Error('Enough'));
  };
  const job = pack(fs.readFileSync(fonts.japanese), 'woff2', {
    compression: 'best',
    signal: controller.signal,
    onProgress,
  });
  await expect(job).rejects.toThrow('Enough');
  expect(shares).toEqual([expect.toSatisfy((share) => share < 0.5)]);
});

test.for(['dejavu', 'cff'])(
  "%s: 'best' is no larger than the default, or than Google's encoder makes it",
  async (name, context) => {
    const program = debianProgram(context, 'woff2_compress', 'woff2');
    const { data } = await subsetFont(fonts[name], { unicodes: '20-7e', format: 'sfnt' });
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'font.ttf'), data);
    execFileSync(program, ['font.ttf'], { cwd: folder, stdio: 'pipe' });
    const size = async (compression) => (await pack(data, 'woff2', { compression })).length;
    const best = await size('best');
    expect(best).toBeLessThanOrEqual(fs.statSync(path.join(folder, 'font.woff2')).size);
    expect(best).toBeLessThanOrEqual(await size('default'));
    expect(await size('default')).toBeLessThan(await size('fast'));
  },
);
