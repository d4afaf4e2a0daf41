// LVGL's compressed bitmaps and binary files, beside lv_font_conv's and through readers of their own.
import fs from 'node:fs';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import collect from 'lv_font_conv/lib/collect_font_data.js';
import PeerFont from 'lv_font_conv/lib/font/font.js';
import PeerSource from 'lv_font_conv/lib/writers/lvgl/lv_font.js';
import { describe, expect, test } from 'vitest';
import { fonts, inter } from '../../support/fonts.js';
import { alphaOf } from '../helpers.js';
import { compiledSize, readLvgl, sourceOf } from './compile.js';
import { inkOf, readBinary, stepsOf, tablesOf } from './read-binary.js';

const dejavu = openFace(fonts.dejavu);
const COMPRESSED = { flags: ['-DLV_USE_FONT_COMPRESSED=1'] };
const binaryOf = async (atlas, options = {}) =>
  (await atlas.toFiles('a.bin', { format: 'lvgl-bin', ...options }))[0].data;
const bitmapBytes = (source) => /glyph_bitmap\[\] = \{([^]*?)\n\};/.exec(source)![1].match(/0x\w+/g)!.map(Number);

/** The atlas as lv_font_conv's writers take it, without the edges that are blank at `trimAt` bits. */
function forPeer(atlas, trimAt = 0) {
  const glyphs = atlas.glyphs.map((glyph) => {
    const alpha = alphaOf(atlas, glyph);
    const inked = [...alpha.keys()].filter((at) => !trimAt || alpha[at] >> (8 - trimAt));
    const [xs, ys] = [inked.map((at) => at % glyph.width), inked.map((at) => Math.floor(at / glyph.width))];
    const extent = (all) => (all.length > 0 ? [Math.min(...all), Math.max(...all) + 1 - Math.min(...all)] : [0, 0]);
    const [[x, width], [y, height]] = [extent(xs), extent(ys)];
    const pairs = atlas.kerning.filter(({ first }) => first === glyph.id);
    return {
      code: glyph.id,
      advanceWidth: glyph.advance,
      bbox: { x: glyph.left + x, y: glyph.top - y - height, width, height },
      kerning: Object.fromEntries(pairs.map(({ second, amount }) => [second, amount])),
      pixels: Array.from({ length: height }, (_, row) => alpha.slice((y + row) * glyph.width + x).slice(0, width)),
    };
  });
  return { glyphs, size: atlas.size, underlinePosition: 0, underlineThickness: 0 };
}

describe('given the same pixels, writes the bytes of lv_font_conv', () => {
  /** We write runs of 12 and 13 in fewer bits, which the readers check. A run starts anew after 75. */
  function hasShorterRun({ pixels }, bpp, prefilter) {
    const levels = pixels.map((row) => row.map((alpha) => alpha >> (8 - bpp)));
    const written = levels.flatMap((row, y) => row.map((level, x) => level ^ (prefilter && y ? levels[y - 1][x] : 0)));
    const runs =
      written
        .map((level) => level.toString(16))
        .join('')
        .match(/(.)\1*/g) ?? [];
    return runs.some(({ length }) => [12, 13].includes(length % 75));
  }

  test.for([
    [2, true],
    [3, true],
    [4, true],
    [4, false],
  ] as const)('compressed at %i bits, with prefilter %s', async ([bpp, prefilter]) => {
    const atlas = await buildAtlas(dejavu, { unicodes: '20-7E,2588', size: 22, hinting: 'light', kerning: false });
    const pictures = forPeer(atlas, bpp).glyphs;
    Object.assign(atlas, { glyphs: atlas.glyphs.filter((_, at) => !hasShorterRun(pictures[at], bpp, prefilter)) });
    expect(atlas.glyphs.length).toBeGreaterThan(30);
    const [options, peer] = [
      { bpp, compress: true, prefilter },
      { bpp, no_prefilter: !prefilter, output: 'font.c' },
    ];
    const source = await sourceOf(atlas, { format: 'lvgl', ...options });
    expect(bitmapBytes(source)).toEqual(bitmapBytes(new PeerSource(forPeer(atlas, bpp), peer).toLVGL()));
    // It gives an advance a sign bit that LVGL does not read, so the records are compared where none has an advance.
    const fixed = Object.assign(atlas, { glyphs: atlas.glyphs.map((glyph) => ({ ...glyph, advance: 30 })) });
    const [ours, theirs] = [await binaryOf(fixed, options), new PeerFont(forPeer(fixed, bpp), peer).toBin()].map(
      tablesOf,
    );
    for (const label of ['loca', 'glyf']) expect(ours[label], label).toEqual(theirs[label]);
    expect(ours.head.subarray(30, 44)).toEqual(theirs.head.subarray(30, 44));
  });

  test.for([
    ['pairs', 'AV0123456789Ω€𝔸', 0],
    ['classes', 'AVWYTFPLaeo.,-y', 3],
  ])('in the tables of kerning by %s, and of characters', async ([, text, form]) => {
    const atlas = await buildAtlas(dejavu, { text, size: 70, hinting: 'light' });
    const peer = new PeerFont(forPeer(atlas), { bpp: 4, no_compress: true, fast_kerning: form === 3 }).toBin();
    const [ours, theirs] = [await binaryOf(atlas, { fastKerning: form === 3 }), peer].map(tablesOf);
    expect(ours.kern[8]).toBe(form);
    for (const label of ['cmap', 'kern']) expect(ours[label], label).toEqual(theirs[label]);
  });
});

