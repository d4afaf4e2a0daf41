import fs from 'node:fs';
import path from 'node:path';
import { Library, openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runScript, scratchFolder } from '../support/process.js';
import { ideographs } from './helpers.js';

const dejavu = openFace(fonts.dejavu);
const japanese = openFace(fonts.japanese);

test.each([{ type: 'mtsdf' }, { hinting: 'auto', stroke: { width: 1 } }, { hinting: 'normal' }] as const)(
  'any number of threads gives the same files for %o',
  async (options) => {
    const faces = [openFace(fonts.variable), dejavu];
    const [one, three] = await Promise.all(
      [1, 3].map(async (threads) => {
        const atlas = await buildAtlas(faces, { ...options, size: 16, unicodes: '20-FF,400-45F', threads });
        return Buffer.concat((await atlas.toFiles('a.json', { format: 'msdf-json' })).map(({ data }) => data));
      }),
    );
    expect(one.equals(three)).toBe(true);
  },
);

test('progress rises to the number of glyphs, and the event loop turns meanwhile', async () => {
  const reports: any[] = [];
  let turned = false;
  setImmediate(() => (turned = true));
  await buildAtlas(dejavu, { maxWidth: 100, maxHeight: 100, onProgress: (progress) => reports.push(progress) });
  expect(turned).toBe(true);
  expect(reports.length).toBeGreaterThan(3);
  expect(reports.every(({ done }, at) => done > (reports[at - 1]?.done ?? 0))).toBe(true);
  expect(reports.at(-1)).toEqual({ done: 94, total: 94 });
});

test('an abort, or a throw from onProgress, stops the work', async () => {
  const reason = new Error('enough');
  const long = { type: 'msdf', size: 100, unicodes: ideographs(japanese, 2000), kerning: false } as const;
  await expect(buildAtlas(dejavu, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);

  const controller = new AbortController();
  const reports: number[] = [];
  const onProgress = ({ done }) => {
    reports.push(done);
    controller.abort(reason);
  };
  await expect(buildAtlas(japanese, { ...long, signal: controller.signal, onProgress })).rejects.toBe(reason);
  expect(reports).toHaveLength(1);
  expect(reports[0]).toBeLessThan(2000);

  const throwing = () => {
    throw reason;
  };
  await expect(buildAtlas(dejavu, { onProgress: throwing })).rejects.toBe(reason);
});

test('a face may be changed or disposed of right after the call', async () => {
  const library = new Library();
  const face = library.openFace(fonts.variable);
  const expected = await buildAtlas(face, { text: 'AVo' });
  const pending = buildAtlas(face, { text: 'AVo' });
  face.setVariations({ wght: 700 });
  library.dispose();
  expect(await pending).toEqual(expected);
  await expect(buildAtlas(face)).rejects.toMatchObject({ code: 'DISPOSED' });
});

test.each([
  [{ sise: 3 }, /Unknown option "sise"/],
  [{ size: NaN }, /size to be a positive number/],
  [{ type: 'MSDF' }, /type to be one of/],
  [{ range: 4 }, /range has no use with type 'bitmap'/],
  [{ type: 'sdf', stroke: { width: 1 } }, /stroke has no use with type 'sdf'/],
  [{ color: '#12' }, /color to be/],
  [{ threads: 0 }, /threads to be an integer from 1/],
  [{ unicodes: new Set([65]) }, /unicodes to be an array/],
  [{ variations: { wght: 700 } }, /no axis "wght"/],
])('the options %o are refused', async (options: any, message) => {
  await expect(buildAtlas(dejavu, options)).rejects.toThrow(message);
});

test('what is no face is refused', async () => {
  await expect(buildAtlas(fonts.dejavu as any)).rejects.toThrow(/font to be a Face from openFace/);
  await expect(buildAtlas([])).rejects.toThrow(/at least one Face/);
});

test('the limits are those of the first font', async () => {
  const limits = { maxAtlasPixels: 256 * 256, maxTextLength: 5, maxBitmapPixels: 10_000 };
  const faces = [new Library({ limits }).openFace(fonts.hebrew), dejavu];
  expect((await buildAtlas(faces, { width: 256, height: 256 })).pages).toHaveLength(1);
  await expect(buildAtlas(faces, { width: 256, height: 257 })).rejects.toMatchObject({ limit: 'maxAtlasPixels' });
  await expect(buildAtlas(faces, { text: 'abcdef' })).rejects.toMatchObject({ limit: 'maxTextLength' });
  await expect(buildAtlas(faces, { text: 'W', size: 200 })).rejects.toMatchObject({ limit: 'maxBitmapPixels' });
});

test('an atlas past maxAtlasPixels is refused within a second, before its pages are allocated', () => {
  const { stdout, stderr } = runScript(`
    import { openFace } from 'freetype-napi';
    import { buildAtlas } from 'freetype-napi/atlas';
    const face = openFace(${JSON.stringify(fonts.japanese)});
    const start = { memory: process.resourceUsage().maxRSS, cpu: process.cpuUsage() };
    const limits = [];
    for (const options of [{ size: 1500 }, { size: 1500, type: 'msdf' }, { unicodes: [65], width: 32768, square: true }]) {
      limits.push(await buildAtlas(face, { unicodes: 'all', ...options }).catch((error) => error.limit));
    }
    const megabytes = (process.resourceUsage().maxRSS - start.memory) / 1024;
    console.log(JSON.stringify({ limits, megabytes, seconds: process.cpuUsage(start.cpu).user / 3e6 }));`);
  expect(stderr).toBe('');
  const { limits, megabytes, seconds } = JSON.parse(stdout);
  expect(limits).toEqual(Array(3).fill('maxAtlasPixels'));
  expect(megabytes).toBeLessThan(150);
  expect(seconds).toBeLessThan(1);
});

test('a write that fails or is aborted leaves the earlier files as they were', async () => {
  const folder = scratchFolder();
  const file = path.join(folder, 'font.fnt');
  const pages = { maxWidth: 128, maxHeight: 128 };
  await (await buildAtlas(dejavu, { ...pages, size: 24 })).write(file);
  fs.mkdirSync(path.join(folder, 'font_2.png'));
  const contents = () =>
    fs
      .readdirSync(folder)
      .map((name) => [name, name === 'font_2.png' || fs.readFileSync(path.join(folder, name), 'hex')]);
  const before = contents();
  const larger = await buildAtlas(dejavu, pages);
  await expect(larger.write(file)).rejects.toThrow(/font_2\.png is a folder/);
  const controller = new AbortController();
  const pending = larger.write(file, { signal: controller.signal });
  controller.abort();
  await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
  expect(contents()).toEqual(before);
});
