import fs from 'node:fs';
import { expect, test } from 'vitest';
import { loadBmfont } from '../../atlas/helpers.js';
import { scratchFolder } from '../../support/process.js';
import { median, pixelAt, runTool } from './helpers.js';

const run = (flags, cwd?) => runTool(`msdf-bmfont ${flags}`, cwd);
const charOf = ({ chars }, character) => chars.find(({ id }) => id === character.codePointAt(0));

function withCharset(text) {
  const cwd = scratchFolder();
  fs.writeFileSync(`${cwd}/chars.txt`, text);
  return cwd;
}

const pixelsOf = (png, { x, y, width, height }) =>
  Array.from({ length: width * height }, (_, at) => pixelAt(png, x + (at % width), y + Math.floor(at / width)));

test('without flags it writes XML and a page beside the font', async () => {
  const { files, at, text, stderr } = run('DejaVuSans.ttf');
  expect(stderr).not.toContain('freetype-napi:');
  expect(files()).toEqual(['DejaVuSans.fnt', 'DejaVuSans.png']);
  expect(text('DejaVuSans.fnt')).toContain('<distanceField fieldType="msdf" distanceRange="4"/>');
  const font = await loadBmfont(at('DejaVuSans.fnt'));
  expect(font.chars).toHaveLength(95);
  expect(font.info).toMatchObject({ face: 'DejaVuSans', size: 42, padding: [2, 2, 2, 2], spacing: [0, 0] });
  // As msdf-bmfont-xml 2.8.0 writes them. The font's hhea would give 39 and 49.
  expect(font.common).toMatchObject({ base: 32, lineHeight: 50 });
  // The font's kern table has -131 of 2,048 units.
  expect(font.kernings).toContainEqual({ first: 65, second: 86, amount: -3 });
});

test('JSON has the metrics that msdf-bmfont-xml 2.8.0 writes, and an SDF is in alpha too', () => {
  const { json, png, files } = run(
    '-f json -d 2 -t sdf -i chars.txt --filename=out/sdf Inter.ttf',
    withCharset('\ufeffAVl\r\n\tA '),
  );
  expect(files()).toEqual(['chars.txt', 'out/Inter.json', 'out/sdf.png']);
  const font = json('out/Inter.json');
  expect(Object.keys(font)).toEqual(['pages', 'chars', 'info', 'common', 'distanceField', 'kernings']);
  expect(font).toMatchObject({
    pages: ['sdf.png'],
    info: { charset: [...' AVl'] },
    common: { lineHeight: 50.82, base: 40.69 },
  });
  for (const { char, xadvance, ...box } of [
    { char: 'A', width: 31, height: 35, xoffset: -1, yoffset: 7.69, xadvance: 28.98 },
    { char: 'l', width: 8, height: 35, xoffset: 1, yoffset: 7.69, xadvance: 10.17 },
  ]) {
    const own = charOf(font, char);
    expect(own.xadvance).toBe(xadvance);
    const margins = [box.xoffset - own.xoffset, own.xoffset + own.width - box.xoffset - box.width];
    margins.push(box.yoffset - own.yoffset, own.yoffset + own.height - box.yoffset - box.height);
    expect(margins.filter((margin) => margin < -0.01 || margin > 2.01)).toEqual([]);
  }
  const pixels = pixelsOf(png('out/sdf.png'), charOf(font, 'l'));
  expect(pixels.filter((pixel) => new Set(pixel).size > 1)).toEqual([]);
  expect(Math.max(...pixels.map(median))).toBeGreaterThan(200);
});

test('several pages are numbered, and keep their border clear', async () => {
  const { files, at, png, stderr } = run('-f txt -s 24 -m 200,128 --pot -b 5 -p 2 -o 8bit.png --rot DejaVuSans.ttf');
  const { pages, chars, common } = await loadBmfont(at('DejaVuSans.fnt'));
  expect(pages.slice(0, 2)).toEqual(['8bit.0.png', '8bit.1.png']);
  expect(files()).toEqual([...pages, 'DejaVuSans.fnt']);
  for (const page of pages) expect(png(page)).toMatchObject({ width: 128, height: 128 });
  expect([common.scaleW, common.scaleH]).toEqual([128, 128]);
  expect(
    chars.filter(({ x, y, width, height }) => Math.min(x, y) < 5 || Math.max(x + width, y + height) > 123),
  ).toEqual([]);
  expect(stderr).toMatch(/--rot has no effect[^]*the atlas has \d pages/);
});

test('--reuse adds a font to a page, and leaves the earlier glyphs as they are', async () => {
  const first = run('--reuse -o atlas.png -i chars.txt -m 128,256 -r 3 DejaVuSans.ttf', withCharset('ABCDEFGH'));
  const before = first.png('atlas.png');
  const { files, at, png, text } = run('-v -u atlas.cfg -m 128,256 -t sdf -p 0 -r 8 Inter.ttf', first.cwd);
  expect(files()).toEqual(['DejaVuSans.fnt', 'Inter.fnt', 'atlas.cfg', 'atlas.png', 'atlas.svg', 'chars.txt']);
  const after = png('atlas.png');
  const [earlier, added] = [await loadBmfont(at('DejaVuSans.fnt')), await loadBmfont(at('Inter.fnt'))];
  for (const char of earlier.chars) expect(pixelsOf(after, char)).toEqual(pixelsOf(before, char));
  expect(added.chars).toHaveLength(8);
  for (const char of added.chars) expect(Math.max(...pixelsOf(after, char).map(median))).toBeGreaterThan(128);
  const starts = Array.from(text('atlas.svg').matchAll(/d="M([\d.]+)[ ,]([\d.]+)/g), ([, x, y]: any) =>
    pixelAt(after, ~~x, ~~y),
  );
  expect(starts.map((pixel) => Math.abs(median(pixel) - 128) < 32)).toEqual(Array(8).fill(true));
});

test('--rtl adds the four forms of beh', () => {
  const { json } = run('--rtl -f json -i chars.txt Naskh.ttf', withCharset('ب'));
  expect(json('Naskh.json').chars.map(({ id }) => id)).toEqual([0x628, 0xfe8f, 0xfe90, 0xfe91, 0xfe92]);
});

test.each([
  ['-t mtsdf DejaVuSans.ttf', '-t takes one of msdf, sdf, psdf'],
  ['--reuse DejaVuSans.ttf', '--reuse took DejaVuSans.ttf for its own'],
  ['-u chars.txt DejaVuSans.ttf', 'chars.txt is not a .cfg file'],
])('%s is refused, and nothing is written', (flags, message) => {
  const { status, stderr, files } = run(flags, withCharset('A'));
  expect(stderr).toContain(message);
  expect([status === 0, files()]).toEqual([false, ['chars.txt']]);
});