test.for([
  ['3 bits', { size: 24 }, { bpp: 3, compress: true }],
  ['more than 255 glyphs', { size: 10, unicodes: '20-7E,A1-17E,2013,20AC' }, { bpp: 2, compress: true }],
  ['bitmaps over 64 KiB', { size: 64 }, { bpp: 8 }],
] as const)('the binary file holds what the source does, with %s', async ([, glyphs, options], context) => {
  const atlas = await buildAtlas(dejavu, { ...glyphs, hinting: 'light' });
  const source = readLvgl(context, await sourceOf(atlas, { format: 'lvgl', ...options }), COMPRESSED);
  const binary = readBinary(await binaryOf(atlas, options));
  expect({ ...binary, drawing: source.drawing }).toEqual(source);
  const { bpp } = options;
  for (const [place, glyph] of [...atlas.glyphs.entries()].filter(([at]) => at % 9 === 0)) {
    const levels = alphaOf(atlas, glyph).map((alpha) => ((alpha >> (8 - bpp)) * 255) / (2 ** bpp - 1));
    const box = [glyph.width, glyph.height, glyph.left, glyph.top - glyph.height];
    expect(inkOf(binary.glyphs[place])).toEqual(inkOf({ box, pixels: Buffer.from(levels).toString('hex') }));
  }
});

test.for([
  [12, false],
  [32, true],
  [48, false],
] as const)('compressed kerning at %i px is smaller, and moves no glyph', async ([size, fastKerning]) => {
  const atlas = await buildAtlas(openFace(fonts.variable), { size, hinting: 'light' });
  const [plain, small] = [await binaryOf(atlas), await binaryOf(atlas, { compress: true, fastKerning })];
  expect(stepsOf(readBinary(small))).toEqual(stepsOf(readBinary(plain)));
  expect(readBinary(small).line).toEqual(readBinary(plain).line);
  expect(tablesOf(small).kern.length).toBeLessThan(tablesOf(plain).kern.length);
});

// lv_font_conv misses most of Inter's kerning, so that font is compared without any.
test.for([
  [fonts.dejavuItalic, 32, true],
  [fonts.cff, 16, true],
  [inter(), 32, false],
] as const)('takes no more flash than lv_font_conv (%#)', async ([file, size, kerning], context) => {
  const font = [{ source_path: file, source_bin: fs.readFileSync(file), ranges: [{ range: [0x20, 0x7e, 0x20] }] }];
  const data = await collect({ font, size, no_kerning: !kerning });
  const atlas = await buildAtlas(openFace(file), { size, hinting: 'light', kerning });
  for (const bpp of [2, 3, 4]) {
    const theirs = new PeerFont(data, { bpp }).toBin();
    expect((await binaryOf(atlas, { bpp, compress: true })).length).toBeLessThanOrEqual(theirs.length);
  }
  const [{ flashBytes }] = await atlas.toFiles('font.c', { format: 'lvgl', compress: true });
  const source = new PeerSource(data, { bpp: 4, output: 'font.c', lv_include: 'lvgl.h' }).toLVGL();
  expect(flashBytes).toBeLessThanOrEqual(compiledSize(context, source));
});

test('has a table of each kind, in which no release of LVGL finds a character that is left out', async (context) => {
  const unicodes = '21-7E,C0,C2-C5,C7,C9-CF,D1,D3,D5-D6,D8,DA-DD,DF,3A9,2013,20AC';
  const atlas = await buildAtlas(dejavu, { unicodes, size: 8, kerning: false });
  const ids = (extra) => [...atlas.glyphs.map(({ id }) => id), ...extra];
  const dense = Array.from({ length: 90 }, (_, at) => 0x13000 + at + (at >> 2));
  const codes = ids(dense);
  Object.assign(atlas, { glyphs: codes.map((id) => ({ ...atlas.glyphs[0], id, codePoint: id })) });
  const [{ data, flashBytes }] = await atlas.toFiles('font.c', { format: 'lvgl' });
  expect(new Set(String(data).match(/(?<=CMAP_)\w+/g))).toEqual(
    new Set(['FORMAT0_TINY', 'SPARSE_TINY', 'FORMAT0_FULL']),
  );
  expect(flashBytes).toBe(compiledSize(context, data));
  for (const { glyphs } of [readLvgl(context, data), readBinary(await binaryOf(atlas))]) {
    expect(glyphs.map(({ code, id }) => [code, id])).toEqual(codes.map((code, place) => [code, place + 1]));
  }
});

test('pads rows and bitmaps, for the releases that can read them', async (context) => {
  const atlas = await buildAtlas(dejavu, { text: 'i W.', size: 20 });
  const [{ data, flashBytes }] = await atlas.toFiles('font.c', { format: 'lvgl', stride: 4, align: 64 });
  expect(readLvgl(context, data).glyphs).toEqual(readBinary(await binaryOf(atlas)).glyphs);
  expect(
    String(data)
      .match(/(?<=bitmap_index = )\d+/g)!
      .map(Number),
  ).toEqual([0, 0, 0, 64, 256]);
  expect(flashBytes).toBe(compiledSize(context, data));
  const old = { flags: ['-DLVGL_VERSION_MAJOR=9', '-DLVGL_VERSION_MINOR=2'] };
  expect(() => readLvgl(context, data, old)).toThrow(/#error.*need LVGL 9\.3/);
});

test('stops a build that could not unpack the bitmaps, unless the font is left out', async (context) => {
  const options = { format: 'lvgl', compress: true, enableMacro: 'HAS_FONT' };
  const source = await sourceOf(await buildAtlas(dejavu, { text: 'a' }), options);
  expect(() => readLvgl(context, source)).toThrow(/#error.*LV_USE_FONT_COMPRESSED/);
  expect(() => readLvgl(context, source, { flags: ['-DHAS_FONT=0'] })).toThrow(/undefined .*font/i);
});

test('a binary font of a space alone has a record, and one of a large glyph needs `large`', async () => {
  const space = readBinary(await binaryOf(await buildAtlas(dejavu, { text: ' ' }), { compress: true }));
  expect(space.glyphs).toEqual([{ code: 32, id: 1, advance: 160, box: [0, 0, 0, 0], pixels: '' }]);
  const atlas = await buildAtlas(dejavu, { text: '.W', size: 300 });
  await expect(binaryOf(atlas)).rejects.toThrow(/^U\+0057 does not fit LVGL.*--large/);
  expect(readBinary(await binaryOf(atlas, { large: true })).glyphs[1].box[0]).toBe(atlas.glyphs[1].width);
});

test.for([
  [{ format: 'lvgl-bin', bpp: 3 }, /or 3 with compress/],
  [{ format: 'lvgl', bpp: 1, compress: true }, /bpp to be 2, 3 or 4 with compress/],
  [{ format: 'lvgl', bpp: 8, compress: true }, /bpp to be 2, 3 or 4 with compress/],
  [{ format: 'gfx', compress: true }, /compress has no use with format 'gfx'/],
  [{ format: 'lvgl', prefilter: true }, /prefilter has no use without compress/],
  [{ format: 'lvgl', compress: true, stride: 1 }, /stride has no use with compress/],
  [{ format: 'lvgl-bin', stride: 1 }, /stride has no use with format 'lvgl-bin'/],
  [{ format: 'lvgl', include: 'a.h"\nint b;' }, /include to be a header's path/],
  [{ format: 'lvgl', enableMacro: 'font' }, /both a font and a macro/],
] as const)('refuses %o', async ([options, message]) => {
  await expect(sourceOf(await buildAtlas(dejavu, { text: 'a' }), options)).rejects.toThrow(message);
});
